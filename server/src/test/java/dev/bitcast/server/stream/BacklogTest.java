package dev.bitcast.server.stream;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.server.Frames;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;

/** A capital letter starts an epoch, and small ones continue it. */
class BacklogTest {
  private final LongAdder dropped = new LongAdder();
  private final Backlog backlog = new Backlog(Packet.NOTHING, dropped::add);
  private byte[] station = Packet.NOTHING;

  @Test
  void finishesTheEpochThatIsBegunAndDropsOthersWhole() {
    add(0, "A", "a");
    assertThat(backlog.poll(0).bytes).containsExactly('A');
    add(0, "aa", "B", "b", "C");
    add(6000, "c", "cc", "D", "d");
    assertThat(drain(6000)).containsExactly("a", "aa", "D", "d");
    assertThat(dropped.sum()).isEqualTo(6);
    assertThat(backlog.isCaughtUp()).isTrue();
  }

  @Test
  void skipsTheRestOfAnEpochWhoseStartGrewOld() {
    add(0, "A");
    assertThat(drain(6000)).isEmpty();
    assertThat(backlog.isCaughtUp()).isFalse();
    add(6000, "a", "B");
    assertThat(drain(6000)).containsExactly("B");
  }

  @Test
  void staysWithinItsBytes() {
    for (int i = 0; i < 3000; i++) {
      add(0, "E" + i + " ".repeat(1000));
    }
    List<String> left = drain(0);
    assertThat(String.join("", left)).hasSizeBetween(900_000, Backlog.MAX_BYTES);
    assertThat(left.get(left.size() - 1)).startsWith("E2999");
  }

  @Test
  void makesUpForAStationChangeThatWasDropped() {
    station = Frames.bytes("moved");
    add(0, "A");
    add(6000, "B");
    assertThat(drain(6000)).containsExactly("moved", "B");
  }

  private void add(long now, String... texts) {
    for (String text : texts) {
      boolean starts = Character.isUpperCase(text.charAt(0));
      backlog.add(new Packet(Frames.bytes(text), 0, starts, false, station), now);
    }
  }

  private List<String> drain(long now) {
    List<String> texts = new ArrayList<>();
    for (Packet next = backlog.poll(now); next != null; next = backlog.poll(now)) {
      texts.add(new String(next.bytes, US_ASCII));
    }
    return texts;
  }
}
