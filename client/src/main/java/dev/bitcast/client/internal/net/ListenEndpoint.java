package dev.bitcast.client.internal.net;

/** A TCP port that this side listens on. */
public record ListenEndpoint(Url url) implements Endpoint {
  @Override
  public String name() {
    return url.toString();
  }

  @Override
  public Medium medium() {
    return Medium.SOCKET;
  }

  @Override
  public boolean listens() {
    return true;
  }

  @Override
  public Opener opener(LinkLoop loop, LinkEvents link) {
    return (accepted, failed) ->
        new Acceptor(link, new PeerConnection(loop, this, failed)).listen(url);
  }
}
