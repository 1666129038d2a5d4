package dev.bitcast.cli.shared.link;

import dev.bitcast.client.Link;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.client.NtripVersion;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to reach a caster. */
public class CasterOptions {
  public static final String PASSWORD = "BITCAST_PASSWORD";

  private static final Map<String, String> OTHER_SCHEMES =
      Map.of(
          "tcpcli", "write tcp://HOST:PORT",
          "tcpsvr", "write tcp-listen://0.0.0.0:PORT",
          "ntripc", "the caster is 'bitcast serve'",
          "file", "write the path alone",
          "http", "write ntrip://",
          "https", "write ntrips://");

  @Option(names = "--ntrip-version", paramLabel = "1|2", description = "Ask in this version only.")
  private @Nullable Integer version;

  @Option(
      names = "--ca",
      paramLabel = "PEM",
      description = "For ntrips, trust these certificates in place of the system's.")
  private @Nullable Path authority;

  @Option(names = "--cert", paramLabel = "PEM", description = "For ntrips, a client certificate.")
  private @Nullable Path certificate;

  @Option(names = "--key", paramLabel = "PEM", description = "Its key, if that is in another file.")
  private @Nullable Path key;

  @Option(
      names = "--proxy",
      paramLabel = "URL",
      description = "Reach casters through http://[USER:PASSWORD@]HOST:PORT.")
  private @Nullable String proxy;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for a reply (10) or for data (15).")
  private @Nullable Double timeout;

  /**
   * Returns a builder for a link, or throws {@link IllegalArgumentException}.
   *
   * @param password is used if the link is a caster's and has none of its own
   */
  public final LinkBuilder builder(String link, @Nullable String password) {
    String scheme = link.strip().replaceFirst("(?s):.*", "").toLowerCase(Locale.ROOT);
    if (OTHER_SCHEMES.containsKey(scheme)) {
      throw new IllegalArgumentException(OTHER_SCHEMES.get(scheme));
    }
    LinkBuilder builder = Link.builder(link);
    if (timeout != null) {
      Duration limit = Duration.ofMillis((long) (timeout * 1000));
      builder.connectTimeout(limit).silenceTimeout(limit);
    }
    if (!Links.isCaster(link)) {
      return builder;
    }
    if (password != null && !link.matches("(?s)[^/]*//[^:]*:.+@.*")) {
      builder.password(password);
    }
    if (version != null) {
      builder.version(
          switch (version) {
            case 1 -> NtripVersion.V1;
            case 2 -> NtripVersion.V2;
            default -> throw new IllegalArgumentException("--ntrip-version is 1 or 2");
          });
    }
    if (proxy != null) {
      builder.proxy(proxy);
    }
    return scheme.equals("ntrips") ? withCertificates(builder) : builder;
  }

  /** Throws {@link IllegalArgumentException} where a user would wrongly count on TLS or a proxy. */
  public final void requireUsefulFor(List<String> links) {
    if ((authority != null || certificate != null || key != null)
        && links.stream().noneMatch(link -> link.matches("(?is)\\s*ntrips:.*"))) {
      throw new IllegalArgumentException(
          "--ca, --cert and --key need a link with TLS, which is ntrips://");
    }
    if (proxy != null && links.stream().noneMatch(Links::isCaster)) {
      throw new IllegalArgumentException(
          "--proxy needs a link to a caster, which is ntrip:// or ntrips://");
    }
  }

  /** Takes the environment's password only if a user is named, so an open caster never gets it. */
  public final LinkBuilder download(String link) {
    return builder(link, link.contains("@") ? System.getenv(PASSWORD) : null);
  }

  private LinkBuilder withCertificates(LinkBuilder builder) {
    if (authority != null) {
      builder.trustedCertificates(authority);
    }
    if (certificate != null) {
      builder.clientCertificate(certificate, key != null ? key : certificate);
    } else if (key != null) {
      throw new IllegalArgumentException("--key needs --cert");
    }
    return builder;
  }
}
