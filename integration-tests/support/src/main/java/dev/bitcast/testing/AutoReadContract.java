package dev.bitcast.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufHolder;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

/**
 * Holds inbound handlers to what Netty's decoders do with {@code AUTO_READ} off: a read that gives
 * the consumer nothing is followed by another, and no other read is asked for. A test of each
 * exported handler inherits it.
 */
public abstract class AutoReadContract {
  /** Returns new handlers: the one under test, behind those that feed it. */
  protected abstract List<ChannelHandler> handlers();

  /** Returns what each read brings, anew. Some reads should give the consumer nothing. */
  protected abstract List<?> reads();

  /** Returns what to compare of an item, which is released afterwards. */
  protected Object describe(Object item) {
    if (item instanceof ByteBufHolder holder) {
      return ByteBufUtil.hexDump(holder.content());
    }
    return item instanceof ByteBuf bytes ? ByteBufUtil.hexDump(bytes) : item;
  }

  /** Returns a stream as reads of one size. */
  protected static List<ByteBuf> inPieces(byte[] stream, int size) {
    List<ByteBuf> pieces = new ArrayList<>();
    for (int at = 0; at < stream.length; at += size) {
      int end = Math.min(stream.length, at + size);
      pieces.add(Unpooled.wrappedBuffer(Arrays.copyOfRange(stream, at, end)));
    }
    return pieces;
  }

  @Test
  final void aConsumerThatAsksAfterEachItemGetsAllThatAutoReadGives() {
    try (Link automatic = new Link(true);
        Link asking = new Link(false)) {
      while (!automatic.waiting.isEmpty()) {
        automatic.deliver();
      }
      int had;
      do {
        had = asking.items.size();
        asking.ask();
      } while (asking.items.size() > had);

      assertThat(automatic.items).as("the items with AUTO_READ on").hasSizeGreaterThan(1);
      assertThat(asking.waiting).as("the reads that nobody asked for").isEmpty();
      assertThat(asking.items).isEqualTo(automatic.items);
    }
  }

  @Test
  final void nothingMoreIsReadOnceTheConsumerHasAnItem() {
    try (Link link = new Link(false)) {
      assertThat(link.isReadPending).as("a read before any was asked for").isFalse();
      while (!link.waiting.isEmpty()) {
        int had = link.items.size();
        link.channel.read();
        while (link.items.size() == had && !link.waiting.isEmpty()) {
          assertThat(link.isReadPending).as("another read after one that gave nothing").isTrue();
          link.deliver();
        }
        if (link.items.size() > had) {
          assertThat(link.isReadPending).as("another read after one that gave an item").isFalse();
        }
      }
    }
  }

  /** A channel that, like a socket, reads once for each time that it is asked. */
  private final class Link implements AutoCloseable {
    final Queue<Object> waiting = new ArrayDeque<>(reads());
    final List<Object> items = new ArrayList<>();
    final EmbeddedChannel channel = new EmbeddedChannel();
    boolean isReadPending;

    Link(boolean autoRead) {
      channel.config().setAutoRead(autoRead);
      channel
          .pipeline()
          .addLast(
              new ChannelOutboundHandlerAdapter() {
                @Override
                public void read(ChannelHandlerContext ctx) {
                  isReadPending = true;
                }
              });
      handlers().forEach(channel.pipeline()::addLast);
      channel
          .pipeline()
          .addLast(
              new ChannelInboundHandlerAdapter() {
                @Override
                public void channelRead(ChannelHandlerContext ctx, Object item) {
                  items.add(describe(item));
                  ReferenceCountUtil.release(item);
                }
              });
    }

    void ask() {
      channel.read();
      while (isReadPending && !waiting.isEmpty()) {
        deliver();
      }
    }

    void deliver() {
      isReadPending = false;
      channel.pipeline().fireChannelRead(waiting.remove()).fireChannelReadComplete();
      channel.checkException();
    }

    @Override
    public void close() {
      waiting.forEach(ReferenceCountUtil::release);
      channel.finishAndReleaseAll();
    }
  }
}
