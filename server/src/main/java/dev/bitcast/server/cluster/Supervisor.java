package dev.bitcast.server.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.server.stream.Membership;
import dev.bitcast.server.stream.Membership.State;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a node in its cluster, and knows how it stands. Each duty has a thread, as the connection
 * and JetStream can each hang for seconds while the beat has to go on.
 */
final class Supervisor {
  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
  private static final long TICK_MILLIS = 250;

  /** Longer than any call of the NATS client takes, apart from a name lookup that hangs. */
  static final long STOP_MILLIS = 6000;

  /** One round of a duty, with its pause. */
  private interface Round {
    void run() throws InterruptedException;
  }

  private final Node node;
  private final Broker broker;
  private final Leases leases;
  private final List<Thread> threads = new ArrayList<>();
  private volatile String leaseProblem = Leases.SILENT;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private long probeAt;
  private long beatAt;
  private String loggedProblem = "";
  private int loggedNodes;
  private State loggedState = State.JOINED;

  Supervisor(Node node, Broker broker, Leases leases) {
    this.node = node;
    this.broker = broker;
    this.leases = leases;
  }

  /** Tries once to join, and goes on in the background. It runs {@code chore} once a second. */
  void start(Runnable chore) throws Misconfigured, InterruptedException {
    try {
      join();
      probe();
    } catch (Misconfigured e) {
      throw e;
    } catch (IOException e) {
      LOG.debug("Starting outside the cluster", e);
    }
    repeat("link", this::keepConnected);
    repeat("leases", this::keepLeasesOpen);
    repeat("beat", () -> tick(chore));
  }

  Membership membership() {
    int nodes;
    synchronized (node) {
      nodes = 1 + node.peers.nodes().size();
    }
    String problem = broker.problem();
    if (problem != null) {
      return new Membership(State.UNREACHABLE, 1, problem);
    }
    return leases.isAvailable()
        ? new Membership(State.JOINED, nodes, "")
        : new Membership(State.NO_LEASES, nodes, leaseProblem);
  }

  /** It sends no interrupt: the client swallows one, and may then leave a thread of its own. */
  void stop() throws InterruptedException {
    stopping.countDown();
    broker.stopConnecting();
    for (Thread thread : threads) {
      thread.join(STOP_MILLIS);
    }
  }

  private boolean isStopped() {
    return stopping.getCount() == 0;
  }

  /** Returns false if it is stopped meanwhile. */
  private boolean pause() throws InterruptedException {
    return !stopping.await(TICK_MILLIS, MILLISECONDS);
  }

  private void join() throws IOException, InterruptedException {
    broker.connect();
    node.joined();
  }

  private void probe() throws IOException {
    try {
      leases.probe();
      leaseProblem = Leases.SILENT;
    } catch (IOException e) {
      if (broker.problem() == null) {
        leaseProblem = String.valueOf(e.getMessage());
      }
      throw e;
    }
  }

  private void keepConnected() throws InterruptedException {
    broker.watch();
    try {
      if (broker.problem() != null && !isStopped()) {
        join();
      }
    } catch (IOException e) {
      LOG.debug("Cannot join the cluster: {}", e.getMessage());
    }
  }

  private void keepLeasesOpen() throws InterruptedException {
    if (pause() && (!leases.isAvailable() || node.peers.now() >= probeAt)) {
      probeAt = node.peers.now() + 2 * Peers.BEAT_MILLIS;
      try {
        probe();
      } catch (IOException e) {
        LOG.debug("Cannot reach the leases: {}", e.getMessage());
      }
    }
  }

  private void tick(Runnable chore) throws InterruptedException {
    if (!pause()) {
      return;
    }
    node.expire();
    if (node.peers.now() >= beatAt) {
      beatAt = node.peers.now() + Peers.BEAT_MILLIS - TICK_MILLIS / 2;
      node.beat();
      chore.run();
      log(membership());
    }
  }

  private void log(Membership now) {
    // Only the first of the servers' differing excuses, or an outage would fill the log.
    String problem = now.problem().replaceFirst(" at \\S+ is unreachable.*", "");
    if (now.state() == State.JOINED) {
      if (loggedState != State.JOINED || now.nodes() != loggedNodes) {
        LOG.info("In a cluster of {} {}", now.nodes(), now.nodes() == 1 ? "node" : "nodes");
      }
    } else if (now.state() != loggedState || !problem.equals(loggedProblem)) {
      LOG.warn(
          now.state() == State.UNREACHABLE
              ? "Serving only this node's sources: {}"
              : "Taking uploads without a lease: {}",
          now.problem());
    }
    loggedState = now.state();
    loggedNodes = now.nodes();
    loggedProblem = problem;
  }

  private void repeat(String name, Round round) {
    Runnable loop =
        () -> {
          while (!isStopped()) {
            try {
              round.run();
            } catch (InterruptedException e) {
              return;
            } catch (RuntimeException fault) {
              LOG.error("A periodic task failed", fault);
            }
          }
        };
    Thread thread = new Thread(loop, "bitcast-cluster-" + name);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }
}
