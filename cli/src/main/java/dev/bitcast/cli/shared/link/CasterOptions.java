package dev.bitcast.cli.shared.link;

import dev.bitcast.client.Link;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.client.NtripVersion;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to reach a caster. */
public class CasterOptions {
  public static final String PASSWORD = "BITCAST_PASSWORD";

  /** No one waits this many seconds, so a larger number is one of str2str's milliseconds. */
  static final int LIKELY_MILLISECONDS = 1000;

  @Option(
      names = "--ntrip-version",
      paramLabel = "1|2",
      description = "Ask a caster in this version only.")
  private @Nullable Integer version;

  @Option(
      names = "--ca",
      paramLabel = "PEM",
      description = "For ntrips, trust these certificates in place of the system's.")
  private @Nullable Path authority;

  @Option(names = "--cert", paramLabel = "PEM", description = "For ntrips, a client certificate.")
  private @Nullable Path certificate;

  @Option(
      names = "--key",
      paramLabel = "PEM",
      description = "The key of --cert, if that is in another file.")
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
  public final LinkBuilder builder(String link, boolean isOutput, @Nullable String password) {
    Str2strForms.refuseLink(link, isOutput);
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
    return isSecure(link) ? withCertificates(builder) : builder;
  }

  /** Throws {@link IllegalArgumentException} where a user would wrongly count on TLS or a proxy. */
  public final void requireUsefulFor(List<String> links) {
    if ((authority != null || certificate != null || key != null)
        && links.stream().noneMatch(CasterOptions::isSecure)) {
      throw new IllegalArgumentException(
          "--ca, --cert and --key need a link with TLS, which is ntrips://");
    }
    if (proxy != null && links.stream().noneMatch(Links::isCaster)) {
      throw new IllegalArgumentException(
          "--proxy needs a link to a caster, which is ntrip:// or ntrips://");
    }
  }

  /** Warns of each option that can have no effect on these links and files. */
  public final void warnIfUselessFor(List<String> links) {
    if (links.stream().noneMatch(Links::isCaster)) {
      warnIf(version != null, "--ntrip-version has no effect without a caster, which is ntrip://");
      warnIf(proxy != null, "--proxy has no effect without a caster, which is ntrip://");
      warnIf(
          authority != null || certificate != null || key != null,
          "--ca, --cert and --key have no effect without ntrips://");
    }
    warnIf(
        timeout != null && links.stream().noneMatch(Links::isLive),
        "--timeout has no effect on a file");
    warnIf(
        timeout != null && timeout >= LIKELY_MILLISECONDS,
        "--timeout is in seconds, not milliseconds");
  }

  static void warnIf(boolean applies, String warning) {
    if (applies) {
      LinkLog.LOG.warn(warning);
    }
  }

  private static boolean isSecure(String link) {
    return link.matches("(?is)\\s*ntrips:.*");
  }

  /** Takes the environment's password only if a user is named, so an open caster never gets it. */
  public final LinkBuilder download(String link) {
    return builder(link, false, link.contains("@") ? System.getenv(PASSWORD) : null);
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
