package dev.bitcast.server;

import static dev.bitcast.server.NatsProcess.JETSTREAM;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Races for a lease, and what is left of a node that has closed. */
class ClusterLifecycleTest extends ClusterFixture {
  private final Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();

  /** Only newer servers in a cluster send 10164, so the cable puts it in. */
  @ParameterizedTest
  @ValueSource(strings = {"10071", "10164"})
  void admitsOneOfTwoSourcesWhoseLeasesCollide(String code) throws IOException {
    Cable cable = cable(nats(JETSTREAM));
    Caster first = node(cable.url());
    Caster second = node(cable.url());
    awaitCluster(first, second);
    Phaser bothWrite = new Phaser(2);
    AtomicInteger collisions = new AtomicInteger();
    cable.tap =
        text -> {
          if (text.contains("Expected-Last-Subject-Sequence") && bothWrite.getPhase() == 0) {
            bothWrite.arriveAndAwaitAdvance();
          }
          if (text.contains("\"err_code\":10071")) {
            collisions.incrementAndGet();
          }
          return text.replace("\"err_code\":10071", "\"err_code\":" + code);
        };
    Peer one = on(first).upload("M");
    Peer other = on(second).upload("M");
    assertThat(List.of(one.readUntil("\r\n"), other.readUntil("\r\n")))
        .containsExactlyInAnyOrder("ICY 200 OK\r\n", "ERROR - Mount Point Taken or Invalid\r\n");
    assertThat(collisions).hasPositiveValue();
  }

  @Test
  void endsEveryThreadWhenClosedByOneThatIsInterrupted() throws IOException {
    awaitCluster(node(nats(JETSTREAM).url()));
    source("M");
    Thread.currentThread().interrupt();
    caster.close();
    assertThat(Thread.interrupted()).isTrue();
    await(() -> threadsLeft().isEmpty());
  }

  @Test
  void endsEveryThreadWhileNatsHangs() throws IOException {
    Cable cable = cable(nats(JETSTREAM));
    awaitCluster(node(cable.url()));
    cable.block();
    caster.close();
    await(() -> threadsLeft().isEmpty());
  }

  @Test
  void endsEveryThreadInTheMiddleOfDialling() throws IOException {
    Cable cable = cable(nats(JETSTREAM));
    cable.cut();
    node(cable.url());
    cable.mend();
    cable.block();
    await(() -> cable.connections() > 0);
    caster.close();
    int dials = cable.connections();
    await(() -> threadsLeft().isEmpty());
    assertThat(cable.connections()).isEqualTo(dials);
  }

  private List<String> threadsLeft() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> !threadsBefore.contains(thread))
        .map(Thread::getName)
        .filter(name -> name.startsWith("bitcast") || name.startsWith("Nats"))
        .toList();
  }
}
