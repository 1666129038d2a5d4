package dev.bitcast.client.internal.net;

import java.net.IDN;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parts of a link's URL, decoded except for the query. {@code java.net.URI} will not do: it
 * refuses passwords as people paste them, and quotes them in its errors. No error here quotes
 * input.
 *
 * @param port -1 where it is left out
 * @param path without its leading slash
 */
public record Url(String scheme, UrlLogin login, String host, int port, String path, String query) {
  private static final int MAX_LENGTH = 4096;
  private static final Pattern SCHEME = Pattern.compile("(?s)([A-Za-z][A-Za-z0-9+-]*)://(.*)");
  private static final Pattern ADDRESS =
      Pattern.compile("(?s)(\\[[^\\]]*\\]|[^:/?]*)(?::([^/?]*))?(?:/+([^?]*))?(?:\\?(.*))?");
  private static final Pattern HOST =
      Pattern.compile("[\\w.-]*|[\\p{XDigit}.]*:[\\p{XDigit}:.]+(%[\\w.-]+)?");
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  public Url {
    require(HOST.matcher(host).matches(), "the host is neither a name nor an IP address");
    require(port >= -1 && port <= 65535, "the port must be a number up to 65535");
    require(
        (path + query).chars().noneMatch(Character::isISOControl),
        "the mountpoint or path contains a control character");
    require(
        host.length() + path.length() + query.length() <= MAX_LENGTH,
        "the address is longer than " + MAX_LENGTH + " characters");
  }

  public static Url parse(String text) {
    Matcher start = SCHEME.matcher(text.strip());
    require(start.matches(), "a link is written like ntrip://USER:PASSWORD@HOST:PORT/MOUNT");
    String scheme = start.group(1).toLowerCase(Locale.ROOT);
    String rest = start.group(2);
    if (scheme.equals("serial")) {
      String[] parts = rest.split("\\?", 2);
      return new Url(scheme, UrlLogin.NONE, "", -1, parts[0], parts.length > 1 ? parts[1] : "");
    }
    // The last @ ends the password, so that it may hold any other sign.
    int at = rest.lastIndexOf('@');
    String[] account = rest.substring(0, Math.max(at, 0)).split(":", 2);
    UrlLogin login = new UrlLogin(decode(account[0]), account.length > 1 ? decode(account[1]) : "");
    Matcher address = ADDRESS.matcher(rest.substring(at + 1));
    require(address.matches(), "an IPv6 address is written like [2001:db8::1]:2101");
    String port = group(address, 2);
    require(!port.contains(":"), "an IPv6 address is written like [2001:db8::1]:2101");
    require(port.matches("\\d{0,5}"), "the port must be a number up to 65535");
    // RTKLIB's streams end in their format, which is no part of the mountpoint.
    String path = group(address, 3).replaceFirst("(?i)#rtcm3$", "").replaceFirst("/$", "");
    return new Url(
        scheme,
        login,
        host(address.group(1).replace("%25", "%")),
        port.isEmpty() ? -1 : Integer.parseInt(port),
        UrlLogin.fromWire(decode(path)),
        group(address, 4));
  }

  /** Takes a name in any script, or an address with or without brackets. */
  public static String host(String host) {
    if (host.startsWith("[") && host.endsWith("]")) {
      return host.substring(1, host.length() - 1);
    }
    return host.chars().allMatch(c -> c < 0x80) ? host : IDN.toASCII(host);
  }

  /** Returns host and port as a URL or a Host header has them. */
  public String authority() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  /** Returns path and query as a request line has them. */
  public String target() {
    return "/" + encode(path, "%?#") + (query.isEmpty() ? "" : "?" + encode(query, "#"));
  }

  public Url withLogin(UrlLogin other) {
    return new Url(scheme, other, host, port, path, query);
  }

  public Url withPort(int other) {
    return new Url(scheme, login, host, other, path, query);
  }

  /** Leaves out the account, and the query, which may hold a token. */
  @Override
  public String toString() {
    return scheme + "://" + authority() + (path.isEmpty() ? "" : "/" + path);
  }

  public static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }

  private static String group(Matcher matcher, int group) {
    return matcher.group(group) == null ? "" : matcher.group(group);
  }

  private static String decode(String text) {
    return ESCAPE
        .matcher(UrlLogin.toWire(text))
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  private static String encode(String text, String reserved) {
    StringBuilder encoded = new StringBuilder();
    String bytes = UrlLogin.toWire(text);
    for (int i = 0; i < bytes.length(); i++) {
      char next = bytes.charAt(i);
      boolean plain = next > ' ' && next < 0x7F && reserved.indexOf(next) < 0;
      encoded.append(plain ? String.valueOf(next) : String.format("%%%02X", (int) next));
    }
    return encoded.toString();
  }
}
