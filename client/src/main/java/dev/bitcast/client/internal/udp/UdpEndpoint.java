package dev.bitcast.client.internal.udp;

import dev.bitcast.client.internal.net.Acceptor;
import dev.bitcast.client.internal.net.AddressRotation;
import dev.bitcast.client.internal.net.Endpoint;
import dev.bitcast.client.internal.net.Failures;
import dev.bitcast.client.internal.net.HostLookup;
import dev.bitcast.client.internal.net.LinkEvents;
import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.net.Medium;
import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.client.internal.net.Url;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.RecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.function.Consumer;

/** A UDP port: another host's to send to, or one that this side listens on. */
public record UdpEndpoint(Url url, boolean listens) implements Endpoint {
  /** The largest datagram there is; with Netty's default of 2 KiB the rest would be cut off. */
  private static final int MAX_DATAGRAM_BYTES = 64 << 10;

  private static final int RECEIVE_BUFFER_BYTES = 1 << 20;

  @SuppressWarnings("deprecation") // Its name in Netty 4.2 is not in 4.1.
  private static final ChannelOption<RecvByteBufAllocator> ALLOCATOR =
      ChannelOption.RCVBUF_ALLOCATOR;

  /** A port that sends learns of an input only from its datagrams. */
  private static final Duration BETWEEN_GREETINGS = Duration.ofSeconds(5);

  @Override
  public String name() {
    return url.toString();
  }

  @Override
  public Medium medium() {
    return Medium.DATAGRAMS;
  }

  @Override
  public Opener opener(LinkLoop loop, LinkEvents link) {
    AddressRotation addresses = new AddressRotation(loop);
    return (accepted, failed) -> {
      PeerConnection next = new PeerConnection(loop, this, failed);
      next.beforeFailure(() -> addresses.ended(next));
      HostLookup.resolve(
          next,
          url.host(),
          found -> {
            if (listens) {
              listen(next, found.get(0), link);
            } else {
              InetAddress address = addresses.order(found).get(0);
              addresses.use(address);
              connect(next, address, link, accepted);
            }
          });
    };
  }

  private void listen(PeerConnection port, InetAddress address, LinkEvents link) {
    if (address.isMulticastAddress()) {
      port.fail(Kind.CANNOT_LISTEN, "joining a multicast group is not supported");
    } else {
      Bootstrap socket = socket(port.loop).handler(new UdpPort(port, link));
      Acceptor.whenBound(socket.bind(address, url.port()), port, link);
    }
  }

  private void connect(
      PeerConnection next,
      InetAddress address,
      LinkEvents link,
      Consumer<PeerConnection> accepted) {
    ChannelFuture connecting =
        socket(next.loop).handler(new Unwrapper()).disableResolver().connect(address, url.port());
    next.whenDone(
        connecting,
        () -> {
          if (!connecting.isSuccess()) {
            next.fail(
                Kind.UNREACHABLE,
                "cannot send there (" + Failures.detail(connecting.cause()) + ")");
            return;
          }
          next.opened();
          accepted.accept(next);
          if (!link.isOutput()) {
            greet(next);
          }
        });
  }

  private static void greet(PeerConnection peer) {
    if (!peer.isOver()) {
      peer.send("\r\n");
      var unused = peer.loop.schedule(BETWEEN_GREETINGS, () -> greet(peer));
    }
  }

  private static Bootstrap socket(LinkLoop loop) {
    return new Bootstrap()
        .group(loop.events)
        .channel(loop.channels.datagram())
        .option(ChannelOption.SO_BROADCAST, true)
        .option(ChannelOption.SO_RCVBUF, RECEIVE_BUFFER_BYTES)
        .option(
            ALLOCATOR, new FixedRecvByteBufAllocator(MAX_DATAGRAM_BYTES).maxMessagesPerRead(16));
  }

  private static final class Unwrapper extends SimpleChannelInboundHandler<DatagramPacket> {
    @Override
    protected void channelRead0(ChannelHandlerContext ctx, DatagramPacket datagram) {
      ctx.fireChannelRead(datagram.content().retain());
    }
  }
}
