package dev.bitcast.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.server.simulator.SimulatedBase;
import dev.bitcast.stream.PacedInputStream;
import io.netty.util.concurrent.Ticker;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** This is not in codec, whose tests also run on Netty 4.1, which has no ticker. */
class PacingByTickerTest implements Ticker {
  private long now;

  @Test
  void aReplayTakesItsTimeFromATicker() throws IOException {
    SimulatedBase base =
        new SimulatedBase(1, new GeodeticPosition(48, 11, 0), new GpsTime(1L << 40), 1);
    try (InputStream paced = new PacedInputStream(base.stream(5), 2, this)) {
      paced.readAllBytes();
    }
    assertThat(now).isEqualTo(2_000_000_000L);
  }

  @Override
  public long initialNanoTime() {
    return 0;
  }

  @Override
  public long nanoTime() {
    return now;
  }

  @Override
  public void sleep(long delay, TimeUnit unit) {
    now += unit.toNanos(delay);
  }
}
