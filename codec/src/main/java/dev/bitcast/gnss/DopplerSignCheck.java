package dev.bitcast.gnss;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Notices a sender that gives range rates the wrong sign, by comparing each Doppler shift with how
 * the range has changed since the epoch before. Two epochs up to a minute apart are enough. It is
 * for one stream and one thread.
 *
 * <pre>{@code
 * epochs.forEach(check::add);
 * check.flipped().forEach(system -> System.out.println(system + " has the wrong sign"));
 * }</pre>
 */
public final class DopplerSignCheck {
  private static final long LONGEST_STEP_MILLIS = 60_000;

  /** Below this many metres a second, noise and the drift of a clock can hide the sign. */
  private static final double SLOWEST_RATE = 20;

  private static final double TOLERANCE = 0.1;
  private static final int ENOUGH_VOTES = 4;

  /** So a stream that is mended is soon forgiven. */
  private static final int MOST_VOTES = 100;

  private record Sample(long millis, int signal, double range, double phaseRange, double rate) {}

  private final RecentStations<Map<Integer, Sample>> stations =
      new RecentStations<>(id -> new HashMap<>());
  private final int[] votes = new int[Constellation.values().length];

  /** Starts with no constellation flipped. */
  public DopplerSignCheck() {}

  /** Takes the stream's next epoch, or a part of one. */
  public void add(Epoch epoch) {
    Map<Integer, Sample> samples = stations.get(epoch.stationId());
    stations.trim(forgotten -> {});
    int satellite = -1;
    for (Observation signal : epoch.signals()) {
      if (signal.satelliteIndex() != satellite && !Double.isNaN(signal.doppler)) {
        satellite = signal.satelliteIndex();
        double wavelength = signal.wavelengthOrNan();
        Sample now =
            new Sample(
                epoch.time().millis(),
                signal.key(),
                signal.pseudorange,
                signal.phase * wavelength,
                -signal.doppler * wavelength);
        Sample before = samples.put(satellite, now);
        if (before != null) {
          vote(signal.constellation(), before, now, !signal.slip() && before.signal == now.signal);
        }
      }
    }
  }

  private void vote(Constellation system, Sample before, Sample now, boolean phaseContinues) {
    long millis = now.millis - before.millis;
    double byPhase = phaseContinues ? now.phaseRange - before.phaseRange : Double.NaN;
    double metres = Double.isNaN(byPhase) ? now.range - before.range : byPhase;
    double stated = (before.rate + now.rate) / 2;
    if (millis > 0
        && millis <= LONGEST_STEP_MILLIS
        && Math.abs(stated) >= SLOWEST_RATE
        && !Double.isNaN(metres)) {
      boolean isFlipped = Math.abs(1000 * metres / millis + stated) < TOLERANCE * Math.abs(stated);
      int sum = votes[system.index] + (isFlipped ? 1 : -1);
      votes[system.index] = Math.max(-MOST_VOTES, Math.min(MOST_VOTES, sum));
    }
  }

  /** Returns the constellations in which most satellites of late have had the wrong sign. */
  public Set<Constellation> flipped() {
    Set<Constellation> flipped = EnumSet.allOf(Constellation.class);
    flipped.removeIf(system -> votes[system.index] < ENOUGH_VOTES);
    return flipped;
  }
}
