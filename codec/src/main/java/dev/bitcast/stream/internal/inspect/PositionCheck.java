package dev.bitcast.stream.internal.inspect;

import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.gnss.internal.orbit.Orbit;
import dev.bitcast.gnss.internal.orbit.PointPosition;
import dev.bitcast.gnss.internal.orbit.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tests the position that a station states against its own GPS and Galileo pseudoranges. */
public final class PositionCheck {
  private static final double WRONG_METRES = 100;
  private static final double MOVE_METRES = 10;
  private static final long EVERY_MILLIS = 4000;
  private static final long CONFIRM_MILLIS = 2000;
  private static final double OLDEST_EPHEMERIS_SECONDS = 4.5 * 3600;

  /** Where the pseudoranges put the antenna, and how far that is from the stated place. */
  public record Result(PointPosition measured, double metres) {}

  private final InspectionTime time;
  private final Orbits orbits;
  private @Nullable Vector tested;
  private long dueAt;
  private long testedAt = InspectionTime.NEVER;
  private @Nullable Result latest;
  private @Nullable Result wrong;
  private int wrongInARow;

  PositionCheck(InspectionTime time, Orbits orbits) {
    this.time = time;
    this.orbits = orbits;
  }

  /** Tests the latest epoch if that is due. The last test of a recording needs no second. */
  void update(Vector stated, SkyChecks sky, boolean isLast) {
    if (tested != null && tested.distanceTo(stated) > MOVE_METRES) {
      dueAt = Math.min(dueAt, sky.now());
      wrongInARow = 0;
      latest = null;
      wrong = time.isLive() ? null : wrong;
    }
    tested = stated;
    if ((sky.now() < dueAt && !isLast) || orbits.isEmpty()) {
      return;
    }
    dueAt = sky.now() + EVERY_MILLIS;
    PointPosition measured = PointPosition.of(ranges(sky)).orElse(null);
    if (measured == null) {
      return;
    }
    latest = new Result(measured, measured.place().distanceTo(stated));
    testedAt = time.now();
    wrongInARow = latest.metres > WRONG_METRES ? Math.min(2, wrongInARow + 1) : 0;
    if (wrongInARow == 2 || (wrongInARow == 1 && isLast)) {
      wrong = latest;
    } else if (wrongInARow == 1) {
      dueAt = sky.now() + CONFIRM_MILLIS;
    } else if (time.isLive()) {
      wrong = null;
    }
  }

  private List<PointPosition.Range> ranges(SkyChecks sky) {
    List<PointPosition.Range> ranges = new ArrayList<>();
    for (ConstellationChecks system : sky.constellations()) {
      GpsTime at = system.signalsTime();
      int last = 0;
      for (Observation signal : sky.signals(system)) {
        Orbit orbit = orbits.of(system.system, signal.satelliteNumber());
        if (at != null
            && orbit != null
            && signal.satelliteNumber() != last
            && signal.pseudorange().isPresent()
            && Math.abs(orbit.sinceToe(at.secondsOfWeek())) <= OLDEST_EPHEMERIS_SECONDS) {
          last = signal.satelliteNumber();
          double metres = signal.pseudorange().getAsDouble();
          Orbit.State sender = orbit.sending(metres, orbit.sinceToe(at.secondsOfWeek()));
          ranges.add(new PointPosition.Range(system.system, metres, sender));
        }
      }
    }
    return ranges;
  }

  /** Returns the last test of the position that is stated now. */
  public Optional<Result> latest() {
    return Optional.ofNullable(latest).filter(result -> time.isRecent(testedAt));
  }

  /** Returns the last test that found a position wrong, unless a live base has mended it. */
  public Optional<Result> wrong() {
    return Optional.ofNullable(wrong).filter(result -> time.isRecent(testedAt));
  }

  /** Returns whether a recording ends with a position that was not found wrong. */
  public boolean wasMended() {
    return wrongInARow == 0;
  }
}
