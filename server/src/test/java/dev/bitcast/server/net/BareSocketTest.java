package dev.bitcast.server.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Needs;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BareSocketTest {
  private static final int MORE_THAN_THE_KERNEL_HOLDS = 16 << 20;

  private EventLoopGroup loops;
  private Channel channel;
  private Socket peer;
  private BareSocket socket;

  @BeforeEach
  void connect() throws Exception {
    Needs.given(Epoll.isAvailable(), "epoll");
    loops = new MultiThreadIoEventLoopGroup(1, EpollIoHandler.newFactory());
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      channel =
          new Bootstrap()
              .group(loops)
              .channel(EpollSocketChannel.class)
              .handler(new ChannelInboundHandlerAdapter())
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      peer = listener.accept();
    }
    peer.setSoTimeout(30_000);
    socket = BareSocket.of(channel);
  }

  @AfterEach
  void close() throws Exception {
    if (peer != null) {
      peer.close();
      loops.shutdownGracefully(0, 1, TimeUnit.SECONDS).sync();
    }
  }

  @Test
  void sendsWhatFitsAndNeverBlocks() throws Exception {
    ByteBuf bytes = Unpooled.directBuffer(MORE_THAN_THE_KERNEL_HOLDS).setInt(0, 0x01020304);
    assertThat(onLoop(() -> socket.send(bytes, 1, 3))).isEqualTo(2);
    assertThat(peer.getInputStream().readNBytes(2)).containsExactly(2, 3);
    assertThat(onLoop(() -> socket.send(bytes, 0, bytes.capacity())))
        .isBetween(1, bytes.capacity() - 1);
    bytes.release();
  }

  @Test
  void doesNotOvertakeThePipeline() throws Exception {
    assertThat(onLoop(socket::isReady)).isTrue();
    ChannelFuture written =
        onLoop(
            () -> {
              socket.pipelineWritten();
              return channel.writeAndFlush(
                  Unpooled.wrappedBuffer(new byte[MORE_THAN_THE_KERNEL_HOLDS]));
            });
    assertThat(onLoop(socket::isReady)).isFalse();
    peer.getInputStream().skipNBytes(MORE_THAN_THE_KERNEL_HOLDS);
    written.sync();
    assertThat(onLoop(socket::isReady)).isTrue();
  }

  @Test
  void isNotReadyOnceClosed() throws Exception {
    assertThat(onLoop(socket::isReady)).isTrue();
    channel.close().sync();
    assertThat(onLoop(socket::isReady)).isFalse();
  }

  @Test
  void neverPassesTls() throws Exception {
    channel.pipeline().addFirst(new SslHandler(SSLContext.getDefault().createSSLEngine()));
    assertThat(BareSocket.of(channel)).isNull();
  }

  private <T> T onLoop(Callable<T> work) throws Exception {
    return channel.eventLoop().submit(work).get(30, TimeUnit.SECONDS);
  }
}
