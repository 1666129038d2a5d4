package dev.bitcast.frame;

import static dev.bitcast.bits.BitOrder.LSB_FIRST;
import static dev.bitcast.bits.BitOrder.MSB_FIRST;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.bits.BitView;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrameFormatTest {
  private static final Crc MODBUS = Crc.of(16, 0x8005, 0xFFFF, true, true, 0);

  @Test
  void writesAndReadsEachShape() {
    String digits = "313233343536373839";
    check(
        sync().lengthField(8, 16, LSB_FIRST).crc(MODBUS, 3, LITTLE_ENDIAN),
        digits,
        "7e0900" + digits + "374b");
    check(sync().fixedPayload(9).crc(MODBUS, 1, BIG_ENDIAN), digits, "7e" + digits + "4b37");
    check(sync().lengthField(8, 8, MSB_FIRST).lengthAdjustment(-3).headerSize(3), "ab", "7e0400ab");
    check(sync().lengthField(16, 8, MSB_FIRST).headerSize(1), "ab03cd", "7eab03cd");
    check(
        FrameFormat.builder().sync(0xA, 4, LSB_FIRST).lengthField(4, 12, LSB_FIRST),
        "ab",
        "1a00ab");
    check(FrameFormat.builder().sync(-2, 64, MSB_FIRST).fixedPayload(0), "", "fffffffffffffffe");
  }

  @Test
  void putsTheLengthAtAnyBitPosition() {
    for (BitOrder order : BitOrder.values()) {
      for (int offset = 8; offset < 24; offset++) {
        for (int width = 3; width <= 32; width++) {
          byte[] expected = new byte[(offset + width + 7) / 8 + 5];
          expected[0] = 0x7E;
          BitView.of(expected, order).setBits(offset, 5, width);
          check(
              sync().lengthField(offset, width, order).maxPayload(7),
              "0000000000",
              ByteBufUtil.hexDump(expected));
        }
      }
    }
  }

  private static void check(FrameFormat.Builder builder, String payload, String whole) {
    FrameFormat format = builder.build();
    ByteBuf out = Unpooled.buffer().writeByte(0);
    format.write(out, into -> into.writeBytes(ByteBufUtil.decodeHexDump(payload)));
    assertEquals("00" + whole, ByteBufUtil.hexDump(out));

    // Wrapping a little-endian ByteBuffer gives a ByteBuf whose wider reads are swapped.
    ByteBuf swapped =
        Unpooled.wrappedBuffer(ByteBuffer.wrap(ByteBufUtil.getBytes(out)).order(LITTLE_ENDIAN));
    for (ByteBuf input : List.of(out, swapped)) {
      EmbeddedChannel channel =
          new EmbeddedChannel(new FrameDecoder(format), new FrameEncoder(format));
      channel.writeInbound(input);
      Frame frame = channel.readInbound();
      assertEquals(whole, ByteBufUtil.hexDump(frame.content()));
      assertEquals(payload, ByteBufUtil.hexDump(frame.payload()));
      assertEquals(1, frame.offset());

      channel.writeOutbound(frame.payload().retain(), frame);
      for (int i = 0; i < 2; i++) {
        ByteBuf written = channel.readOutbound();
        assertEquals(whole, ByteBufUtil.hexDump(written));
        written.release();
      }
      assertThat(channel.finish()).isFalse();
      assertThat(input.refCnt()).isZero();
    }
  }

  @Test
  void theEncoderFailsTheWriteOfAPayloadThatDoesNotFitAndReleasesIt() {
    EmbeddedChannel channel = new EmbeddedChannel(new FrameEncoder(sync().fixedPayload(2).build()));
    ByteBuf payload = Unpooled.buffer().writeZero(3);

    assertThat(channel.writeAndFlush(payload).cause())
        .hasRootCauseMessage("a payload of 3 bytes is outside the limits 2 to 2");
    assertThat(payload.refCnt()).isZero();
    assertThat(channel.finish()).isFalse();
  }

  @Test
  void leavesNoPartOfAFrameThatFails() {
    FrameFormat format = sync().lengthField(8, 8, MSB_FIRST).maxPayload(3).build();
    ByteBuf out = Unpooled.buffer().writeByte(1);

    assertThatThrownBy(() -> format.write(out, payload -> payload.writeInt(0)))
        .hasMessage("a payload of 4 bytes is outside the limits 0 to 3");
    assertThatThrownBy(() -> format.write(out, payload -> payload.writeByte(1).writeZero(-1)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(out.writerIndex()).isOne();
  }

  @Test
  void namesWhatIsWrongWithAFormat() {
    assertThatThrownBy(FrameFormat.builder().fixedPayload(0)::build)
        .hasMessageContaining("a byte or more");
    assertThatThrownBy(sync()::build).hasMessageContaining("lengthField or fixedPayload");
    assertThatThrownBy(sync().lengthField(7, 8, MSB_FIRST)::build).hasMessageContaining("overlaps");
    assertThatThrownBy(sync().lengthField(8, 32, MSB_FIRST)::build)
        .hasMessageContaining("needs maxPayload");
    assertThatThrownBy(sync().fixedPayload(1).crc(MODBUS, 3, BIG_ENDIAN)::build)
        .hasMessageContaining("CRC starts past");
    assertThatThrownBy(() -> sync().sync(0x1FF, 8, MSB_FIRST)).hasMessageContaining("0x1FF");
  }

  private static FrameFormat.Builder sync() {
    return FrameFormat.builder().sync(0x7E, 8, MSB_FIRST);
  }
}
