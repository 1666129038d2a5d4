package dev.bitcast.server.config;

import static java.util.Comparator.naturalOrder;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The time in which every certificate of a chain is valid. */
public record CertificateValidity(Instant starts, Instant expires) {
  /** Automatic renewal has had its tries by then, and a person still has time to act. */
  private static final Duration NOTICE = Duration.ofDays(14);

  public static CertificateValidity of(List<X509Certificate> chain) {
    return new CertificateValidity(
        chain.stream().map(c -> c.getNotBefore().toInstant()).max(naturalOrder()).orElseThrow(),
        chain.stream().map(c -> c.getNotAfter().toInstant()).min(naturalOrder()).orElseThrow());
  }

  public boolean isValidAt(Instant now) {
    return !now.isBefore(starts) && !now.isAfter(expires);
  }

  /** Says that the chain is not valid, or soon will not be. */
  public Optional<String> warningAt(Instant now) {
    if (now.isAfter(expires)) {
      return Optional.of("the TLS certificate expired at " + expires);
    }
    if (now.isBefore(starts)) {
      return Optional.of("the TLS certificate is not valid before " + starts);
    }
    return now.plus(NOTICE).isAfter(expires)
        ? Optional.of("the TLS certificate expires soon, at " + expires)
        : Optional.empty();
  }
}
