package dev.bitcast.hostile;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import java.util.function.Consumer;

/** Runs handlers over an input, and checks that they release every buffer. */
public final class Pipelines {
  private Pipelines() {}

  /**
   * Feeds the pieces and closes the channel.
   *
   * @param results gets each message, event and exception in order, and must not keep a buffer
   */
  public static void run(
      Iterable<byte[]> pieces, Consumer<ChannelPipeline> handlers, Consumer<Object> results) {
    Buffers buffers = new Buffers();
    EmbeddedChannel channel = new EmbeddedChannel();
    channel.freezeTime();
    channel.config().setAllocator(buffers);
    handlers.accept(channel.pipeline());
    channel
        .pipeline()
        .addLast(
            new SimpleChannelInboundHandler<Object>() {
              @Override
              protected void channelRead0(ChannelHandlerContext ctx, Object message) {
                results.accept(message);
              }

              @Override
              public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
                results.accept(event);
              }

              @Override
              public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
                if (cause instanceof DecoderException && cause.getCause() == null) {
                  results.accept(cause);
                } else {
                  ctx.fireExceptionCaught(cause);
                }
              }
            });
    pieces.forEach(piece -> channel.writeInbound(buffers.copyOf(piece)));
    channel.finish();
    buffers.requireReleased();
  }
}
