package dev.bitcast.server.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import io.nats.client.Connection;
import io.nats.client.JetStreamApiException;
import io.nats.client.KeyValue;
import io.nats.client.KeyValueManagement;
import io.nats.client.KeyValueOptions;
import io.nats.client.api.KeyValueConfiguration;
import io.nats.client.api.KeyValueEntry;
import io.nats.client.api.StorageType;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Who holds each mountpoint, in a JetStream bucket. Its calls block. After one has failed, the
 * others fail at once until {@link #probe} gets through, so that uploads do not queue up.
 */
final class Leases {
  /** A lease is void once its node has gone; running out only clears it away. */
  static final Duration TERM = Duration.ofMinutes(5);

  static final String SILENT =
      "JetStream does not answer; it needs most of its servers, and a leader";

  private static final KeyValueOptions OPTIONS =
      KeyValueOptions.builder().jsRequestTimeout(Duration.ofSeconds(2)).build();

  /** No mountpoint's key has a dot. */
  private static final String PROBE_KEY = "bitcast.probe";

  private static final int OFF_FOR_ACCOUNT = 10039;
  private static final int NO_SUCH_STREAM = 10059;
  private static final int WRONG_REVISION = 10071;
  private static final int SINGLE_SERVER = 10074;
  private static final int OFF = 10076;

  /** What newer clustered servers say in place of {@link #WRONG_REVISION} while a write is open. */
  private static final int RIVAL_WRITE = 10164;

  record Lease(SourceId holder, long revision) {}

  private record Bucket(Connection connection, KeyValue store) {}

  private final String name;
  private final Broker broker;
  private final AtomicReference<@Nullable Bucket> bucket = new AtomicReference<>();

  Leases(String name, Broker broker) {
    this.name = name;
    this.broker = broker;
  }

  boolean isAvailable() {
    Bucket open = bucket.get();
    return open != null && open.connection.getStatus() == Connection.Status.CONNECTED;
  }

  /** Opens or creates the bucket if need be, and writes to it, which takes a majority. */
  void probe() throws IOException {
    Connection connection = broker.connection();
    try {
      Bucket open = bucket.get();
      if (open == null || !open.connection.equals(connection)) {
        open = new Bucket(connection, open(connection));
      }
      open.store.put(PROBE_KEY, new byte[0]);
      bucket.set(open);
    } catch (IOException | JetStreamApiException | IllegalStateException e) {
      bucket.set(null);
      if (code(e) == OFF
          || code(e) == OFF_FOR_ACCOUNT
          || !connection.getServerInfo().isJetStreamAvailable()) {
        throw new Misconfigured(
            "JetStream is off in NATS, and a cluster needs it: start nats-server with -js, and"
                + " enable it for the account",
            e);
      }
      throw new IOException(
          code(e) == 0 ? SILENT : "JetStream refuses: " + NatsDialer.reason(e), e);
    }
  }

  @Nullable Lease read(String mountpoint) throws IOException {
    Bucket open = available();
    try {
      KeyValueEntry entry = open.store.get(Subjects.token(mountpoint));
      return entry == null
          ? null
          : new Lease(
              SourceId.parse(requireNonNullElse(entry.getValueAsString(), "")),
              entry.getRevision());
    } catch (IOException | JetStreamApiException | IllegalStateException e) {
      throw failed(open, e);
    }
  }

  /** Writes a lease, unless the one that was read has changed since. */
  boolean write(String mountpoint, SourceId holder, @Nullable Lease read) throws IOException {
    Bucket open = available();
    String key = Subjects.token(mountpoint);
    byte[] value = holder.text().getBytes(US_ASCII);
    try {
      if (read == null) {
        open.store.create(key, value);
      } else {
        open.store.update(key, value, read.revision);
      }
      return true;
    } catch (IOException | JetStreamApiException | IllegalStateException e) {
      if (code(e) == WRONG_REVISION || code(e) == RIVAL_WRITE) {
        return false;
      }
      throw failed(open, e);
    }
  }

  private KeyValue open(Connection connection) throws IOException, JetStreamApiException {
    try {
      return connection.keyValue(name, OPTIONS);
    } catch (IOException e) {
      if (code(e) != NO_SUCH_STREAM) {
        throw e;
      }
    }
    KeyValueManagement buckets = connection.keyValueManagement(OPTIONS);
    KeyValueConfiguration.Builder settings =
        KeyValueConfiguration.builder().name(name).ttl(TERM).storageType(StorageType.File);
    try {
      buckets.create(settings.replicas(3).build());
    } catch (JetStreamApiException e) {
      if (code(e) != SINGLE_SERVER) {
        throw e;
      }
      buckets.create(settings.replicas(1).build());
    }
    return connection.keyValue(name, OPTIONS);
  }

  private Bucket available() throws IOException {
    Bucket open = bucket.get();
    if (open == null) {
      throw new IOException("JetStream is not available");
    }
    return open;
  }

  private IOException failed(Bucket used, Exception cause) {
    bucket.compareAndSet(used, null);
    return new IOException(cause);
  }

  private static int code(Exception failure) {
    Throwable cause = failure.getCause() != null ? failure.getCause() : failure;
    return cause instanceof JetStreamApiException refusal ? refusal.getApiErrorCode() : 0;
  }
}
