package dev.bitcast.server;

import dev.bitcast.server.config.Cluster;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Configuration.Admin;
import dev.bitcast.server.config.Configuration.Tls;
import dev.bitcast.server.config.ConfigurationReader;
import dev.bitcast.server.config.SettingsStatus;
import dev.bitcast.server.config.SettingsStatus.ReloadFailure;
import dev.bitcast.server.net.ServerTls;
import dev.bitcast.server.review.PortReview;
import dev.bitcast.server.review.RightsReview;
import dev.bitcast.text.Printable;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the settings and certificate in force, and replaces them. Its reads of files block. */
final class Reloader {
  private static final Logger LOG = LoggerFactory.getLogger(Caster.class);

  private static final int POLLS_PER_RETRY = 5;
  private static final Duration REMINDER = Duration.ofDays(1);

  private final ConfigurationReader reader;
  private final Clock clock;
  private volatile Configuration configuration;
  private volatile @Nullable ServerTls tls;
  private volatile @Nullable ReloadFailure failure;
  private volatile List<String> deadSettings;
  private Map<Path, Object> loadedStamps;
  private Map<Path, Object> seenStamps;
  private Map<Path, Object> failedStamps = Map.of();
  private String lastFailure = "";
  private int pollsSinceTry;
  private String certificateWarning = "";
  private Instant warnedAt = Instant.MIN;

  Reloader(ConfigurationReader reader, Clock clock) throws IOException {
    this.clock = clock;
    this.reader = reader;
    Map<Path, Object> before = stamps(null, Map.of());
    configuration = reader.read();
    loadedStamps = stamps(configuration, before);
    seenStamps = loadedStamps;
    tls = load(configuration.tls());
    deadSettings = review(configuration);
  }

  /** Returns all that the operator should hear of the settings in force. */
  List<String> warnings() {
    return Stream.concat(certificateWarning().stream(), deadSettings.stream()).toList();
  }

  synchronized void logWarnings() {
    warnOfCertificate();
    deadSettings.forEach(warning -> LOG.warn("{}", warning));
  }

  Configuration configuration() {
    return configuration;
  }

  @Nullable SslContext tls() {
    ServerTls current = tls;
    return current == null ? null : current.context();
  }

  SettingsStatus status() {
    ServerTls current = tls;
    return new SettingsStatus(failure, current == null ? null : current.validity(), deadSettings);
  }

  /**
   * Reloads once changed files have stayed the same for two calls, so none is read half written.
   */
  synchronized void poll() {
    Map<Path, Object> stamps = stamps(configuration, Map.of());
    boolean settled = stamps.equals(seenStamps);
    boolean outdated = !stamps.equals(loadedStamps) || failure != null;
    // What has failed is tried again now and then, as the fault may lie outside the files.
    boolean due = !stamps.equals(failedStamps) || ++pollsSinceTry >= POLLS_PER_RETRY;
    seenStamps = stamps;
    if (settled && outdated && due) {
      pollsSinceTry = 0;
      try {
        reload();
      } catch (IOException e) {
        String message = Printable.line(String.valueOf(e.getMessage()));
        if (!stamps.equals(failedStamps) || !message.equals(lastFailure)) {
          LOG.error("Keeping the old settings: {}", message);
        }
        failedStamps = stamps;
        lastFailure = message;
      }
    }
    warnOfCertificate();
  }

  synchronized void reload() throws IOException {
    try {
      replace();
      failure = null;
    } catch (IOException e) {
      ReloadFailure before = failure;
      failure =
          new ReloadFailure(
              before == null ? clock.instant() : before.since(),
              Printable.line(String.valueOf(e.getMessage())));
      throw e;
    }
  }

  /** Warns when the certificate's state changes, and again every day. */
  private void warnOfCertificate() {
    Instant now = clock.instant();
    String warning = certificateWarning().orElse("");
    if (!warning.isEmpty()
        && (!warning.equals(certificateWarning) || now.isAfter(warnedAt.plus(REMINDER)))) {
      LOG.warn("{}", warning);
      warnedAt = now;
    }
    certificateWarning = warning;
  }

  private void replace() throws IOException {
    Map<Path, Object> before = stamps(configuration, Map.of());
    Configuration read;
    try {
      read = withBoundPorts(reader.read());
    } catch (IOException e) {
      renewCertificate();
      throw e;
    }
    Map<Path, Object> stamps = stamps(read, before);
    tls = load(read.tls());
    configuration = read;
    loadedStamps = stamps;
    failedStamps = Map.of();
    deadSettings = review(read);
    LOG.info("Reloaded the settings");
    logWarnings();
  }

  /** A mistake in the configuration file must not let the certificate run out. */
  private void renewCertificate() {
    try {
      tls = load(configuration.tls());
    } catch (IOException e) {
      LOG.debug("Keeping the old certificate: {}", e.getMessage());
    }
  }

  /** Ports stay as they were bound, and so does the token of an admin port that would move. */
  private Configuration withBoundPorts(Configuration read) {
    Tls oldTls = configuration.tls();
    Admin oldAdmin = configuration.admin();
    boolean tlsMoved =
        !Objects.equals(
            oldTls == null ? null : oldTls.listen(),
            read.tls() == null ? null : read.tls().listen());
    boolean adminMoved =
        !Objects.equals(
            oldAdmin == null ? null : oldAdmin.listen(),
            read.admin() == null ? null : read.admin().listen());
    if (tlsMoved || adminMoved || !read.listen().equals(configuration.listen())) {
      LOG.warn("A port that is added, moved or removed takes a restart");
    }
    Cluster oldCluster = configuration.cluster();
    boolean clusterChanged =
        !Objects.equals(
            oldCluster == null ? null : oldCluster.name(),
            read.cluster() == null ? null : read.cluster().name());
    if (clusterChanged) {
      LOG.warn("Joining, leaving or renaming a cluster takes a restart");
    }
    return new Configuration(
        configuration.listen(),
        tlsMoved ? oldTls : read.tls(),
        adminMoved ? oldAdmin : read.admin(),
        clusterChanged ? oldCluster : read.cluster(),
        read.balancers(),
        read.records(),
        read.accounts(),
        read.accountFiles(),
        read.loginService(),
        read.named(),
        read.patterns(),
        read.limits());
  }

  private static @Nullable ServerTls load(@Nullable Tls files) throws IOException {
    return files == null ? null : ServerTls.read(files);
  }

  /** Stamps the files in use. A stamp from before a file was read cannot hide a later change. */
  private Map<Path, Object> stamps(@Nullable Configuration settings, Map<Path, Object> before) {
    List<@Nullable Path> files = new ArrayList<>();
    files.add(reader.file());
    if (settings != null) {
      files.addAll(settings.accountFiles());
      if (settings.tls() != null) {
        files.add(settings.tls().certificate());
        files.add(settings.tls().key());
      }
    }
    Map<Path, Object> stamps = new HashMap<>();
    for (Path file : files) {
      if (file != null) {
        stamps.put(file, before.containsKey(file) ? before.get(file) : stamp(file));
      }
    }
    return stamps;
  }

  private List<String> review(Configuration settings) {
    boolean decidedElsewhere = reader.hasDecider() || settings.loginService() != null;
    List<String> warnings = new ArrayList<>(PortReview.warnings(settings));
    if (reader.hasDecider() && settings.loginService() != null) {
      warnings.add("login-service is never asked, as the program decides the logins");
    }
    // Without a file, the program or the options say who uploads.
    warnings.addAll(
        RightsReview.warnings(settings, decidedElsewhere, reader.file() == null, clock.instant()));
    return warnings.stream().map(Printable::line).toList();
  }

  private Optional<String> certificateWarning() {
    return Optional.ofNullable(tls)
        .map(ServerTls::validity)
        .flatMap(validity -> validity.warningAt(clock.instant()));
  }

  /** Follows links, which is how renewed certificates are often put in place. */
  private static Object stamp(Path file) {
    try {
      return Files.readAttributes(file, "size,lastModifiedTime,fileKey");
    } catch (IOException missing) {
      return "";
    }
  }
}
