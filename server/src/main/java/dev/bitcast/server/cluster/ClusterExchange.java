package dev.bitcast.server.cluster;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.server.cluster.Arbiter.Outcome;
import dev.bitcast.server.config.Cluster;
import dev.bitcast.server.config.Limits;
import dev.bitcast.server.config.NatsServer;
import dev.bitcast.server.stream.Description;
import dev.bitcast.server.stream.Exchange;
import dev.bitcast.server.stream.Membership;
import dev.bitcast.server.stream.Packet;
import dev.bitcast.server.stream.Uptime;
import io.nats.client.Options;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.security.SecureRandom;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The exchange of a caster in a cluster. Streams travel on plain NATS subjects and never wait for
 * JetStream, which takes many seconds to choose a leader and only has to settle claims.
 */
public final class ClusterExchange implements Exchange, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterExchange.class);
  private static final long COMPLAINT_MILLIS = 60_000;

  private final Uptime uptime;
  private final Supplier<Limits> limits;
  private final Broker broker;
  private final Node node;
  private final Leases leases;
  private final Arbiter arbiter;
  private final Supervisor supervisor;
  // Apart, so that a new upload never waits behind thousands of renewals.
  private final ExecutorService claims = pool("bitcast-claims", 8);
  private final ExecutorService renewals = pool("bitcast-renewals", 2);
  private final AtomicLong complainedAt = new AtomicLong(-COMPLAINT_MILLIS);
  private long serials;

  private ClusterExchange(Uptime uptime, Supplier<Cluster> settings, Supplier<Limits> limits) {
    this.uptime = uptime;
    this.limits = limits;
    Subjects subjects = new Subjects(settings.get().name());
    broker = new Broker(settings, this::receive, this::complain);
    node =
        new Node(
            new SecureRandom().nextLong(),
            subjects,
            uptime,
            Uptime.fromNow(System::nanoTime),
            broker::publish);
    leases = new Leases(subjects.bucket(), broker);
    arbiter = new Arbiter(node, broker, leases);
    supervisor = new Supervisor(node, broker, leases);
    broker.subscribe(subjects.everyNode());
    broker.subscribe(subjects.node(node.id));
  }

  /** Reads the files that the settings name, and connects to nothing. */
  public static void check(Cluster settings) throws IOException {
    for (NatsServer server : settings.servers()) {
      NatsSecurity.apply(settings, server, Options.builder());
    }
  }

  /**
   * Joins a cluster, or if NATS is unreachable starts alone and joins later. It blocks.
   *
   * @throws IOException if NATS refuses the credentials or TLS, or has JetStream off
   */
  public static ClusterExchange open(
      Uptime uptime, Supplier<Cluster> settings, Supplier<Limits> limits) throws IOException {
    ClusterExchange exchange = new ClusterExchange(uptime, settings, limits);
    try {
      exchange.supervisor.start(exchange::tick);
      return exchange;
    } catch (Misconfigured | RuntimeException e) {
      exchange.close();
      throw e;
    } catch (InterruptedException e) {
      exchange.close();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while joining the cluster");
    }
  }

  @Override
  public CompletionStage<Claim> claim(String mountpoint, long staleMillis, Runnable onReplaced) {
    synchronized (node) {
      if (claims.isShutdown() || !node.directory.makeRoom(mountpoint, limits.get().mountpoints())) {
        return completedFuture(Denial.FULL);
      }
      OwnSource holder = node.directory.mount(mountpoint).own;
      if (holder != null && node.challenge(holder.id.serial(), staleMillis)) {
        return completedFuture(Denial.IN_USE);
      }
      OwnSource source =
          new OwnSource(new SourceId(node.id, ++serials), mountpoint, staleMillis, onReplaced);
      node.directory.add(source);
      List<SourceId> rivals =
          node.directory.mount(mountpoint).remotes.stream().map(rival -> rival.id).toList();
      source.replaces = rivals.isEmpty() ? null : rivals.get(0);
      return CompletableFuture.supplyAsync(() -> admit(source, rivals), claims)
          .thenCompose(this::onceKnown);
    }
  }

  @Override
  public Runnable subscribe(String mountpoint, Consumer<Packet> subscriber) {
    synchronized (node) {
      SharedMountpoint mount = node.directory.mount(mountpoint);
      if (mount.subscribers.isEmpty()) {
        broker.subscribe(node.subjects.stream(mountpoint));
        mount.asked = null;
      }
      mount.subscribe(subscriber);
      return () -> unsubscribe(mount, subscriber);
    }
  }

  @Override
  public CompletionStage<?> subscribed(String mountpoint) {
    synchronized (node) {
      SharedMountpoint mount = node.directory.listed.get(mountpoint);
      if (mount == null || !(mount.source() instanceof RemoteSource source)) {
        return completedFuture(true);
      }
      if (mount.asked == null) {
        mount.asked = arbiter.reached(source.id.node());
      }
      return mount.asked;
    }
  }

  @Override
  public @Nullable Status status(String mountpoint) {
    return node.directory.listed.get(mountpoint);
  }

  @Override
  public Collection<? extends Status> statuses() {
    return Collections.unmodifiableCollection(node.directory.listed.values());
  }

  @Override
  public Membership membership() {
    return supervisor.membership();
  }

  /**
   * Tells the other nodes, so that this one's mountpoints are free at once, and ends the threads.
   * It blocks, and an interrupt does not cut it short.
   */
  @Override
  public void close() {
    // On a thread that nobody interrupts, as the NATS client closes only halfway on one that is.
    ThreadFactory threads = new DefaultThreadFactory("bitcast-cluster-close", true);
    CompletableFuture.runAsync(this::leave, task -> threads.newThread(task).start()).join();
  }

  private void leave() {
    try {
      supervisor.stop();
      synchronized (node) {
        claims.shutdownNow();
        renewals.shutdownNow();
        node.leave();
      }
      broker.close();
      claims.awaitTermination(Supervisor.STOP_MILLIS, MILLISECONDS);
      renewals.awaitTermination(Supervisor.STOP_MILLIS, MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void unsubscribe(SharedMountpoint mount, Consumer<Packet> subscriber) {
    synchronized (node) {
      if (mount.subscribers.remove(subscriber) && mount.subscribers.isEmpty()) {
        broker.unsubscribe(node.subjects.stream(mount.mountpoint()));
        node.directory.removeIfUnused(mount);
      }
    }
  }

  private void receive(io.nats.client.Message message) {
    Envelope envelope;
    try {
      envelope = Envelope.decode(message.getData());
    } catch (IllegalArgumentException e) {
      complain("Ignoring a message from NATS: " + e.getMessage());
      return;
    }
    try {
      node.receive(envelope, message.getReplyTo());
    } catch (RuntimeException fault) {
      // The client would swallow it.
      LOG.error("A message from NATS caused a fault", fault);
    }
  }

  private Claim admit(OwnSource source, List<SourceId> rivals) {
    if (!settle(source, rivals)) {
      node.end(source);
      return Denial.IN_USE;
    }
    node.grant(source);
    return new Upload(node, source, node.subjects.stream(source.mountpoint));
  }

  /** Holds a grant back until the other nodes have heard of it, so that none refuses a rover. */
  private CompletionStage<Claim> onceKnown(Claim claim) {
    List<Long> others;
    synchronized (node) {
      others = claim instanceof Publisher ? node.peers.nodes() : List.of();
    }
    return CompletableFuture.allOf(
            others.stream().map(arbiter::reached).toArray(CompletableFuture<?>[]::new))
        .thenApply(heard -> claim);
  }

  /** Returns whether the source may have, or keep, its mountpoint. */
  private boolean settle(OwnSource source, List<SourceId> rivals) {
    Outcome outcome = Outcome.UNCONFIRMED;
    try {
      outcome = arbiter.decide(source, rivals);
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
      outcome = Outcome.LOST;
    } catch (RuntimeException fault) {
      LOG.error("A lease caused a fault", fault);
    }
    // At random, so that bases that came together are not renewed together.
    long third = Leases.TERM.toMillis() / 3;
    long wait =
        outcome == Outcome.HELD ? ThreadLocalRandom.current().nextLong(third, 2 * third) : 0;
    synchronized (node) {
      source.settling = false;
      source.renewAt = node.peers.now() + wait;
    }
    return outcome != Outcome.LOST;
  }

  private void tick() {
    synchronized (node) {
      node.directory.forgetSourcesGoneFor(limits.get().sourceGraceMillis());
      for (OwnSource source : List.copyOf(node.directory.ownSources())) {
        if (source.granted && !source.settling) {
          review(source);
        }
      }
    }
  }

  /** Two sources come to share a mountpoint when one was let in during an outage. */
  private void review(OwnSource source) {
    boolean disputed = !node.directory.mount(source.mountpoint).remotes.isEmpty();
    if (disputed && source.isSilentFor(source.staleMillis, uptime.millis())) {
      node.replace(source);
    } else if ((disputed || node.peers.now() >= source.renewAt) && leases.isAvailable()) {
      source.settling = true;
      renewals.execute(
          () -> {
            if (node.isOpen(source) && !settle(source, List.of())) {
              node.replace(source);
            }
          });
    }
  }

  private void complain(String complaint) {
    long last = complainedAt.get();
    long now = node.peers.now();
    if (now - last >= COMPLAINT_MILLIS && complainedAt.compareAndSet(last, now)) {
      LOG.warn("{}", complaint);
    }
  }

  private static ExecutorService pool(String name, int threads) {
    return Executors.newFixedThreadPool(threads, new DefaultThreadFactory(name, true));
  }

  private record Upload(Node node, OwnSource source, String subject) implements Publisher {
    @Override
    public void publish(Packet packet) {
      node.publish(source, subject, packet);
    }

    @Override
    public void describe(Description description) {
      node.describe(source, description);
    }

    @Override
    public void close() {
      node.end(source);
    }
  }
}
