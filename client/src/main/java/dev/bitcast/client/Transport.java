package dev.bitcast.client;

import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoHandler;
import io.netty.channel.ServerChannel;
import java.util.List;

/** The channel classes that fit an event loop, found by name as the native ones are optional. */
record Transport(Class<? extends Channel> socket, Class<? extends ServerChannel> server) {
  private static final List<List<String>> HANDLER_AND_CHANNEL_PREFIXES =
      List.of(
          List.of("nio.Nio", "socket.nio.Nio"),
          List.of("epoll.Epoll", "epoll.Epoll"),
          List.of("uring.IoUring", "uring.IoUring"),
          List.of("kqueue.KQueue", "kqueue.KQueue"));

  static Transport of(EventLoop loop) {
    for (List<String> prefixes : HANDLER_AND_CHANNEL_PREFIXES) {
      try {
        if (loop instanceof IoEventLoop io
            && io.isIoType(load(prefixes.get(0) + "IoHandler", IoHandler.class))) {
          return new Transport(
              load(prefixes.get(1) + "SocketChannel", Channel.class),
              load(prefixes.get(1) + "ServerSocketChannel", ServerChannel.class));
        }
      } catch (ClassNotFoundException notOnThePath) {
        // Then the loop is of another kind.
      }
    }
    throw new IllegalArgumentException("the group must use NIO, epoll, io_uring or kqueue");
  }

  private static <T> Class<? extends T> load(String name, Class<T> type)
      throws ClassNotFoundException {
    return Class.forName("io.netty.channel." + name, false, Channel.class.getClassLoader())
        .asSubclass(type);
  }
}
