package dev.bitcast.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.server.access.Credentials;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Configuration.Admin;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.server.config.Secret;
import dev.bitcast.server.session.Services;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Answers the one request of an admin connection. */
@SuppressWarnings("FutureReturnValueIgnored") // The connection's deadline ends whatever fails.
final class AdminHandler extends SimpleChannelInboundHandler<HttpObject> {
  private static final String JSON = "application/json";
  private static final String HEALTH_OF = "/health/";

  private final Services services;
  private final StatusPage page;
  private boolean asked;

  AdminHandler(Services services, StatusPage page) {
    this.services = services;
    this.page = page;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext ctx, HttpObject message) {
    if (asked || !(message instanceof HttpRequest request)) {
      return;
    }
    asked = true;
    Admin admin = services.configuration().admin();
    Secret token = admin == null ? null : admin.token();
    if (request.decoderResult().isFailure()) {
      send(ctx, error(HttpResponseStatus.BAD_REQUEST));
    } else if (token != null) {
      logIn(ctx, request, token);
    } else {
      send(ctx, namesThisMachine(request) ? answer(request) : error(HttpResponseStatus.FORBIDDEN));
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
    if (!(cause instanceof IOException || cause instanceof DecoderException)) {
      LoggerFactory.getLogger(AdminHandler.class).error("Closing a request after a fault", cause);
    }
    ctx.close();
  }

  private void logIn(ChannelHandlerContext ctx, HttpRequest request, Secret token) {
    Credentials given = Credentials.ofHeader(request.headers().get("Authorization", ""));
    if (given == null) {
      send(ctx, unauthorized());
      return;
    }
    Account holder = new Account(":admin", token, MountpointNames.NONE, MountpointNames.NONE, 1);
    InetSocketAddress peer = (InetSocketAddress) ctx.channel().remoteAddress();
    services
        .logins()
        .check(peer.getAddress(), List.of(holder), given.password())
        .thenAcceptAsync(
            result ->
                send(
                    ctx,
                    switch (result.outcome()) {
                      case ACCEPTED -> answer(request);
                      case THROTTLED -> error(HttpResponseStatus.TOO_MANY_REQUESTS);
                      case NOT_CHECKED -> error(HttpResponseStatus.SERVICE_UNAVAILABLE);
                      case WRONG, FORBIDDEN -> unauthorized();
                    }),
            ctx.executor());
  }

  /** Keeps out a web page whose own host name has been pointed at loopback. */
  private static boolean namesThisMachine(HttpRequest request) {
    String host = request.headers().get("Host", "localhost").replaceFirst(":\\d+$", "");
    return host.equalsIgnoreCase("localhost")
        || NetUtil.isValidIpV4Address(host)
        || NetUtil.isValidIpV6Address(host);
  }

  private FullHttpResponse answer(HttpRequest request) {
    if (EndConnection.isAskedBy(request)) {
      // Netty leaves the body out of a 204.
      return error(EndConnection.answer(request, services.connections()));
    }
    if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
      FullHttpResponse response = error(HttpResponseStatus.METHOD_NOT_ALLOWED);
      response.headers().set("Allow", "GET, HEAD");
      return response;
    }
    try {
      String path = request.uri().split("\\?", 2)[0];
      return path.equals("/page/state") ? state(request.uri()) : route(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private FullHttpResponse route(String path) throws IOException {
    if (path.startsWith(HEALTH_OF)) {
      String name = path.substring(HEALTH_OF.length());
      List<MountpointReport> one =
          MountpointReport.all(services).stream().filter(m -> m.name().equals(name)).toList();
      return one.isEmpty()
          ? error(HttpResponseStatus.NOT_FOUND)
          : health(Health.of(one.get(0)), one.get(0).isHealthy());
    }
    return switch (path) {
      case "/health" -> {
        Health node = Health.ofNode(services);
        yield health(node, node.passes());
      }
      case "/ready" -> health(Health.ofNode(services), true);
      case "/incidents" ->
          ok(JSON, Documents.list(services.verdicts().incidents().recent(), Documents::incident));
      case "/refusals" ->
          ok(JSON, Documents.list(services.refusals().recent(), Documents::refusal));
      case "/metrics" ->
          ok("text/plain; version=0.0.4; charset=utf-8", Metrics.scrape(services).getBytes(UTF_8));
      case "/mountpoints" -> ok(JSON, Documents.mountpoints(MountpointReport.all(services)));
      case "/connections" ->
          ok(JSON, Documents.connections(services.connections().all(), services.now()));
      case "/page/map" -> ok(JSON, page.map());
      default -> file(path);
    };
  }

  private static FullHttpResponse health(Health health, boolean passes) throws IOException {
    FullHttpResponse response = ok(JSON, Documents.document(health::write));
    return passes ? response : response.setStatus(HttpResponseStatus.SERVICE_UNAVAILABLE);
  }

  private FullHttpResponse file(String path) {
    StatusPage.File file = page.file(path);
    return file == null
        ? error(HttpResponseStatus.NOT_FOUND)
        : ok(file.type(), file.text().getBytes(UTF_8));
  }

  private FullHttpResponse state(String uri) throws IOException {
    View view;
    try {
      view = View.parse(uri);
    } catch (IllegalArgumentException malformed) {
      return error(HttpResponseStatus.BAD_REQUEST);
    }
    return ok(JSON, page.state(view));
  }

  private static FullHttpResponse unauthorized() {
    FullHttpResponse response = error(HttpResponseStatus.UNAUTHORIZED);
    response.headers().set("WWW-Authenticate", "Basic realm=\"Bitcast admin\"");
    return response;
  }

  private static FullHttpResponse error(HttpResponseStatus status) {
    return ok("text/plain", (status.reasonPhrase() + "\n").getBytes(UTF_8)).setStatus(status);
  }

  private static FullHttpResponse ok(String type, byte[] body) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1, HttpResponseStatus.OK, Unpooled.wrappedBuffer(body));
    response
        .headers()
        .set("Content-Type", type)
        .setInt("Content-Length", body.length)
        .set("Cache-Control", "no-store")
        .set("X-Content-Type-Options", "nosniff")
        .set("Connection", "close");
    return response;
  }

  private void send(ChannelHandlerContext ctx, FullHttpResponse response) {
    response.headers().set("Content-Security-Policy", page.policy());
    ctx.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
  }
}
