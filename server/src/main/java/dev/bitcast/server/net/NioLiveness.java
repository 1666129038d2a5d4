package dev.bitcast.server.net;

import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioChannelOption;
import jdk.net.ExtendedSocketOptions;

/**
 * NIO cannot ask the kernel what is unacknowledged. So a contested socket gets a small send buffer
 * for a while: a dead link then refuses further bytes within seconds instead of minutes.
 */
final class NioLiveness implements Liveness {
  /** Linux raises this to its minimum of 4.5 KiB. */
  private static final int SMALL_BUFFER = 2048;

  private static final long CONTEST_MILLIS = 60_000;
  private static final long STUCK_MILLIS = 2000;

  private final SocketChannel socket;
  private boolean contested;
  private long contestedAt;
  private long movedAt;
  private long waiting;

  NioLiveness(SocketChannel socket) {
    this.socket = socket;
    try {
      set(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE), Transport.PROBE_AFTER_SECONDS);
      set(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPINTERVAL), Transport.PROBE_SECONDS);
      set(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPCOUNT), 4);
    } catch (NoClassDefFoundError noModule) {
      // Without jdk.net, only a socket that has something to send is found out.
    }
  }

  @Override
  public void contested(long nowMillis) {
    if (!contested) {
      set(ChannelOption.SO_SNDBUF, SMALL_BUFFER);
      movedAt = nowMillis;
    }
    contested = true;
    contestedAt = nowMillis;
  }

  @Override
  public boolean seemsDead(long nowMillis) {
    if (contested && nowMillis - contestedAt >= CONTEST_MILLIS) {
      contested = false;
      set(ChannelOption.SO_SNDBUF, Transport.SEND_BUFFER);
    }
    ChannelOutboundBuffer unsent = socket.unsafe().outboundBuffer();
    long before = waiting;
    waiting = unsent == null ? 0 : unsent.totalPendingWriteBytes();
    if (before == 0 || waiting < before) {
      movedAt = nowMillis;
    }
    return contested && nowMillis - movedAt >= STUCK_MILLIS;
  }

  private void set(ChannelOption<Integer> option, int value) {
    socket.config().setOption(option, value);
  }
}
