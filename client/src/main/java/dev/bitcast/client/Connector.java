package dev.bitcast.client;

import dev.bitcast.client.Handshake.Request;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps a link connected: it tries each endpoint in turn, each with its own back-off. */
final class Connector {
  private final Link link;
  private final LinkContext context;
  private final List<Route> routes = new ArrayList<>();
  private int current;
  private boolean idle;
  private @Nullable Connection connection;
  private long connectedAt;
  private @Nullable Future<?> retry;

  Connector(Link link) {
    this.link = link;
    context = link.context;
    context.settings.endpoints().forEach(endpoint -> routes.add(new Route(endpoint)));
  }

  void connect() {
    Route route = routes.get(current);
    // Casters ban a source that connects and sends nothing.
    idle = route.endpoint instanceof Endpoint.Ntrip && !link.hasUseForCaster();
    link.enter(idle ? LinkState.IDLE : LinkState.CONNECTING, route.endpoint);
    if (!idle) {
      route.opener.accept(this::connected, this::failed);
    }
  }

  /** Connects if only the lack of data has kept it from that. */
  void wake() {
    if (idle) {
      connect();
    }
  }

  void cancel() {
    if (retry != null) {
      retry.cancel(false);
    }
  }

  private void connected(Connection opened) {
    connection = opened;
    connectedAt = context.now();
    link.adopt(opened);
  }

  private void failed(LinkException failure) {
    Route route = routes.get(current);
    if (context.loop.isShuttingDown()
        || (route.endpoint instanceof Endpoint.Local local && !local.reopens())) {
      link.end(failure);
      return;
    }
    long flow =
        connection != null && connection.carriedData() ? connection.quietSince() - connectedAt : -1;
    connection = null;
    route.notBefore = context.now() + route.backoff.after(failure.reason(), flow).toNanos();
    boolean backToFirst = current > 0 && route.backoff.isHealthy(flow);
    current = backToFirst ? 0 : (current + 1) % routes.size();
    Duration wait = Duration.ofNanos(Math.max(0, routes.get(current).notBefore - context.now()));
    retry = context.schedule(wait, this::connect);
    link.enter(LinkState.WAITING, route.endpoint);
    link.report(failure, wait);
  }

  private BiConsumer<Consumer<Connection>, Consumer<LinkException>> opener(Endpoint endpoint) {
    if (endpoint instanceof Endpoint.Ntrip caster) {
      Request request = link instanceof InputLink ? Request.DOWNLOAD : Request.UPLOAD;
      return new Caster(context, caster, request, link::position)::open;
    }
    return (accepted, failed) -> {
      Connection next = new Connection(context, endpoint, failed);
      Runnable ready =
          () -> {
            next.unwatch();
            accepted.accept(next);
          };
      if (endpoint instanceof Endpoint.Tcp tcp) {
        Dialer.dial(next, tcp, true, ready);
      } else if (endpoint instanceof Endpoint.Local local) {
        DeviceChannel.open(next, local.device().get(), ready);
      } else {
        new Acceptor(link, next).listen(((Endpoint.Listen) endpoint).url());
      }
    };
  }

  private final class Route {
    final Endpoint endpoint;
    final BiConsumer<Consumer<Connection>, Consumer<LinkException>> opener;
    final Backoff backoff = new Backoff(context.settings);
    long notBefore = context.now();

    Route(Endpoint endpoint) {
      this.endpoint = endpoint;
      opener = opener(endpoint);
    }
  }
}
