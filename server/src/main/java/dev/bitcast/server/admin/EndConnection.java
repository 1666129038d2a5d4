package dev.bitcast.server.admin;

import dev.bitcast.server.session.OpenConnections;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;

/**
 * The route {@code DELETE /connections/ID}. A browser sends the operator's token along with any
 * page's request, so a foreign page must not get here. It cannot send DELETE without a preflight,
 * which this port never grants; the headers are checked too, in case a proxy in front does.
 */
final class EndConnection {
  private static final String PATH = "/connections/";

  private EndConnection() {}

  static boolean isAskedBy(HttpRequest request) {
    return request.method().equals(HttpMethod.DELETE) && request.uri().startsWith(PATH);
  }

  static HttpResponseStatus answer(HttpRequest request, OpenConnections connections) {
    if (isCrossSite(request.headers())) {
      return HttpResponseStatus.FORBIDDEN;
    }
    String id = request.uri().substring(PATH.length());
    return id.matches("\\d{1,18}") && connections.end(Long.parseLong(id), "ended by the operator")
        ? HttpResponseStatus.NO_CONTENT
        : HttpResponseStatus.NOT_FOUND;
  }

  private static boolean isCrossSite(HttpHeaders headers) {
    // The browser's own word comes first, as a proxy may have rewritten Host.
    String site = headers.get("Sec-Fetch-Site");
    if (site != null) {
      return !site.equals("same-origin");
    }
    String origin = headers.get("Origin");
    return origin != null
        && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(headers.get("Host"));
  }
}
