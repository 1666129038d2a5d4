package dev.bitcast.rtcm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Corpus;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

class RtcmCorpusFramingTest {
  /** Wrapped buffers escape the leak detector, which would take a stack trace for every byte. */
  private enum Kind {
    HEAP,
    DIRECT,
    COMPOSITE;

    ByteBuf piece(byte[] heap, ByteBuffer direct, int from, int size) {
      return switch (this) {
        case HEAP -> Unpooled.wrappedBuffer(heap, from, size);
        case DIRECT -> Unpooled.wrappedBuffer(direct.slice(from, size));
        case COMPOSITE ->
            Unpooled.wrappedBuffer(
                HEAP.piece(heap, direct, from, size / 2),
                DIRECT.piece(heap, direct, from + size / 2, size - size / 2));
      };
    }
  }

  @Test
  void everyCaptureGivesTheSameFramesHoweverItArrives() {
    assertThat(Corpus.names()).isNotEmpty();
    for (String capture : Corpus.names()) {
      List<byte[]> expected = Corpus.frames(capture);
      Random random = new Random(capture.hashCode());
      for (Kind kind : Kind.values()) {
        check(capture, expected, kind, "whole", () -> Integer.MAX_VALUE);
        check(capture, expected, kind, "byte by byte", () -> 1);
        check(capture, expected, kind, "in pieces", () -> 1 + random.nextInt(1500));
      }
    }
  }

  private static void check(
      String capture, List<byte[]> expected, Kind kind, String how, IntSupplier sizes) {
    byte[] bytes = Corpus.bytes(capture);
    ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length).put(0, bytes);
    RtcmFrameDecoder decoder = new RtcmFrameDecoder();
    EmbeddedChannel channel = new EmbeddedChannel(decoder);
    // Counting its bytes finds a leak without a stack trace for every frame.
    UnpooledByteBufAllocator allocator = new UnpooledByteBufAllocator(kind == Kind.DIRECT, true);
    channel.config().setAllocator(allocator);
    for (int from = 0; from < bytes.length; ) {
      int size = Math.min(sizes.getAsInt(), bytes.length - from);
      channel.pipeline().fireChannelRead(kind.piece(bytes, direct, from, size));
      from += size;
    }
    channel.finish();

    String where = capture + ", " + kind + ", " + how;
    assertThat(channel.inboundMessages().size()).as(where).isEqualTo(expected.size());
    long framed = 0;
    for (byte[] wanted : expected) {
      RtcmFrame frame = channel.readInbound();
      byte[] actual = ByteBufUtil.getBytes(frame.content());
      int offset = (int) frame.offset();
      frame.release();
      assertThat(actual).as(where).isEqualTo(wanted);
      assertThat(Arrays.copyOfRange(bytes, offset, offset + actual.length)).isEqualTo(wanted);
      framed += actual.length;
    }
    assertThat(decoder.skippedBytes()).as(where).isEqualTo(bytes.length - framed);
    assertThat(allocator.metric().usedHeapMemory()).as(where).isZero();
    assertThat(allocator.metric().usedDirectMemory()).as(where).isZero();
  }
}
