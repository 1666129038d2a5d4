package dev.bitcast.client;

import dev.bitcast.client.LinkException.Reason;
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
final class Acceptor {
  private static final int MAX_PEERS = 256;

  /** How long the sender must be silent to lose its place, as after a cut that sent no FIN. */
  private static final Duration TAKEOVER = Duration.ofSeconds(3);

  private final Link link;
  private final Connection port;
  private final List<Connection> peers = new ArrayList<>();
  private @Nullable Connection successor;

  Acceptor(Link link, Connection port) {
    this.link = link;
    this.port = port;
  }

  void listen(Url url) {
    Dialer.resolve(
        port, url.host(), found -> bind(new InetSocketAddress(found.get(0), url.port())));
  }

  private void bind(InetSocketAddress address) {
    ChannelFuture binding =
        new ServerBootstrap()
            .group(port.context.loop)
            .channel(Transport.of(port.context.loop).server())
            .childOption(ChannelOption.AUTO_READ, false)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childOption(ChannelOption.SO_KEEPALIVE, true)
            .childOption(ChannelOption.SO_SNDBUF, Dialer.SEND_BUFFER_BYTES)
            // A peer that only receives may close its sending half.
            .childOption(ChannelOption.ALLOW_HALF_CLOSURE, link instanceof OutputLink)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel peer) {
                    accept(peer);
                  }
                })
            .bind(address);
    if (binding.channel().isRegistered()) {
      port.own(binding.channel());
    }
    var unused =
        binding.addListener(
            result -> {
              if (result.isSuccess()) {
                link.listening((InetSocketAddress) binding.channel().localAddress());
              } else {
                port.fail(
                    Reason.CANNOT_LISTEN,
                    "cannot listen (" + Failures.detail(result.cause()) + ")");
              }
            });
  }

  private void accept(Channel channel) {
    if (port.isOver() || successor != null || peers.size() == MAX_PEERS) {
      var unused = channel.close();
      return;
    }
    Connection peer = new Connection(port.context, port.endpoint, failure -> left());
    peer.own(channel);
    peer.opened();
    if (link instanceof OutputLink || peers.isEmpty()) {
      admit(peer);
    } else {
      successor = peer;
      peer.watch(TAKEOVER, () -> contest(peer));
    }
  }

  private void contest(Connection newcomer) {
    Connection holder = peers.get(0);
    boolean silent = port.context.now() - holder.quietSince() >= TAKEOVER.toNanos();
    (silent ? holder : newcomer).fail(Reason.DISCONNECTED, "another peer is sending");
  }

  private void admit(Connection peer) {
    peers.add(peer);
    link.adopt(peer);
    peer.channel().config().setAutoRead(true);
  }

  /** A peer's leaving is routine on a listening port, so it is no failure of the link. */
  private void left() {
    peers.removeIf(Connection::isOver);
    Connection next = successor;
    if (next != null && (next.isOver() || peers.isEmpty())) {
      successor = null;
      if (!next.isOver()) {
        admit(next);
      }
    }
    if (peers.isEmpty()) {
      link.enter(LinkState.LISTENING, port.endpoint);
    }
  }
}
