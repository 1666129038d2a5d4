package dev.bitcast.ubx;

import static dev.bitcast.gnss.internal.TimeScales.WEEK;
import static dev.bitcast.gnss.internal.orbit.Orbit.SPEED_OF_LIGHT;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.ubx.RawMeasurements.Measurement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one receiver's RXM-RAWX into epochs. */
final class RawEpochs {
  /** The steps of 1, 2, 4, 5, 10 and 20 Hz are all multiples of this many milliseconds. */
  private static final long GRID = 50;

  /** Some receivers give this for a phase that they call valid but do not have. */
  private static final double NO_PHASE = -0.5;

  private record Track(Constellation system, int satellite, String code) {}

  private final boolean alignsTime;
  private final double maxPhaseDeviation;
  private final OmissionTally omissions;
  private final Map<Track, PhaseLock> locks = new HashMap<>();
  private final Set<Track> inEpoch = new HashSet<>();
  private final Map<Integer, Integer> channelsInEpoch = new HashMap<>();
  private long lastTag = -1;
  private long lastTime = -1;

  RawEpochs(boolean alignsTime, double maxPhaseDeviation, OmissionTally omissions) {
    this.alignsTime = alignsTime;
    this.maxPhaseDeviation = maxPhaseDeviation;
    this.omissions = omissions;
  }

  /** Returns the receiver's latest time in ms of GPS time, or -1 before there is one. */
  long receiverTime() {
    return lastTag;
  }

  /** Returns null for a message without a time or without a usable signal. */
  @Nullable Epoch read(RawMeasurements raw) {
    double ofWeek = raw.timeOfWeek() * 1000;
    long tag = raw.week() * WEEK + Math.round(ofWeek);
    // A clock that is a little off may show a time just outside the week that it names.
    if (raw.week() == 0 || !(ofWeek > -1000 && ofWeek < WEEK + 1000) || tag == lastTag) {
      if (!raw.measurements().isEmpty()) {
        omissions.add(UbxOmission.UNUSABLE_TIME);
      }
      return null;
    }
    long aligned = Math.floorDiv(tag + GRID / 2, GRID) * GRID;
    long time = alignsTime && aligned != lastTime ? aligned : tag;
    lastTag = tag;
    lastTime = time;
    // Rounding to nanoseconds keeps the error of a double, worth centimetres, out of the ranges.
    double fraction = Math.rint((ofWeek - Math.rint(ofWeek)) * 1e6) / 1e6;
    // Another time tag for the same instant is another clock error, which every range contains.
    double clockShift = (time - tag - fraction) / 1000 * SPEED_OF_LIGHT;
    inEpoch.clear();
    channelsInEpoch.clear();
    List<Observation> signals = new ArrayList<>();
    for (Measurement measured : raw.measurements()) {
      Observation signal = observation(measured, raw.version() > 0, time, clockShift);
      if (signal != null) {
        signals.add(signal);
      }
    }
    return signals.isEmpty() ? null : Epoch.of(new GpsTime(time), 0, signals);
  }

  private @Nullable Observation observation(
      Measurement measured, boolean namesSignal, long time, double clockShift) {
    UbxSignal id =
        new UbxSignal(
            measured.system(),
            measured.satellite(),
            namesSignal ? measured.signal() : 0,
            measured.frequencyId());
    Constellation system = id.constellation();
    // Without a signal number, Galileo's data and pilot cannot be told apart.
    String code = !namesSignal && system == Constellation.GALILEO ? "1X" : id.code();
    Track track = system == null || code == null ? null : new Track(system, id.number(), code);
    if (track == null || !isNew(track, id)) {
      omissions.add(UbxOmission.UNKNOWN_SIGNAL, id.describe());
      return null;
    }
    Observation.Builder signal = Observation.builder(track.system, track.satellite, track.code);
    if (system == Constellation.GLONASS) {
      signal.frequencyChannel(id.frequencyChannel());
    }
    double pseudorange = measured.pseudorange() + clockShift;
    if (measured.pseudorangeValid()
        && isUsable(measured.pseudorange() > 0 && pseudorange > 0, pseudorange)) {
      signal.pseudorange(pseudorange);
    }
    if (isUsable(true, measured.doppler())) {
      signal.doppler(measured.doppler());
    }
    if (measured.cn0() > 0) {
      signal.cn0(measured.cn0());
    }
    PhaseLock lock = locks.computeIfAbsent(track, first -> new PhaseLock());
    lock.update(time, Math.round(measured.lockTime() * 1000), measured.halfCycleSubtracted());
    if (hasPhase(measured)) {
      double wavelength = track.system.wavelength(track.code, id.frequencyChannel());
      // These receivers track BeiDou's geostationary satellites half a cycle from other makes.
      double half = id.isGeostationaryBeidou() ? 0.5 : 0;
      signal.phase(measured.phase() + half + clockShift / wavelength).slip(lock.takeSlip());
    }
    return signal
        .lockTime(lock.seconds())
        .halfCycleAmbiguity(!measured.halfCycleResolved())
        .build();
  }

  /** An epoch holds each signal once, and each GLONASS satellite on one channel. */
  private boolean isNew(Track track, UbxSignal id) {
    if (track.system == Constellation.GLONASS) {
      Integer earlier = channelsInEpoch.putIfAbsent(track.satellite, id.frequencyId());
      if (earlier != null && earlier != id.frequencyId()) {
        return false;
      }
    }
    return inEpoch.add(track);
  }

  private boolean hasPhase(Measurement measured) {
    if (!measured.phaseValid() || measured.phase() == 0 || measured.phase() == NO_PHASE) {
      return false;
    }
    // The margin keeps a limit that is one of the receiver's steps from failing by rounding.
    if (measured.phaseDeviation().orElse(Double.POSITIVE_INFINITY) > maxPhaseDeviation + 1e-9) {
      omissions.add(UbxOmission.NOISY_PHASE);
      return false;
    }
    return isUsable(true, measured.phase());
  }

  private boolean isUsable(boolean isInRange, double value) {
    boolean isUsable = isInRange && Double.isFinite(value);
    if (!isUsable) {
      omissions.add(UbxOmission.UNUSABLE_VALUE);
    }
    return isUsable;
  }
}
