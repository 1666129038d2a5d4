package dev.bitcast.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.embedded.EmbeddedChannel;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class LoopTimeTest {
  @Test
  void followsTheTimeThatATestSetsAndLeavesNoTimer() {
    EmbeddedChannel channel = new EmbeddedChannel();
    channel.freezeTime();
    LoopTime time = new LoopTime(channel.eventLoop());
    assertThat(time.getAsLong()).isZero();
    channel.advanceTimeBy(7, TimeUnit.SECONDS);
    assertThat(time.getAsLong()).isEqualTo(7_000_000_000L);
    assertThat(channel.runScheduledPendingTasks()).isEqualTo(-1);
  }
}
