package dev.bitcast.server.config;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the address of a listening socket. */
public final class Addresses {
  private static final Pattern FORM =
      Pattern.compile("(?:(\\[[^\\]]+]|[^:\\[\\]/\\s]+):)?(\\d{1,5})");

  private Addresses() {}

  /** Reads {@code HOST:PORT}, or a port alone, which means loopback. It may ask the DNS. */
  public static InetSocketAddress parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new IllegalArgumentException(
          "'" + text + "' is not HOST:PORT, like 0.0.0.0:2101 or [::]:2101");
    }
    String host = parts.group(1) == null ? "127.0.0.1" : parts.group(1);
    InetSocketAddress address = new InetSocketAddress(host, Integer.parseInt(parts.group(2)));
    if (address.isUnresolved()) {
      throw new IllegalArgumentException("the host '" + host + "' is unknown");
    }
    return address;
  }
}
