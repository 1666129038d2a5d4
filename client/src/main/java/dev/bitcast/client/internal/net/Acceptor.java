package dev.bitcast.client.internal.net;

import dev.bitcast.client.internal.net.LinkFailure.Kind;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A listening port. An output serves many peers; an input hears one, as two bases must not mix. */
public final class Acceptor {
  public static final int MAX_PEERS = 256;

  /** How long the sender must be silent to lose its place, as after a cut that sent no FIN. */
  public static final Duration TAKEOVER = Duration.ofSeconds(3);

  private final LinkEvents link;
  private final PeerConnection port;
  private final List<PeerConnection> peers = new ArrayList<>();
  private @Nullable PeerConnection successor;

  Acceptor(LinkEvents link, PeerConnection port) {
    this.link = link;
    this.port = port;
  }

  void listen(Url url) {
    HostLookup.resolve(
        port, url.host(), found -> bind(new InetSocketAddress(found.get(0), url.port())));
  }

  private void bind(InetSocketAddress address) {
    ChannelFuture binding =
        new ServerBootstrap()
            .group(port.loop.events)
            .channel(port.loop.channels.server())
            .childOption(ChannelOption.AUTO_READ, false)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childOption(ChannelOption.SO_KEEPALIVE, true)
            .childOption(ChannelOption.SO_SNDBUF, SocketOpener.SEND_BUFFER_BYTES)
            // A peer that only receives may close its sending half.
            .childOption(ChannelOption.ALLOW_HALF_CLOSURE, link.isOutput())
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel peer) {
                    accept(peer);
                  }
                })
            .bind(address);
    whenBound(binding, port, link);
  }

  /** Tells the link where it listens, or fails its port. */
  public static void whenBound(ChannelFuture binding, PeerConnection port, LinkEvents link) {
    port.whenDone(
        binding,
        () -> {
          if (binding.isSuccess()) {
            link.listening(address(port));
          } else {
            port.fail(
                Kind.CANNOT_LISTEN, "cannot listen (" + Failures.detail(binding.cause()) + ")");
          }
        });
  }

  public static InetSocketAddress address(PeerConnection port) {
    return (InetSocketAddress) port.channel().localAddress();
  }

  private void accept(Channel channel) {
    if (port.isOver() || successor != null || peers.size() == MAX_PEERS) {
      var unused = channel.close();
      return;
    }
    PeerConnection peer = new PeerConnection(port.loop, port.endpoint, failure -> left());
    peer.own(channel);
    peer.opened();
    if (link.isOutput() || peers.isEmpty()) {
      admit(peer);
    } else {
      successor = peer;
      peer.watch(TAKEOVER, () -> contest(peer));
    }
  }

  private void contest(PeerConnection newcomer) {
    PeerConnection holder = peers.get(0);
    boolean silent = port.loop.now() - holder.quietSince() >= TAKEOVER.toNanos();
    (silent ? holder : newcomer).fail(Kind.DISCONNECTED, "another peer is sending");
  }

  private void admit(PeerConnection peer) {
    peers.add(peer);
    link.connected(peer);
    peer.channel().config().setAutoRead(true);
  }

  /** A peer's leaving is routine on a listening port, so it is no failure of the link. */
  private void left() {
    peers.removeIf(PeerConnection::isOver);
    PeerConnection next = successor;
    if (next != null && (next.isOver() || peers.isEmpty())) {
      successor = null;
      if (!next.isOver()) {
        admit(next);
      }
    }
    if (peers.isEmpty() && port.channel().isActive()) {
      link.listening(address(port));
    }
  }
}
