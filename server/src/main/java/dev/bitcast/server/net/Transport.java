package dev.bitcast.server.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.epoll.EpollTcpInfo;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.uring.IoUring;
import io.netty.channel.uring.IoUringChannelOption;
import io.netty.channel.uring.IoUringServerSocketChannel;
import io.netty.channel.uring.IoUringSocketChannel;
import io.netty.channel.uring.IoUringTcpInfo;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/** Event loops on the fastest kind of socket that this machine and class path offer. */
public record Transport(
    String name,
    EventLoopGroup loops,
    Class<? extends ServerChannel> serverType,
    Map<ChannelOption<?>, Object> socketOptions,
    Function<SocketChannel, Liveness> liveness) {

  /** The system property that names a transport, for a kernel on which the fastest misbehaves. */
  public static final String PROPERTY = "bitcast.transport";

  /** A watched socket with nothing to send is probed after this time, and then at this period. */
  static final int PROBE_AFTER_SECONDS = 5;

  static final int PROBE_SECONDS = 2;

  /** What the kernel holds unsent is beyond dropping, and would reach a slow rover stale. */
  private static final long UNSENT_BYTES = 4096;

  /** Frees the account of a rover whose link died without a word. */
  private static final int UNACKNOWLEDGED_MILLIS = 60_000;

  /**
   * Starts a loop per two processors: each costs a wake-up a packet, and hashes need room. Epoll
   * comes first, as only it has a {@link BareSocket}.
   */
  public static Transport fastest() throws IOException {
    String chosen = System.getProperty(PROPERTY);
    int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
    for (String name : chosen == null ? List.of("epoll", "io_uring", "nio") : List.of(chosen)) {
      try {
        return switch (name) {
          case "io_uring" -> Uring.open(threads, chosen != null);
          case "epoll" -> Epoll.open(threads);
          case "nio" -> nio("bitcast-caster", threads);
          default -> throw new IOException(PROPERTY + " must be io_uring, epoll or nio");
        };
      } catch (LinkageError | RuntimeException unavailable) {
        LoggerFactory.getLogger(Transport.class).debug("no {}: {}", name, unavailable.toString());
      }
    }
    throw new IOException("the transport " + (chosen == null ? "nio" : chosen) + " does not load");
  }

  public static Transport nio(String threadName, int threads) {
    EventLoopGroup loops = loops(threadName, threads, NioIoHandler.newFactory());
    return new Transport(
        "nio", loops, NioServerSocketChannel.class, Map.of(), new SocketTable()::watch);
  }

  /** Sets this transport's own options on an accepted socket. */
  public void tune(Channel socket) {
    socket.config().setOptions(socketOptions);
  }

  /** Starts to watch an accepted socket for a link that dies. */
  public Liveness watch(SocketChannel socket) {
    return liveness.apply(socket);
  }

  private static EventLoopGroup loops(String name, int threads, IoHandlerFactory handlers) {
    return new MultiThreadIoEventLoopGroup(threads, new DefaultThreadFactory(name), handlers);
  }

  // Classes of their own, so that this one loads without the optional libraries.
  private static final class Uring {
    static Transport open(int threads, boolean insisted) {
      // Netty renews a failed multishot accept at once, which spins while descriptors are out. Its
      // switch is a system property, and so the application's to set.
      if (IoUring.isAcceptMultishotEnabled()) {
        String advice = "start Java with -Dio.netty.iouring.acceptMultiShotEnabled=false";
        if (!insisted) {
          throw new IllegalStateException(advice);
        }
        LoggerFactory.getLogger(Transport.class)
            .warn("io_uring will spin if file descriptors run out; {}", advice);
      }
      return new Transport(
          "io_uring",
          new UringLoops(threads, new DefaultThreadFactory("bitcast-caster")),
          IoUringServerSocketChannel.class,
          Map.of(
              IoUringChannelOption.TCP_NOTSENT_LOWAT, UNSENT_BYTES,
              IoUringChannelOption.TCP_USER_TIMEOUT, UNACKNOWLEDGED_MILLIS),
          Uring::watch);
    }

    private static Liveness watch(SocketChannel socket) {
      socket.config().setOption(IoUringChannelOption.TCP_KEEPIDLE, PROBE_AFTER_SECONDS);
      socket.config().setOption(IoUringChannelOption.TCP_KEEPINTVL, PROBE_SECONDS);
      return () -> {
        IoUringTcpInfo tcp = ((IoUringSocketChannel) socket).tcpInfo();
        return Liveness.isUnanswered(tcp.lastAckRecv(), tcp.retransmits(), tcp.probes());
      };
    }
  }

  private static final class Epoll {
    static Transport open(int threads) {
      return new Transport(
          "epoll",
          loops("bitcast-caster", threads, EpollIoHandler.newFactory()),
          EpollServerSocketChannel.class,
          Map.of(
              EpollChannelOption.TCP_NOTSENT_LOWAT, UNSENT_BYTES,
              EpollChannelOption.TCP_USER_TIMEOUT, UNACKNOWLEDGED_MILLIS),
          Epoll::watch);
    }

    private static Liveness watch(SocketChannel socket) {
      socket.config().setOption(EpollChannelOption.TCP_KEEPIDLE, PROBE_AFTER_SECONDS);
      socket.config().setOption(EpollChannelOption.TCP_KEEPINTVL, PROBE_SECONDS);
      return () -> {
        EpollTcpInfo tcp = ((EpollSocketChannel) socket).tcpInfo();
        return Liveness.isUnanswered(tcp.lastAckRecv(), tcp.retransmits(), tcp.probes());
      };
    }
  }
}
