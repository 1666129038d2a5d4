package dev.bitcast.examples.telemetry;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.InetAddress;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/** Answers each {@link Poll} with a {@link BatteryState}. */
public final class BatteryServer {
  private BatteryServer() {}

  /** Listens on a free loopback port until the returned channel is closed. */
  public static Channel start(EventLoopGroup group, IntFunction<BatteryState> stateOfPack) {
    return new ServerBootstrap()
        .group(group)
        .channel(NioServerSocketChannel.class)
        .childHandler(
            pipeline(
                (channel, message) -> {
                  if (message instanceof Poll poll) {
                    channel
                        .writeAndFlush(stateOfPack.apply(poll.pack()))
                        .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
                  }
                }))
        .bind(InetAddress.getLoopbackAddress(), 0)
        .syncUninterruptibly()
        .channel();
  }

  /** Returns the handlers for either end of a connection. */
  public static ChannelHandler pipeline(BiConsumer<Channel, TelemetryMessage> receiver) {
    return new ChannelInitializer<Channel>() {
      @Override
      protected void initChannel(Channel channel) {
        channel
            .pipeline()
            .addLast(
                new TelemetryFrameDecoder(),
                new TelemetryMessageDecoder(),
                new TelemetryEncoder(),
                new SimpleChannelInboundHandler<TelemetryMessage>() {
                  @Override
                  protected void channelRead0(ChannelHandlerContext ctx, TelemetryMessage message) {
                    receiver.accept(ctx.channel(), message);
                  }
                });
      }
    };
  }
}
