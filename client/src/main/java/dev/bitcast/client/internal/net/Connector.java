package dev.bitcast.client.internal.net;

import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a link connected: it tries each endpoint in turn, each with its own back-off. */
public final class Connector {
  private final LinkEvents link;
  private final LinkLoop loop;
  private final List<Place> places = new ArrayList<>();
  private int current;
  private boolean idle;
  private @Nullable PeerConnection connection;
  private long connectedAt;
  private @Nullable Future<?> retry;

  public Connector(LinkLoop loop, LinkEvents link, List<Endpoint> endpoints) {
    this.link = link;
    this.loop = loop;
    endpoints.forEach(endpoint -> places.add(new Place(endpoint)));
  }

  public void connect() {
    Place place = places.get(current);
    idle = place.endpoint.medium() == Medium.CASTER && !link.hasUseForCaster();
    if (idle) {
      link.idle(place.endpoint);
    } else {
      link.connecting(place.endpoint);
      place.opener.open(this::connected, this::failed);
    }
  }

  /** Connects if only the lack of data has kept it from that. */
  public void wake() {
    if (idle) {
      connect();
    }
  }

  public void cancel() {
    if (retry != null) {
      retry.cancel(false);
    }
  }

  private void connected(PeerConnection opened) {
    connection = opened;
    connectedAt = loop.now();
    link.connected(opened);
  }

  private void failed(LinkFailure failure) {
    Place place = places.get(current);
    if (loop.events.isShuttingDown() || place.endpoint.medium() == Medium.STREAM) {
      link.ended(failure);
      return;
    }
    long flow =
        connection != null && connection.carriedData() ? connection.quietSince() - connectedAt : -1;
    // A refusal may follow a proxy's own 200, which was then no acceptance.
    place.hasAccepted |= connection != null && !failure.kind().isRefusal();
    connection = null;
    place.notBefore = loop.now() + place.backoff.after(failure.kind(), flow).toNanos();
    boolean backToFirst = current > 0 && place.backoff.isHealthy(flow);
    current = backToFirst ? 0 : (current + 1) % places.size();
    Duration wait = Duration.ofNanos(Math.max(0, places.get(current).notBefore - loop.now()));
    retry = loop.schedule(wait, this::connect);
    link.waiting(
        place.endpoint, place.hasAccepted ? failure.suggestingMistake(false) : failure, wait);
  }

  private final class Place {
    final Endpoint endpoint;
    final Endpoint.Opener opener;
    final Backoff backoff = new Backoff(loop.times);
    long notBefore = loop.now();
    boolean hasAccepted;

    Place(Endpoint endpoint) {
      this.endpoint = endpoint;
      opener = endpoint.opener(loop, link);
    }
  }
}
