package dev.bitcast.cluster;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.bitcast.cluster.Field.Rover;
import dev.bitcast.command.Serve;
import dev.bitcast.testing.Corpus;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Three casters on three NATS servers. The tests share them, as each start costs an election. */
@TestMethodOrder(OrderAnnotation.class)
class ThreeCastersTest {
  private static final int PROMISED_SECONDS = 10;
  private static final NatsCluster NATS = new NatsCluster();
  private static final List<Serve> CASTERS = new ArrayList<>();

  @BeforeAll
  static void start() throws IOException {
    NATS.start();
    // Each is told of one server only, and has to learn of the others.
    for (int i = 0; i < NatsCluster.SIZE; i++) {
      CASTERS.add(Serve.with("--source-password", "secret", "--cluster", NATS.url(i)));
    }
    awaitHealth("\"state\":\"joined\",\"nodes\":3");
  }

  @AfterAll
  static void stop() throws IOException {
    for (Serve caster : CASTERS) {
      caster.close();
    }
    NATS.close();
  }

  @Test
  @Order(1)
  void deliversARealCaptureIdenticalOnEveryNode() throws IOException {
    byte[] capture = Corpus.bytes("alloy-msm7");
    try (Socket base = Field.upload(CASTERS.get(0), "REAL");
        Socket here = download(0, "REAL");
        Socket there = download(1, "REAL");
        Socket yonder = download(2, "REAL")) {
      base.getOutputStream().write(capture);
      for (Socket rover : List.of(here, there, yonder)) {
        assertThat(rover.getInputStream().readNBytes(capture.length)).isEqualTo(capture);
      }
    }
  }

  @Test
  @Order(2)
  void goesOnWhenTheNatsServerOfTheSourceIsKilled() throws IOException {
    try (Field field = flowing("ONE")) {
      NATS.signal(0, "KILL");
      within(60).until(() -> !NATS.isRunning(0));
      awaitFreshData(field);
      assertWholeFrames(field, 1, 1, 1);
      assertThatIOException()
          .isThrownBy(() -> Field.upload(CASTERS.get(1), "ONE"))
          .withMessageContaining("ERROR - Mount");
    }
    flowing("NEW").close();
    NATS.restart(0);
  }

  @Test
  @Order(3)
  void servesLocallyWithoutNatsAndRejoinsWithoutABacklog() throws IOException {
    try (Field field = flowing("ALL")) {
      IntStream.range(0, NatsCluster.SIZE).forEach(server -> NATS.signal(server, "INT"));
      within(60).until(() -> IntStream.range(0, NatsCluster.SIZE).noneMatch(NATS::isRunning));
      int firstUnsent = field.sent.get() + 1;
      awaitHealth("\"state\":\"unreachable\"");
      // Until the other nodes have given the source up, so that they must learn of it anew.
      within(60).until(() -> CASTERS.get(2).health().contains("\"ALL\""));
      int lastUnsent = field.sent.get();
      within(60).until(() -> field.rovers.get(0).hasFrameAfter(lastUnsent + 1));

      IntStream.range(0, NatsCluster.SIZE).forEach(NATS::restart);
      awaitFreshData(field);
      assertWholeFrames(field, 1, 1, 1);
      List<Integer> outage = IntStream.rangeClosed(firstUnsent, lastUnsent).boxed().toList();
      assertThat(field.rovers.get(0).numbers).containsSequence(outage);
      assertThat(field.rovers.get(1).numbers).doesNotContainAnyElementsOf(outage);
      assertThat(field.rovers.get(2).numbers).doesNotContainAnyElementsOf(outage);
      awaitHealth("\"state\":\"joined\",\"nodes\":3");
    }
  }

  @Test
  @Order(4)
  void movesTheBaseAndRoverOfAKilledCasterAndKeepsTheOtherRovers() throws IOException {
    try (Field field = flowing("KILL")) {
      CASTERS.get(0).kill();
      awaitFreshData(field);
      assertWholeFrames(field, 2, 1, 1);
    }
  }

  private static Field flowing(String mountpoint) {
    Field field = new Field(CASTERS, mountpoint);
    awaitFreshData(field);
    return field;
  }

  private static void awaitFreshData(Field field) {
    int sent = field.sent.get();
    within(PROMISED_SECONDS)
        .until(() -> field.rovers.stream().allMatch(rover -> rover.hasFrameAfter(sent)));
  }

  private static void assertWholeFrames(Field field, Integer... connections) {
    for (Rover rover : field.rovers) {
      assertThat(List.copyOf(rover.numbers)).doesNotContain(-1).doesNotHaveDuplicates().isSorted();
    }
    assertThat(field.rovers).map(rover -> rover.connections.get()).containsExactly(connections);
  }

  private static Socket download(int caster, String mountpoint) {
    return within(60)
        .until(() -> Field.download(CASTERS.get(caster), mountpoint), Objects::nonNull);
  }

  private static void awaitHealth(String text) {
    for (Serve caster : CASTERS) {
      within(120).until(caster::health, health -> health.contains(text));
    }
  }

  private static ConditionFactory within(int seconds) {
    return Awaitility.await()
        .pollInSameThread()
        .pollInterval(ofMillis(50))
        .ignoreExceptionsInstanceOf(IOException.class)
        .atMost(ofSeconds(seconds));
  }
}
