package dev.bitcast.cli.decode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.layout.WireField;
import dev.bitcast.layout.runtime.FieldListing;
import dev.bitcast.rtcm.MalformedMessage;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.testing.Corpus;
import dev.bitcast.ubx.UbxMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BitsFormatTest {
  private static String show(String payload) {
    RtcmFrame frame = RtcmFrame.of(HexFormat.of().parseHex(payload));
    RtcmMessage message = RtcmMessage.decode(frame.payload());
    return BitsFormat.of(
            new Decoded(0, frame.content(), frame.payload(), message), RtcmMessage::decode)
        .replaceAll(" {2,}", "|");
  }

  @Test
  void showsEachFieldBesideItsBits() {
    assertThat(show("3ed7d30202980edeef34b4bd62ac0941986f33"))
        .startsWith("Type 1005, StationPosition: 25 bytes at offset 0\n|d3 00 13 3e")
        .contains(
            "|12|0111 11010011|DF003 stationId|2003\n",
            "|34|000010 10011000 00001110 11011110 11101111|DF025 ecefX|1114104.5999 m (raw 11141045999)\n");
  }

  @Test
  void namesReservedBitsOnceWhereALayoutHasNoIds() {
    // RXM-RAWX without measurements.
    ByteBuf payload = Unpooled.wrappedBuffer(HexFormat.of().parseHex("0215" + "00".repeat(16)));
    Decoded decoded = new Decoded(0, payload, payload, UbxMessage.decode(payload));

    assertThat(BitsFormat.of(decoded, UbxMessage::decode))
        .contains(" reserved2 ")
        .doesNotContain("reserved reserved");
  }

  @Test
  void marksWhereAMalformedMessageGoesWrong() {
    assertThat(show("3ed7d3020298"))
        .startsWith("Type 1005, malformed")
        .contains(
"""
|33|0|DF141 computed|false
|34|000010 10011000|ecefX
|^ ecefX: needs 38 bits, but 14 are left
""");
  }

  @Test
  void aMaskOfTooManyCellsFollowsTheFieldsThatCauseIt() {
    assertThat(show("4320000000000000" + "00" + "ff".repeat(30)))
        .contains("DF394", "DF395", "cells, and 64 is the limit");
  }

  @Test
  void textFromAFrameCannotSteerTheTerminal() {
    assertThat(show("3ef000" + "03" + "1b5b4a" + "00")).contains("\"?[J\"");
  }

  @Test
  void aMessageThatIsCutOffListsTheFieldsOfTheWholeOne() {
    Set<Integer> types = new HashSet<>();
    for (byte[] frame : Corpus.frames("ntrip2-dechunked-eph")) {
      RtcmMessage whole = RtcmMessage.parseFrame(frame);
      ByteBuf half = Unpooled.wrappedBuffer(frame, 3, (frame.length - 6) / 2);
      if (RtcmMessage.decode(half) instanceof MalformedMessage cut && types.add(whole.type())) {
        List<WireField> before =
            whole.fields().stream().filter(field -> field.bit() < cut.bit()).toList();

        assertThat(FieldListing.before(cut.bit(), half, RtcmMessage::decode).fields())
            .isEqualTo(before);
      }
    }
    assertThat(types).hasSizeGreaterThan(2);
  }
}
