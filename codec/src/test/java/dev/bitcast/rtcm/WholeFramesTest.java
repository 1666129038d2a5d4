package dev.bitcast.rtcm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.testing.Corpus;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WholeFramesTest {
  /** The standard's own example of 1005. */
  private static final byte[] FRAME =
      HexFormat.of().parseHex("d300133ed7d30202980edeef34b4bd62ac0941986f33360b98");

  @Test
  void aFrameIsParsedAndWrittenAgain() {
    RtcmMessage message = RtcmMessage.parseFrame(FRAME);

    assertThat(message.toFrameBytes()).isEqualTo(FRAME);
    assertThat(message.toMap())
        .containsEntry("type", 1005L)
        .containsEntry("stationId", 2003L)
        .containsEntry("ecefX", 1114104.5999);
    assertThat(RtcmMessage.fromValues(message.toMap()))
        .isEqualTo(message)
        .hasSameHashCodeAs(message);
  }

  @Test
  void anythingButOneFrameIsRefusedWithItsCause() {
    byte[] damaged = FRAME.clone();
    damaged[10] ^= 1;
    byte[] late = new byte[FRAME.length + 2];
    System.arraycopy(FRAME, 0, late, 2, FRAME.length);

    assertRefused(damaged, "CRC");
    assertRefused(late, "header starts with 0xD3, not with 0x00");
    assertRefused(Arrays.copyOf(FRAME, FRAME.length + 3), "3 more bytes follow");
    assertRefused(Arrays.copyOf(FRAME, FRAME.length - 1), "cut short");
    assertRefused(Arrays.copyOfRange(FRAME, 3, FRAME.length - 3), "header");
    assertRefused(new byte[0], "no bytes");
  }

  private static void assertRefused(byte[] bytes, String cause) {
    assertThatThrownBy(() -> RtcmMessage.parseFrame(bytes))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aWholeFrameInPlaceOfAPayloadIsToldAndKept() {
    MalformedMessage message = (MalformedMessage) RtcmMessage.decode(Unpooled.wrappedBuffer(FRAME));

    assertThat(message.type()).isEqualTo(RtcmMessage.NO_TYPE);
    assertThat(message.reason()).contains("parseFrame");
    assertThat(message.payload()).isEqualTo(FRAME);
    assertThat(RtcmMessage.parseFrame(message.toFrameBytes())).isEqualTo(message);
    assertThat(
            RtcmMessage.fromValues(
                Map.of("type", 3376, "payload", HexFormat.of().formatHex(FRAME))))
        .isEqualTo(message);
  }

  @Test
  void onlyAnIntactFrameIsTakenForOne() {
    byte[] payload = Arrays.copyOf(FRAME, FRAME.length + 1);
    RtcmFrame whole = RtcmFrame.of(FRAME);
    RtcmFrame wrapped = RtcmFrame.of(payload);

    assertThat(ByteBufUtil.getBytes(whole.content())).isEqualTo(FRAME);
    assertThat(ByteBufUtil.getBytes(wrapped.payload())).isEqualTo(payload);
    assertThat(RtcmMessage.decode(wrapped.payload())).isInstanceOf(UnknownMessage.class);
    whole.release();
    wrapped.release();
  }

  @Test
  void messagesAreEqualExactlyWhenTheirFramesAre() {
    List<byte[]> frames = Corpus.frames("oem729-demo").subList(0, 120);
    List<RtcmMessage> messages = frames.stream().map(RtcmMessage::parseFrame).toList();

    for (byte[] frame : frames) {
      RtcmMessage message = RtcmMessage.parseFrame(frame);
      for (int i = 0; i < frames.size(); i++) {
        boolean isSame = Arrays.equals(frame, frames.get(i));
        assertThat(message.equals(messages.get(i))).isEqualTo(isSame);
        assertThat(message.hashCode() == messages.get(i).hashCode()).isEqualTo(isSame);
      }
    }
  }
}
