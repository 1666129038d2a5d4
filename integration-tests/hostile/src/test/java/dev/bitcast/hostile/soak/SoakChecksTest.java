package dev.bitcast.hostile.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.hostile.soak.NumberedFrames.Check;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;

/** The soak is worth only as much as its checks can fail. */
class SoakChecksTest {
  private final LongAdder frames = new LongAdder();

  @Test
  void aChangeOfAnyByteIsNoticed() {
    for (int at = 0; at < NumberedFrames.frame(1, 5).length; at++) {
      byte[] frame = NumberedFrames.frame(1, 5);
      frame[at] ^= 0x10;
      assertThatThrownBy(() -> new Check(1, true, frames).add(frame))
          .isInstanceOf(AssertionError.class);
    }
  }

  @Test
  void onlyWholeEpochsMayBeLost() {
    receive(true, 2, 3, 8, 9);
    assertThat(frames.sum()).isEqualTo(4);
    assertThatThrownBy(() -> receive(false, 3, 8)).hasMessageContaining("not followed");
    assertThatThrownBy(() -> receive(true, 3, 9)).hasMessageContaining("not followed");
    assertThatThrownBy(() -> receive(true, 4, 4)).hasMessageContaining("comes before");
  }

  @Test
  void aRaisedFloorIsGrowthAndAPeakIsNot() {
    Usage early = new Usage(9000, 2000, 20, 50);
    Usage peak = new Usage(30_000, 9000, 40, 90);
    assertThat(Usage.floor(List.of(peak, early)).hasGrownFrom(early)).isFalse();
    assertThat(
            List.of(
                new Usage(9600, 2000, 20, 50),
                new Usage(9000, 3100, 20, 50),
                new Usage(9000, 2000, 23, 50),
                new Usage(9000, 2000, 20, 55)))
        .allMatch(late -> late.hasGrownFrom(early));
  }

  private void receive(boolean mayLose, long... numbers) {
    Check check = new Check(1, mayLose, frames);
    for (long number : numbers) {
      check.add(NumberedFrames.frame(1, number));
    }
  }
}
