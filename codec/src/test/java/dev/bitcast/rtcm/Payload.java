package dev.bitcast.rtcm;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;

/** Spells out a payload digit by digit, without any of the code under test. */
final class Payload {
  private final StringBuilder digits = new StringBuilder();

  static Payload of(int type) {
    return new Payload().put(12, type);
  }

  Payload put(int width, long... values) {
    for (long value : values) {
      for (int bit = width - 1; bit >= 0; bit--) {
        digits.append((value >>> bit) & 1);
      }
    }
    return this;
  }

  Payload counted(byte... bytes) {
    put(8, bytes.length);
    for (byte each : bytes) {
      put(8, each);
    }
    return this;
  }

  byte[] bytes() {
    byte[] bytes = new byte[(digits.length() + 7) / 8];
    for (int i = 0; i < digits.length(); i++) {
      bytes[i / 8] = (byte) (bytes[i / 8] | ((digits.charAt(i) - '0') << (7 - i % 8)));
    }
    return bytes;
  }

  /** Decodes it, and checks that the message encodes back to it. */
  <M extends RtcmMessage> M decode(Class<M> type) {
    RtcmMessage message = RtcmMessage.decode(Unpooled.wrappedBuffer(bytes()));
    assertThat(message).isInstanceOf(type);
    assertThat(encode(message)).isEqualTo(bytes());
    return type.cast(message);
  }

  static byte[] encode(RtcmMessage message) {
    ByteBuf out = Unpooled.buffer();
    message.encode(out);
    return ByteBufUtil.getBytes(out);
  }
}
