package dev.bitcast.client.internal.net;

import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.channel.ServerChannel;
import java.util.List;

/**
 * The channel classes that fit an event loop. They are found by name, as the native ones are
 * optional, and Netty 4.1 and 4.2 tell the kind of a loop in different ways.
 */
public record ChannelTypes(
    Class<? extends Channel> socket,
    Class<? extends ServerChannel> server,
    Class<? extends Channel> datagram) {
  /** How the classes of a transport's loops and channels start. */
  private record Prefixes(String loop, String channel) {}

  private static final List<Prefixes> TRANSPORTS =
      List.of(
          new Prefixes("channel.nio.Nio", "channel.socket.nio.Nio"),
          new Prefixes("channel.epoll.Epoll", "channel.epoll.Epoll"),
          new Prefixes("channel.uring.IoUring", "channel.uring.IoUring"),
          new Prefixes("channel.kqueue.KQueue", "channel.kqueue.KQueue"),
          new Prefixes("incubator.channel.uring.IOUring", "incubator.channel.uring.IOUring"));

  static ChannelTypes of(EventLoop loop) {
    for (Prefixes transport : TRANSPORTS) {
      try {
        if (isInGroupOf(transport, loop) || hasHandlerOf(transport, loop)) {
          return new ChannelTypes(
              load(transport.channel() + "SocketChannel").asSubclass(Channel.class),
              load(transport.channel() + "ServerSocketChannel").asSubclass(ServerChannel.class),
              load(transport.channel() + "DatagramChannel").asSubclass(Channel.class));
        }
      } catch (ReflectiveOperationException notOnThePath) {
        // Then the loop is of another kind.
      }
    }
    throw new IllegalArgumentException("the group must use NIO, epoll, io_uring or kqueue");
  }

  /** In Netty 4.1 each transport has a class for its groups. */
  private static boolean isInGroupOf(Prefixes transport, EventLoop loop) {
    try {
      return load(transport.loop() + "EventLoopGroup").isInstance(loop.parent());
    } catch (ClassNotFoundException notOnThePath) {
      return false;
    }
  }

  /** In Netty 4.2 the loops are alike, and each transport has a handler for them. */
  private static boolean hasHandlerOf(Prefixes transport, EventLoop loop)
      throws ReflectiveOperationException {
    Class<?> ioLoop = load("channel.IoEventLoop");
    return ioLoop.isInstance(loop)
        && (Boolean)
            ioLoop
                .getMethod("isIoType", Class.class)
                .invoke(loop, load(transport.loop() + "IoHandler"));
  }

  private static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName("io.netty." + name, false, Channel.class.getClassLoader());
  }
}
