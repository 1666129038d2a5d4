package dev.bitcast.server.net;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioChannelOption;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import jdk.net.ExtendedSocketOptions;

/**
 * NIO cannot ask the kernel about one socket, so this reads Linux's table of all of them, off the
 * event loops and only while a socket is watched. On other systems it finds nothing.
 */
final class SocketTable {
  private static final List<Path> TABLES =
      List.of(Path.of("/proc/self/net/tcp"), Path.of("/proc/self/net/tcp6"));
  private static final long PERIOD = SECONDS.toNanos(2);

  /** A long table is read less often, so that it takes a thirtieth of one processor at most. */
  private static final int REST_FACTOR = 30;

  /** With the probes' period, this gives up on a silent peer when the other transports do. */
  private static final int PROBES = 27;

  private record Ends(int localPort, InetSocketAddress peer) {}

  /** The sockets that are being retried, and in how many readings in a row they were. */
  private volatile Map<Ends, Integer> retried = Map.of();

  private boolean reading;
  private long nextReadAt = System.nanoTime();

  Liveness watch(SocketChannel socket) {
    try {
      socket
          .config()
          .setOptions(
              Map.of(
                  NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE),
                      Transport.PROBE_AFTER_SECONDS,
                  NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPINTERVAL),
                      Transport.PROBE_SECONDS,
                  NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPCOUNT), PROBES));
    } catch (NoClassDefFoundError noModule) {
      // Without jdk.net, only a socket that has something to send is found out.
    }
    Ends ends = new Ends(socket.localAddress().getPort(), socket.remoteAddress());
    return () -> {
      readIfDue();
      return retried.getOrDefault(ends, 0) >= 2;
    };
  }

  private synchronized void readIfDue() {
    if (!reading && System.nanoTime() - nextReadAt >= 0) {
      reading = true;
      ForkJoinPool.commonPool().execute(this::read);
    }
  }

  private void read() {
    long began = System.nanoTime();
    Map<Ends, Integer> found = new HashMap<>();
    for (Path table : TABLES) {
      try (BufferedReader lines = Files.newBufferedReader(table)) {
        lines.readLine();
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          note(line.trim().split(" +", 10), found);
        }
      } catch (IOException | RuntimeException notLinux) {
        // A rover that is behind still gives way, only later.
      }
    }
    retried = found;
    synchronized (this) {
      long now = System.nanoTime();
      nextReadAt = now + Math.max(PERIOD, REST_FACTOR * (now - began));
      reading = false;
    }
  }

  /** The columns are those of proc_net_tcp in the kernel's documentation. */
  private void note(String[] columns, Map<Ends, Integer> found) throws IOException {
    if (Liveness.isRetried(Integer.parseInt(columns[6], 16), Integer.parseInt(columns[8]))) {
      Ends ends = new Ends(address(columns[1]).getPort(), address(columns[2]));
      found.put(ends, retried.getOrDefault(ends, 0) + 1);
    }
  }

  /** An address is written as words of 32 bits in the machine's own byte order. */
  private static InetSocketAddress address(String text) throws IOException {
    int colon = text.indexOf(':');
    ByteBuffer bytes = ByteBuffer.allocate(colon / 2).order(ByteOrder.nativeOrder());
    for (int at = 0; at < colon; at += 8) {
      bytes.putInt(HexFormat.fromHexDigits(text, at, at + 8));
    }
    return new InetSocketAddress(
        InetAddress.getByAddress(bytes.array()),
        HexFormat.fromHexDigits(text.substring(colon + 1)));
  }
}
