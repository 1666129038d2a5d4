package dev.bitcast.gnss;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.internal.LockScale;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SentSignalsTest {
  @Test
  void messagesInAnyOrderLeaveEachSignalOnceWithItsFinestValue() {
    Random random = new Random(1);
    SentSignals epoch = new SentSignals(0);
    for (int round = 0; round < 200; round++) {
      epoch.size = 0;
      Map<Integer, Double> finest = new TreeMap<>();
      for (int count = 0; count < 6; count++) {
        int rank = 4 + random.nextInt(4);
        int lowest = random.nextInt(100);
        SentSignals message = new SentSignals(MsmWriter.MAX_CELLS);
        for (int key : random.ints(20, lowest, lowest + 40).distinct().sorted().toArray()) {
          double value = 1000.0 * key + rank;
          long details = key | Details.ofMessage(rank, LockScale.MSM);
          message.set(message.size++, value, value, 1000 * key + rank, details);
          finest.merge(key, value, Math::max);
        }
        epoch.addAll(message);
      }

      List<Double> held = new ArrayList<>();
      for (int row = 0; row < epoch.size; row++) {
        double value = epoch.values[SentSignals.VALUES * row];
        held.add(value);
        assertThat(epoch.rates[row]).isEqualTo((int) value);
        assertThat(epoch.values[SentSignals.VALUES * row + 1]).isEqualTo(value);
        assertThat(1000.0 * Details.key(epoch.details[row]) + Details.phaseRank(epoch.details[row]))
            .isEqualTo(value);
      }
      assertThat(held).containsExactlyElementsOf(finest.values());
    }
  }
}
