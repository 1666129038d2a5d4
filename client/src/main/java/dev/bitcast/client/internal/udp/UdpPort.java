package dev.bitcast.client.internal.udp;

import dev.bitcast.client.internal.net.Acceptor;
import dev.bitcast.client.internal.net.Failures;
import dev.bitcast.client.internal.net.LinkEvents;
import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.client.internal.net.SocketlessChannel;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A UDP port that listens, on which each sender is a peer. An output serves all that it has heard
 * of late; an input hears one, as two bases must not mix.
 */
final class UdpPort extends SimpleChannelInboundHandler<DatagramPacket> {
  /** Nothing tells that a peer has gone, so an output stops sending to one that is silent. */
  private static final Duration PEER_LIFETIME = Duration.ofMinutes(1);

  private static final Duration BETWEEN_WARNINGS = Duration.ofMinutes(1);

  private final PeerConnection port;
  private final LinkEvents link;
  private final Map<InetSocketAddress, Sender> senders = new LinkedHashMap<>();
  private long nextWarning;

  UdpPort(PeerConnection port, LinkEvents link) {
    this.port = port;
    this.link = link;
    nextWarning = port.loop.now();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext ctx, DatagramPacket datagram) {
    Sender sender = senders.get(datagram.sender());
    if (sender == null && !port.isOver() && makeRoom(datagram.sender())) {
      sender = admit(datagram.sender());
    }
    if (sender != null) {
      sender.lastHeard = port.loop.now();
      sender.pipeline().fireChannelRead(datagram.content().retain()).fireChannelReadComplete();
    }
  }

  /** Some systems report here that an earlier datagram found no one, which ends no other peer. */
  @Override
  public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
    LinkLoop.LOG.debug("{}: {}", port.endpoint.name(), Failures.detail(cause));
  }

  private boolean makeRoom(InetSocketAddress newcomer) {
    if (link.isOutput() || senders.isEmpty()) {
      return senders.size() < Acceptor.MAX_PEERS;
    }
    Sender holder = senders.values().iterator().next();
    long now = port.loop.now();
    if (now - holder.lastHeard >= Acceptor.TAKEOVER.toNanos()) {
      holder.connection.fail(Kind.DISCONNECTED, "another peer is sending");
      return true;
    }
    if (now - nextWarning >= 0) {
      nextWarning = now + BETWEEN_WARNINGS.toNanos();
      link.warn(
          "what "
              + NetUtil.toSocketAddressString(newcomer)
              + " sends is left out, as long as "
              + NetUtil.toSocketAddressString(holder.address)
              + " is sending");
    }
    return false;
  }

  private Sender admit(InetSocketAddress address) {
    Sender sender = new Sender(address);
    senders.put(address, sender);
    sender.serve(sender.connection);
    link.connected(sender.connection);
    if (link.isOutput()) {
      sender.expire();
    }
    return sender;
  }

  private void left(InetSocketAddress address) {
    senders.remove(address);
    if (senders.isEmpty() && port.channel().isActive()) {
      link.listening(Acceptor.address(port));
    }
  }

  private final class Sender extends SocketlessChannel {
    final InetSocketAddress address;
    final PeerConnection connection;
    long lastHeard = port.loop.now();

    Sender(InetSocketAddress address) {
      this.address = address;
      connection = new PeerConnection(port.loop, port.endpoint, failure -> left(address));
    }

    void expire() {
      Duration left = PEER_LIFETIME.minusNanos(port.loop.now() - lastHeard);
      if (left.isNegative() || left.isZero()) {
        connection.fail(Kind.TIMEOUT, "the peer has fallen silent");
      } else if (!connection.isOver()) {
        var unused = port.loop.schedule(left, this::expire);
      }
    }

    /** A port that is full loses the datagram, as the network would. */
    @Override
    protected void doWrite(ChannelOutboundBuffer pending) {
      Channel socket = port.channel();
      for (; pending.current() instanceof ByteBuf next; pending.remove()) {
        if (socket.isWritable()) {
          var unused = socket.writeAndFlush(new DatagramPacket(next.retain(), address));
        } else {
          link.dropped(next.readableBytes());
        }
      }
    }

    @Override
    protected SocketAddress remoteAddress0() {
      return address;
    }
  }
}
