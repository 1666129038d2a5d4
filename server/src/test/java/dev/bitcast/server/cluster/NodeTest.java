package dev.bitcast.server.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.bitcast.server.stream.Packet;
import dev.bitcast.server.stream.Uptime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Nodes whose messages the test carries, holds up and loses. Each has a clock of its own. */
class NodeTest {
  private static final Subjects SUBJECTS = new Subjects("test");

  private record Letter(String subject, Envelope envelope) {}

  private final Deque<Letter> post = new ArrayDeque<>();
  private final List<String> received = new ArrayList<>();
  private long now;
  private long senderSleep;
  private final Node sender = node(1, () -> now + 1_000_000 - senderSleep);
  private final Node rival = node(2, () -> now - 77_000);
  private final Node receiver = node(3, () -> now);
  private OwnSource source;

  @BeforeEach
  void join() {
    receiver.joined();
    source = open(sender, null);
    deliver();
    receiver.directory.mount("M").subscribe(this::note);
  }

  @Test
  void dropsWhatIsThreeSecondsLate() {
    publish(sender, source, "late", true, "");
    now += 1;
    publish(sender, source, "slow", true, "");
    now += Peers.GONE_MILLIS - 1;
    deliver();
    assertThat(received).containsExactly("slow");
  }

  @Test
  void findsItsFeetAfterASendersClockStoodStill() {
    now += 60_000;
    senderSleep = 60_000;
    publish(sender, source, "seems late", true, "");
    deliver();
    publish(sender, source, "fresh", true, "");
    deliver();
    assertThat(received).containsExactly("fresh");
  }

  @Test
  void resumesAfterALossAtAnEpochAndWithTheNewPosition() {
    publish(sender, source, "first", true, "here");
    deliver();
    now += 1000;
    publish(sender, source, "lost", true, "there");
    post.clear();
    publish(sender, source, "without details", true, "there");
    deliver();
    publish(sender, source, "half an epoch", false, "there");
    publish(sender, source, "whole", true, "there");
    publish(sender, source, "rest", false, "there");
    deliver();
    assertThat(received).containsExactly("first", "there", "whole", "rest");
  }

  @Test
  void staysWithOneOfTwoSourcesUntilItEnds() {
    OwnSource second = open(rival, null);
    deliver();
    for (int i = 0; i < 2; i++) {
      publish(rival, second, "b" + i, true, "there");
      publish(sender, source, "a" + i, true, "here");
    }
    sender.end(source);
    publish(rival, second, "b2", true, "there");
    deliver();
    assertThat(received).containsExactly("a0", "a1", "there", "b2");
  }

  @Test
  void followsATakeoverBeforeItHearsOfTheOldSourcesEnd() {
    publish(rival, open(rival, source.id), "new", true, "");
    publish(sender, source, "old", true, "");
    deliver();
    assertThat(received).containsExactly("new");
  }

  @Test
  void knowsTheAgeOfAStreamAndForgetsOneWhoseEndWasMissed() {
    SharedMountpoint mount = receiver.directory.mount("M");
    now += 2000;
    sender.beat();
    deliver();
    assertThat(now - mount.heardAt()).isEqualTo(2000);
    sender.end(source);
    post.clear();
    for (int second = 1; second <= 3; second++) {
      now += 1000;
      sender.beat();
      deliver();
      receiver.expire();
      assertThat(mount.hasSource()).isEqualTo(second < 3);
    }
  }

  @Test
  void refusesDamagedMessagesWithOneKindOfException() {
    publish(sender, source, "data", true, "here");
    Random random = new Random(9);
    for (Letter letter : post) {
      byte[] whole = letter.envelope.encode();
      for (int length = 0; length < whole.length; length++) {
        byte[] cut = Arrays.copyOf(whole, length);
        // Without its last ten bytes, the inspection, a report is one of the first release.
        if (!(letter.envelope.message() instanceof NodeMessage.Report report
            && report.entries().stream().anyMatch(entry -> entry.details() != null)
            && length == whole.length - 10)) {
          assertThatIllegalArgumentException().isThrownBy(() -> Envelope.decode(cut));
        }
        byte[] changed = whole.clone();
        changed[length] = (byte) random.nextInt();
        Throwable thrown = catchThrowable(() -> Envelope.decode(changed));
        assertThat(thrown == null || thrown instanceof IllegalArgumentException).isTrue();
      }
    }
  }

  @Test
  void makesOnePlainTokenOfAnyName() {
    List<String> names = List.of("*", ">", "A.>", "A B", "A\r\nPUB", "A.B", "A=2eB", "\u00e4", "A");
    assertThat(names.stream().map(Subjects::token))
        .doesNotHaveDuplicates()
        .allMatch(token -> token.matches("[A-Za-z0-9=_-]+"));
  }

  private Node node(long id, LongSupplier millis) {
    Uptime clock = new Uptime(() -> millis.getAsLong() * 1_000_000);
    return new Node(
        id,
        SUBJECTS,
        clock,
        clock,
        (subject, bytes) -> post.add(new Letter(subject, Envelope.decode(bytes))));
  }

  private static OwnSource open(Node node, SourceId replaces) {
    OwnSource source = new OwnSource(new SourceId(node.id, 1), "M", 5000, () -> {});
    source.replaces = replaces;
    node.directory.add(source);
    node.grant(source);
    return source;
  }

  private static void publish(
      Node node, OwnSource source, String text, boolean startsEpoch, String station) {
    Packet packet =
        new Packet(text.getBytes(US_ASCII), 0, startsEpoch, true, station.getBytes(US_ASCII));
    node.publish(source, SUBJECTS.stream("M"), packet);
  }

  private void note(Packet packet) {
    if (packet.bytes().length > 0) {
      received.add(new String(packet.bytes(), US_ASCII));
    }
  }

  private void deliver() {
    for (Letter letter; (letter = post.poll()) != null; ) {
      for (Node node : List.of(sender, rival, receiver)) {
        boolean forAll = !letter.subject.startsWith("test.node.");
        if (node.id != letter.envelope.node()
            && (forAll || letter.subject.equals(SUBJECTS.node(node.id)))) {
          node.receive(letter.envelope, null);
        }
      }
    }
  }
}
