package dev.bitcast.benchmarks;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.function.Consumer;
import org.openjdk.jmh.infra.Blackhole;

/** A stream, cut into the buffers in which a socket would deliver it. */
final class Pipeline {
  /** The most that Netty reads at once, unless told otherwise. */
  static final int READ_BYTES = 64 << 10;

  private final ByteBuf stream;
  private final int readBytes;

  Pipeline(String memory, byte[] bytes, int readBytes) {
    this.stream = Inputs.buffer(memory, bytes);
    this.readBytes = readBytes;
  }

  /** Sends it through a frame decoder and further handlers, and consumes all that comes out. */
  void run(Blackhole sink, ChannelHandler... handlers) {
    run((Consumer<Object>) sink::consume, handlers);
  }

  void run(Consumer<Object> consumer, ChannelHandler... handlers) {
    EmbeddedChannel channel = new EmbeddedChannel(new RtcmFrameDecoder());
    channel.config().setAllocator(ByteBufAllocator.DEFAULT);
    ChannelPipeline pipeline = channel.pipeline().addLast(handlers);
    pipeline.addLast(
        new ChannelInboundHandlerAdapter() {
          @Override
          public void channelRead(ChannelHandlerContext ctx, Object decoded) {
            consumer.accept(decoded);
            if (decoded instanceof RtcmFrame frame) {
              frame.release();
            }
          }
        });
    for (int at = 0; at < stream.writerIndex(); at += readBytes) {
      pipeline
          .fireChannelRead(stream.retainedSlice(at, Math.min(readBytes, stream.writerIndex() - at)))
          .fireChannelReadComplete();
    }
    channel.finishAndReleaseAll();
  }

  void release() {
    stream.release();
  }
}
