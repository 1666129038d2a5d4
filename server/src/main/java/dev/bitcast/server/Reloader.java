package dev.bitcast.server;

import dev.bitcast.server.config.Cluster;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Configuration.Admin;
import dev.bitcast.server.config.Configuration.Tls;
import dev.bitcast.server.config.ConfigurationReader;
import dev.bitcast.server.config.SettingsStatus;
import dev.bitcast.server.config.SettingsStatus.ReloadFailure;
import dev.bitcast.server.net.ServerTls;
import dev.bitcast.text.Printable;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the settings and certificate in force, and replaces them. Its reads of files block. */
final class Reloader {
  private static final Logger LOG = LoggerFactory.getLogger(Caster.class);

  private static final Duration REMINDER = Duration.ofDays(1);

  private final ConfigurationReader reader;
  private final Clock clock;
  private volatile Configuration configuration;
  private volatile @Nullable ServerTls tls;
  private volatile @Nullable ReloadFailure failure;
  private List<Object> loadedStamps;
  private List<Object> seenStamps;
  private String lastFailure = "";
  private String certificateWarning = "";
  private Instant warnedAt = Instant.MIN;

  Reloader(ConfigurationReader reader, Clock clock) throws IOException {
    this.clock = clock;
    this.reader = reader;
    Object fileStamp = stamp(reader.file());
    configuration = reader.read();
    loadedStamps = stamps(fileStamp, configuration.tls());
    seenStamps = loadedStamps;
    tls = load(configuration.tls());
    warnOfCertificate();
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
    return new SettingsStatus(failure, current == null ? null : current.validity(), List.of());
  }

  /**
   * Reloads once changed files have stayed the same for two calls, so none is read half written.
   */
  synchronized void poll() {
    List<Object> stamps = stamps(stamp(reader.file()), configuration.tls());
    boolean settled = stamps.equals(seenStamps);
    boolean changed = !stamps.equals(loadedStamps);
    seenStamps = stamps;
    if (settled && (changed || failure != null)) {
      try {
        reload();
      } catch (IOException e) {
        String report = stamps + String.valueOf(e.getMessage());
        // It is tried again, as the fault may lie outside the files, but reported once.
        if (!report.equals(lastFailure)) {
          LOG.error("Keeping the old settings: {}", Printable.line(String.valueOf(e.getMessage())));
        }
        lastFailure = report;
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
    ServerTls current = tls;
    Instant now = clock.instant();
    String warning = current == null ? "" : current.validity().warningAt(now).orElse("");
    if (!warning.isEmpty()
        && (!warning.equals(certificateWarning) || now.isAfter(warnedAt.plus(REMINDER)))) {
      LOG.warn("{}", warning);
      warnedAt = now;
    }
    certificateWarning = warning;
  }

  private void replace() throws IOException {
    Object fileStamp = stamp(reader.file());
    Configuration read;
    try {
      read = withBoundPorts(reader.read());
    } catch (IOException e) {
      renewCertificate();
      throw e;
    }
    List<Object> stamps = stamps(fileStamp, read.tls());
    tls = load(read.tls());
    configuration = read;
    loadedStamps = stamps;
    lastFailure = "";
    LOG.info("Reloaded the settings");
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
        read.named(),
        read.patterns(),
        read.limits());
  }

  private static @Nullable ServerTls load(@Nullable Tls files) throws IOException {
    return files == null ? null : ServerTls.read(files.certificate(), files.key());
  }

  private static List<Object> stamps(Object fileStamp, @Nullable Tls files) {
    List<Object> stamps = new ArrayList<>(List.of(fileStamp));
    if (files != null) {
      stamps.add(stamp(files.certificate()));
      stamps.add(stamp(files.key()));
    }
    return stamps;
  }

  /** Follows links, which is how renewed certificates are often put in place. */
  private static Object stamp(@Nullable Path file) {
    try {
      return file == null ? "" : Files.readAttributes(file, "size,lastModifiedTime,fileKey");
    } catch (IOException missing) {
      return "";
    }
  }
}
