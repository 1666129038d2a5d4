package dev.bitcast.rtcm;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class RtcmFramingTest {
  private static final String EMPTY = "d3000047ea4b";

  private static List<String> frames(String hex) {
    EmbeddedChannel channel = new EmbeddedChannel(new RtcmFrameDecoder());
    channel.writeInbound(Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex)));
    channel.finish();
    List<String> frames = new ArrayList<>();
    for (RtcmFrame frame; (frame = channel.readInbound()) != null; frame.release()) {
      frames.add(ByteBufUtil.hexDump(frame.content()));
    }
    return frames;
  }

  /** Appends a CRC-24Q that is worked out by long division. */
  private static String withCrc(String hex) {
    int crc = 0;
    for (byte each : HexFormat.of().parseHex(hex)) {
      crc ^= (each & 0xFF) << 16;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc << 1) ^ (crc >> 23 == 1 ? 0x1864CFB : 0);
      }
    }
    return hex + HexFormat.of().toHexDigits(crc, 6);
  }

  @Test
  void takesTheShortestAndTheLongestFrame() {
    String longest = withCrc("d303ff" + "d3".repeat(1023));

    assertThat(withCrc("313233343536373839")).endsWith("cde703");
    assertThat(frames(EMPTY + longest)).containsExactly(EMPTY, longest);
  }

  @Test
  void findsFramesInsideTheLengthThatAFalsePreambleClaims() {
    assertThat(frames("d30008" + EMPTY + EMPTY + "d303ff" + EMPTY)).hasSize(3).containsOnly(EMPTY);
  }

  @Test
  void theCrcDecidesWhenReservedBitsAreSet() {
    String frame = withCrc("d3fc02fa10");

    assertThat(frames("d3fc0047ea4b" + frame)).containsExactly(frame);
  }

  @Test
  void countsADamagedFrameButNoStrayPreamble() {
    String damaged = "d300023ed0000000" + withCrc("d30002fe80") + "d30002fe80000000";
    String stray = "d300021230000000" + "d30002fe80000000" + "d304023ed0000000" + "d30000000000";
    RtcmFrameDecoder decoder = new RtcmFrameDecoder();
    EmbeddedChannel channel = new EmbeddedChannel(decoder);
    channel.writeInbound(Unpooled.wrappedBuffer(HexFormat.of().parseHex(stray + damaged)));
    channel.finishAndReleaseAll();

    assertThat(decoder.badCrcs()).isEqualTo(2);
  }
}
