package dev.bitcast.server.review;

import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.LoginService;
import dev.bitcast.server.config.Relay;
import dev.bitcast.server.config.Subnet;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds ports, addresses and limits that cannot work. It asks neither the DNS nor any peer. */
public final class PortReview {
  private static final Pattern RELAY_URL =
      Pattern.compile("(?i)(ntrips?)://(?:.*@)?(\\[.*]|[^:/]+)(?::(\\d{1,5}))?/([^/]+)/?");

  private final Configuration settings;
  private final Map<String, InetSocketAddress> ports = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  private PortReview(Configuration settings) {
    this.settings = settings;
    ports.put("listen", settings.listen());
    if (settings.tls() != null) {
      ports.put("tls.listen", settings.tls().listen());
    }
    if (settings.admin() != null) {
      ports.put("admin.listen", settings.admin().listen());
    }
  }

  public static List<String> warnings(Configuration settings) {
    PortReview review = new PortReview(settings);
    review.checkPorts();
    review.checkPeers();
    review.checkLimits();
    return review.warnings;
  }

  private void checkPorts() {
    Map<String, InetSocketAddress> earlier = new LinkedHashMap<>();
    ports.forEach(
        (key, port) -> {
          earlier.forEach(
              (otherKey, other) -> {
                if (collide(port, other)) {
                  warn(
                      "%s and %s both use port %d, so the caster cannot start",
                      otherKey, key, port.getPort());
                }
              });
          earlier.put(key, port);
          if (!isOwn(port.getAddress())) {
            warn(
                "%s: %s is not an address of this machine",
                key, NetUtil.toAddressString(port.getAddress()));
          }
        });
  }

  private void checkPeers() {
    boolean onlyLoopback =
        settings.listen().getAddress().isLoopbackAddress()
            && (settings.tls() == null || settings.tls().listen().getAddress().isLoopbackAddress());
    if (onlyLoopback
        && !settings.balancers().isEmpty()
        && settings.balancers().stream().noneMatch(Subnet::reachesLoopback)) {
      warn("no balancer can connect, as the caster listens on loopback only");
    }
    new TreeMap<>(settings.named())
        .forEach(
            (name, mountpoint) -> {
              if (mountpoint.relay() != null && pullsItself(name, mountpoint.relay())) {
                warn("the relay %s pulls its own stream from this caster", name);
              }
            });
    LoginService service = settings.loginService();
    if (service != null && isLoopback(String.valueOf(service.url().getHost()))) {
      ports.forEach(
          (key, port) -> {
            if (port.getPort() == service.url().getPort()) {
              warn("login-service: the URL names this caster's own port, %s", key);
            }
          });
    }
    if (service != null
        && service.url().getScheme().equals("http")
        && !isLoopback(String.valueOf(service.url().getHost()))) {
      warn("login-service: passwords go to %s unencrypted; use https", service.url().getHost());
    }
  }

  private void checkLimits() {
    long needed = settings.named().values().stream().filter(m -> m.hasOwnStream()).count();
    if (needed > settings.limits().mountpoints()) {
      warn(
          "limits.mountpoints is %d, so not all of the %d mountpoints can have a stream",
          settings.limits().mountpoints(), needed);
    }
    if (settings.limits().connections() == 1
        && settings.cluster() == null
        && settings.named().values().stream().allMatch(m -> m.relay() == null)) {
      warn("limits.connections is 1, so a source and a rover cannot both connect");
    }
  }

  private boolean pullsItself(String name, Relay relay) {
    Matcher url = RELAY_URL.matcher(relay.url());
    if (!url.matches() || !isLoopback(url.group(2))) {
      return false;
    }
    boolean secure = url.group(1).equalsIgnoreCase("ntrips");
    InetSocketAddress own = ports.get(secure ? "tls.listen" : "listen");
    int port = url.group(3) != null ? Integer.parseInt(url.group(3)) : secure ? 443 : 2101;
    return own != null && own.getPort() == port && settings.origin(url.group(4)).equals(name);
  }

  private static boolean collide(InetSocketAddress one, InetSocketAddress other) {
    return one.getPort() != 0
        && one.getPort() == other.getPort()
        && (one.getAddress().equals(other.getAddress())
            || one.getAddress().isAnyLocalAddress()
            || other.getAddress().isAnyLocalAddress());
  }

  private static boolean isOwn(InetAddress address) {
    try {
      return address.isAnyLocalAddress()
          || address.isLoopbackAddress()
          || NetworkInterface.getByInetAddress(address) != null;
    } catch (SocketException unknown) {
      return true;
    }
  }

  private static boolean isLoopback(String host) {
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    return literal != null ? literal.isLoopbackAddress() : host.equalsIgnoreCase("localhost");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is no dependency.
  private void warn(String format, Object... values) {
    warnings.add(String.format(Locale.ROOT, format, values));
  }
}
