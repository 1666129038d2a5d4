package dev.bitcast.server.cluster;

import dev.bitcast.server.config.Cluster;
import dev.bitcast.server.config.NatsServer;
import dev.bitcast.text.Printable;
import io.nats.client.AuthenticationException;
import io.nats.client.Connection;
import io.nats.client.ConnectionListener.Events;
import io.nats.client.ErrorListener;
import io.nats.client.Nats;
import io.nats.client.Options;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Opens connections to NATS, with the settings and files as they are then. One thread uses it. */
final class NatsDialer {
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  private final Supplier<Cluster> settings;
  private final ExecutorService executor;
  private final ThreadFactory threads = new DefaultThreadFactory("bitcast-nats", true);
  private final Runnable onLoss;
  private final Consumer<String> onComplaint;
  private List<String> discovered = List.of();
  private String lastUsed = "";
  private volatile boolean stopped;

  /** {@code onComplaint} gets the errors that NATS sends, such as for a forbidden subject. */
  NatsDialer(
      Supplier<Cluster> settings,
      ExecutorService executor,
      Runnable onLoss,
      Consumer<String> onComplaint) {
    this.settings = settings;
    this.executor = executor;
    this.onLoss = onLoss;
    this.onComplaint = onComplaint;
  }

  /** Tries each server once, in random order so that nodes spread out. */
  Connection connect() throws IOException, InterruptedException {
    Cluster cluster = settings.get();
    List<NatsServer> servers = new ArrayList<>(cluster.servers());
    Collections.shuffle(servers);
    NatsServer model = servers.get(0);
    for (String address : discovered) {
      if (servers.stream().noneMatch(server -> server.address().equals(address))) {
        servers.add(new NatsServer(address, model.tls(), model.user(), model.secret()));
      }
    }
    // The one that has just failed may be hanging.
    servers.sort(Comparator.comparing(server -> server.address().equals(lastUsed)));
    IOException failure = null;
    for (NatsServer server : servers) {
      if (stopped) {
        throw new IOException("the caster is closing");
      }
      try {
        Connection connection = connect(cluster, server);
        lastUsed = server.address();
        return connection;
      } catch (IOException e) {
        if (failure == null
            || (e instanceof Misconfigured && !(failure instanceof Misconfigured))) {
          failure = e;
        }
      }
    }
    throw Objects.requireNonNull(failure);
  }

  /** Lets the attempt under way be the last. Any thread may call it. */
  void stop() {
    stopped = true;
  }

  /** Remembers the other servers that this one knows, so that one address is enough to go on. */
  void learnFrom(Connection connection) {
    discovered =
        List.copyOf(
            Objects.requireNonNullElse(connection.getServerInfo().getConnectURLs(), List.of()));
  }

  static String reason(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof UnknownHostException) {
      return "the host is unknown";
    }
    return root instanceof TimeoutException || root.getMessage() == null
        ? "no answer"
        : Printable.line(root.getMessage());
  }

  private Connection connect(Cluster cluster, NatsServer server)
      throws IOException, InterruptedException {
    Failures failures = new Failures();
    Options.Builder options =
        Options.builder()
            .server("nats://" + server.address())
            .connectionName(cluster.name())
            .connectionTimeout(TIMEOUT)
            // The client's own reconnect would deliver all that was queued when the link broke.
            .noReconnect()
            // So would the kernel, after a close that lingers.
            .socketSoLinger(0)
            // A full queue blocks the publisher. The broker's ping bounds it in time instead.
            .maxMessagesInOutgoingQueue(Integer.MAX_VALUE)
            .socketWriteTimeout(null)
            .noEcho()
            .executor(executor)
            .connectThreadFactory(threads)
            .callbackThreadFactory(threads)
            .errorListener(failures)
            .connectionListener(
                (connection, event) -> {
                  if (event == Events.DISCONNECTED && failures.connected) {
                    onLoss.run();
                  }
                });
    NatsSecurity.apply(cluster, server, options);
    try {
      Connection connection = Nats.connect(options.build());
      failures.connected = true;
      return connection;
    } catch (AuthenticationException e) {
      throw new Misconfigured("NATS at " + server + " refuses the credentials", e);
    } catch (IOException e) {
      throw explain(server, Objects.requireNonNullElse(failures.first, e));
    }
  }

  private static IOException explain(NatsServer server, Exception failure) {
    String reason = reason(failure);
    if (reason.equals("SSL required by server.")) {
      return new Misconfigured("NATS at " + server + " requires TLS; write tls://", failure);
    }
    if (reason.equals("SSL connection wanted by client.")) {
      return new Misconfigured("NATS at " + server + " offers no TLS", failure);
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException
          || (cause instanceof SSLHandshakeException && reason.contains("alert"))) {
        return new Misconfigured("TLS with NATS at " + server + " failed: " + reason, failure);
      }
    }
    return new IOException("NATS at " + server + " is unreachable: " + reason, failure);
  }

  /** The client's own exception says no more than that it could not connect. */
  private final class Failures implements ErrorListener {
    volatile @Nullable Exception first;
    volatile boolean connected;

    @Override
    public void exceptionOccurred(Connection connection, Exception failure) {
      if (first == null) {
        first = failure;
      }
    }

    @Override
    public void slowConsumerDetected(Connection connection, io.nats.client.Consumer consumer) {
      onComplaint.accept("Streams from NATS are being dropped, as this node cannot keep up");
    }

    @Override
    public void errorOccurred(Connection connection, String error) {
      if (connected) {
        onComplaint.accept("NATS says: " + Printable.line(error));
      } else if (first == null) {
        first = new IOException(error);
      }
    }
  }
}
