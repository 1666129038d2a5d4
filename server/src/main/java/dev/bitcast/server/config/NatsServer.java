package dev.bitcast.server.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URL;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a NATS server is.
 *
 * @param address {@code HOST:PORT}
 * @param secret the user's password, or without a user a token
 */
public record NatsServer(
    String address, boolean tls, @Nullable String user, @Nullable String secret) {
  private static final Pattern URL =
      Pattern.compile(
          "(?i)(?:(nats|tls)://)?(?:(?:([^:/]*):(?!//))?((?:(?!://).)+)@)?"
              + "(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(?::(\\d{1,5}))?/?");

  /** Reads URLs that are separated by commas. A refusal does not repeat them: they hold secrets. */
  public static List<NatsServer> parseAll(String urls) {
    return Arrays.stream(urls.split(",", -1)).map(url -> parse(url.strip())).toList();
  }

  private static NatsServer parse(String url) {
    Matcher parts = URL.matcher(url);
    int port =
        url.length() <= 2000 && parts.matches()
            ? Integer.parseInt(requireNonNullElse(parts.group(5), "4222"))
            : 0;
    if (port < 1 || port > 65_535) {
      throw new IllegalArgumentException(
          "a NATS server is written nats://[USER:PASSWORD@]HOST:PORT, or with tls://");
    }
    // The client would take such a name for no host at all.
    if (URI.create("nats://" + parts.group(4)).getHost() == null) {
      throw new IllegalArgumentException("'" + parts.group(4) + "' is no valid host name");
    }
    String user = decode(parts.group(2));
    String secret = decode(parts.group(3));
    return new NatsServer(
        parts.group(4) + ":" + port,
        "tls".equalsIgnoreCase(parts.group(1)),
        user,
        user == null && secret != null ? validToken(secret) : secret);
  }

  /** The NATS client puts a token into JSON as it is. */
  static String validToken(String token) {
    if (!token.matches("[^\"\\\\\\p{Cc}]+")) {
      throw new IllegalArgumentException("a NATS token cannot hold \" or \\");
    }
    return token;
  }

  private static @Nullable String decode(@Nullable String text) {
    if (text == null) {
      return null;
    }
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }

  @Override
  public String toString() {
    return address;
  }
}
