package dev.bitcast.client.internal.net;

import io.netty.handler.ssl.SslContext;
import org.jspecify.annotations.Nullable;

/** A socket that this side opens. */
public record TcpEndpoint(Url url, @Nullable SslContext tls, @Nullable Url proxy)
    implements Endpoint {
  @Override
  public String name() {
    return url.toString();
  }

  @Override
  public Medium medium() {
    return url.scheme().startsWith("ntrip") ? Medium.CASTER : Medium.SOCKET;
  }

  @Override
  public Opener opener(LinkLoop loop, LinkEvents link) {
    AddressRotation addresses = new AddressRotation(loop);
    return (accepted, failed) -> {
      PeerConnection next = new PeerConnection(loop, this, failed);
      next.beforeFailure(() -> addresses.ended(next));
      Runnable ready =
          () -> {
            next.unwatch();
            accepted.accept(next);
          };
      new SocketOpener(next, this, addresses, true, ready).open();
    };
  }

  @Override
  public String quote(String text) {
    String hidden = url.login().hideIn(text);
    return Endpoint.super.quote(proxy == null ? hidden : proxy.login().hideIn(hidden));
  }
}
