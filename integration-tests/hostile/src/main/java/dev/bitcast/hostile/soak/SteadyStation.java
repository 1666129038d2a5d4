package dev.bitcast.hostile.soak;

import static dev.bitcast.hostile.Checks.require;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.client.InputLink;
import dev.bitcast.client.OutputLink;
import dev.bitcast.hostile.soak.NumberedFrames.Check;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.LongAdder;

/** A source and a rover, both links of the client, which stay throughout and may lose nothing. */
final class SteadyStation implements AutoCloseable {
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final LongAdder frames = new LongAdder();
  private final LongAdder total;
  private final OutputLink source;
  private final InputLink rover;

  SteadyStation(Sources station, boolean secure, Wire wire, Tally tally) {
    total = tally.frames(secure);
    source = wire.link(station.mountpoint, secure).buildOutput();
    rover = wire.link(station.mountpoint, secure).buildInput();
    rover.bytes().listen(new Check(station.station, false, frames)::add);
    source.start();
    rover.start();
    var unused =
        timer.scheduleAtFixedRate(
            () -> source.write(station.nextEpoch()), 0, Sources.EPOCH_MILLIS, MILLISECONDS);
  }

  /** Fails unless frames have come since the last call, and adds them to the tally. */
  void requireProgress() {
    long count = frames.sumThenReset();
    require(count > 0, "the rover that stays gets frames");
    total.add(count);
  }

  @Override
  public void close() {
    timer.shutdownNow();
    rover.close();
    source.close();
  }
}
