package dev.bitcast.gnss;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one station observed at one instant. It is immutable, for any thread.
 *
 * <pre>{@code
 * for (Observation signal : epoch.signals()) {
 *   signal.pseudorange().ifPresent(m -> System.out.println(signal.satellite() + " " + m));
 * }
 * }</pre>
 */
public final class Epoch {
  private static final int MAX_STATION_ID = 4095;

  private final GpsTime time;
  private final int stationId;
  private final List<Observation> signals;

  /** Takes an immutable list that is in order. */
  Epoch(GpsTime time, int stationId, List<Observation> signals) {
    this.time = time;
    this.stationId = stationId;
    this.signals = signals;
  }

  /**
   * Returns an epoch of observations that are given in any order.
   *
   * @throws IllegalArgumentException if the id is not from 0 to 4095, a signal is there twice, or a
   *     satellite has two frequency channels
   */
  public static Epoch of(GpsTime time, int stationId, Collection<Observation> signals) {
    if (stationId < 0 || stationId > MAX_STATION_ID) {
      throw new IllegalArgumentException("stationId must be from 0 to 4095, not " + stationId);
    }
    Observation[] sorted = List.copyOf(signals).toArray(new Observation[0]);
    Arrays.sort(sorted, Comparator.comparingInt(Observation::key));
    Observation tuned = null;
    for (int i = 0; i < sorted.length; i++) {
      Observation signal = sorted[i];
      if (i > 0 && signal.key() == sorted[i - 1].key()) {
        throw new IllegalArgumentException(
            signal.satellite() + " " + signal.code() + " is there twice");
      }
      if (signal.channel() != Signals.NO_CHANNEL) {
        if (tuned != null
            && tuned.satelliteIndex() == signal.satelliteIndex()
            && tuned.channel() != signal.channel()) {
          throw new IllegalArgumentException(signal.satellite() + " has two frequency channels");
        }
        tuned = signal;
      }
    }
    return new Epoch(
        Objects.requireNonNull(time, "time"),
        stationId,
        Collections.unmodifiableList(Arrays.asList(sorted)));
  }

  /** Returns when the signals were received, by the station's clock. */
  public GpsTime time() {
    return time;
  }

  /** Returns the station's id, from 0 to 4095. */
  public int stationId() {
    return stationId;
  }

  /** Returns the observations by constellation, then satellite, then MSM signal id. */
  public List<Observation> signals() {
    return signals;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Epoch that
        && time.equals(that.time)
        && stationId == that.stationId
        && signals.equals(that.signals);
  }

  @Override
  public int hashCode() {
    return Objects.hash(time, stationId, signals);
  }

  @Override
  public String toString() {
    return "Epoch(" + time + ", station " + stationId + ", " + signals.size() + " signals)";
  }
}
