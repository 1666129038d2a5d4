package dev.bitcast.frame;

import static dev.bitcast.bits.BitOrder.MSB_FIRST;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameDecoderTest {
  private static final Crc CRC = Crc.of(24, 0x864CFB, 0xB704CE, false, false, 0);
  private static final FrameFormat FORMAT =
      FrameFormat.builder()
          .sync(0xD3, 8, MSB_FIRST)
          .lengthField(14, 10, MSB_FIRST)
          .maxPayload(1000)
          .crc(CRC, 1, BIG_ENDIAN)
          .build();

  private record Found(long offset, int size) {}

  /** Notes frames and events in the order in which they arrive. */
  private static final class Recorder extends SimpleChannelInboundHandler<Frame> {
    final List<Object> seen = new ArrayList<>();

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, Frame frame) {
      seen.add(new Found(frame.offset(), frame.content().readableBytes()));
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
      if (event instanceof SkippedBytes) {
        seen.add(event);
      }
    }
  }

  private final FrameDecoder decoder = new FrameDecoder(FORMAT);
  private final Recorder recorder = new Recorder();
  private final EmbeddedChannel channel = new EmbeddedChannel(decoder, recorder);

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 900, 1_000_000})
  void agreesWithAPlainSearchOnNoisyInput(int largestRead) {
    Random random = new Random(largestRead);
    ByteBuf stream = Unpooled.buffer();
    for (int i = 0; i < 600; i++) {
      byte[] bytes = new byte[random.nextInt(random.nextBoolean() ? 20 : 1001)];
      random.nextBytes(bytes);
      switch (random.nextInt(5)) {
        case 0 -> stream.writeBytes(bytes);
        case 1 -> stream.writeByte(0xD3).writeShort(random.nextInt());
        case 2 -> frame(stream, bytes).writerIndex(stream.writerIndex() - random.nextInt(6));
        default -> frame(stream, bytes);
      }
    }
    byte[] input = ByteBufUtil.getBytes(stream);
    for (int at = 0; at < input.length; ) {
      int size = Math.min(1 + random.nextInt(largestRead), input.length - at);
      channel.writeInbound(Unpooled.wrappedBuffer(input, at, size));
      at += size;
    }
    channel.finish();

    assertThat(recorder.seen).hasSizeGreaterThan(300).isEqualTo(plainSearch(stream));
  }

  private static List<Object> plainSearch(ByteBuf in) {
    List<Object> expected = new ArrayList<>();
    int gap = 0;
    int bad = 0;
    for (int at = 0; at <= in.writerIndex(); ) {
      int left = in.writerIndex() - at;
      int size = left >= 6 && in.getUnsignedByte(at) == 0xD3 ? (in.getShort(at + 1) & 1023) + 6 : 0;
      boolean plausible = size > 0 && size <= Math.min(left, 1006);
      boolean good =
          plausible && CRC.compute(in, at + 1, size - 4) == in.getUnsignedMedium(at + size - 3);
      if (gap > 0 && (good || left == 0 || gap == 4096)) {
        expected.add(new SkippedBytes(at - gap, gap, bad));
        gap = 0;
        bad = 0;
      }
      if (good) {
        expected.add(new Found(at, size));
        at += size;
      } else {
        bad += plausible ? 1 : 0;
        gap++;
        at++;
      }
    }
    return expected;
  }

  @Test
  void deliversFramesBehindAFalseHeaderWhenInputEnds() {
    ByteBuf stream =
        frame(frame(Unpooled.buffer().writeMedium(0xD30300), new byte[1]), new byte[2]);
    channel.writeInbound(stream.writeMedium(0xD30005).writeByte(1));
    assertThat(recorder.seen).isEmpty();
    channel.pipeline().fireUserEventTriggered(ChannelInputShutdownEvent.INSTANCE);
    channel.finish();

    assertThat(recorder.seen)
        .containsExactly(
            new SkippedBytes(0, 3, 0),
            new Found(3, 7),
            new Found(10, 8),
            new SkippedBytes(18, 4, 0));
    assertThat(decoder.frames()).isEqualTo(2);
    assertThat(decoder.skippedBytes()).isEqualTo(7);
  }

  @Test
  void reportsEndlessNoiseInLargeSteps() {
    channel.writeInbound(Unpooled.wrappedBuffer(new byte[9000]));

    assertThat(recorder.seen)
        .containsExactly(new SkippedBytes(0, 4096, 0), new SkippedBytes(4096, 4096, 0));
    assertThat(decoder.skippedBytes()).isGreaterThan(8990);
    assertThat(channel.finish()).isFalse();
  }

  @Test
  void looksAtEachByteOfHostileInputOnlyAFewTimes() {
    CountingBuffer hostile = new CountingBuffer(90_000);
    while (hostile.isWritable()) {
      hostile.writeMedium(0xD303E8);
    }
    channel.writeInbound(hostile);
    channel.finish();

    assertThat(decoder.badCrcs()).isEqualTo(29_665);
    assertThat(hostile.reads).isBetween(90_000L, 5 * 90_000L);
  }

  @Test
  void survivesAHandlerThatRemovesItOnAnEvent() {
    channel.pipeline().remove(recorder);
    channel
        .pipeline()
        .addLast(
            new ChannelInboundHandlerAdapter() {
              @Override
              public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
                ctx.pipeline().remove(decoder);
              }
            });
    channel.writeInbound(frame(Unpooled.directBuffer().writeByte(0), new byte[1]).writeByte(9));

    assertThat(channel.inboundMessages()).hasSize(2).first().isInstanceOf(Frame.class);
    channel.finishAndReleaseAll();
  }

  private static ByteBuf frame(ByteBuf stream, byte[] payload) {
    FORMAT.write(stream, out -> out.writeBytes(payload));
    return stream;
  }
}
