package dev.bitcast.server.config;

import dev.bitcast.server.yaml.Section;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The operator's own HTTP service, which decides the logins of names that are no account.
 *
 * @param token proves the caster to the service
 * @param cache how long a yes is used without asking again
 * @param outage how old a yes may be that is used while the service is down
 */
public record LoginService(
    URI url, @Nullable String token, Duration timeout, Duration cache, Duration outage) {

  /** The longest wait for a decision from outside. */
  public static final int MAX_TIMEOUT_SECONDS = 20;

  public static final int TIMEOUT_SECONDS = 5;

  static LoginService read(Section section) {
    String token = section.value("token", LoginService::token);
    int timeout = section.integer("timeout-seconds", 1, MAX_TIMEOUT_SECONDS, TIMEOUT_SECONDS);
    int cache = section.integer("cache-seconds", 0, 86_400, 60);
    int outage = section.integer("outage-seconds", 0, 30 * 86_400, 3600);
    return new LoginService(
        section.required("url", LoginService::url),
        token,
        Duration.ofSeconds(timeout),
        Duration.ofSeconds(cache),
        Duration.ofSeconds(outage));
  }

  private static URI url(String text) {
    try {
      URI url = new URI(text);
      if (text.matches("https?://.*")
          && url.getHost() != null
          && url.getUserInfo() == null
          && url.getPort() <= 65_535) {
        return url;
      }
    } catch (URISyntaxException malformed) {
      // Its message quotes the URL, which may hold a secret.
    }
    throw new IllegalArgumentException(
        "must be like http://127.0.0.1:8080/login or https://HOST/login, without a user name");
  }

  private static String token(String text) {
    if (!text.matches("[!-~]{1,4096}")) {
      throw new IllegalArgumentException("must be up to 4096 ASCII characters without blanks");
    }
    return text;
  }

  @Override
  public String toString() {
    return "LoginService"; // The token and the URL's query are secrets.
  }
}
