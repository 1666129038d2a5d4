package dev.bitcast.stream.internal.inspect;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.Observation;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.RtcmMessage;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * Asks of each of a station's epochs whether a rover could fix with it. Here an epoch ends when a
 * constellation moves on to another time, whatever the flags say: a base may flag each message or
 * none, and its constellations may be out of step.
 */
public final class SkyChecks {
  /** Three for a position, and one more to fix ambiguities. */
  private static final int MIN_DIFFERENCES = 4;

  private static final long USUAL_STEP_MILLIS = 1000;
  private static final long HEAVIEST_EPOCH_MILLIS = 2000;

  public final EpochRate rate;

  /** Its value is the number of satellites. */
  public final FaultTally tooFew;

  /** There are satellites enough, but a rover can use too few of them. */
  public final FaultTally unusable;

  private final InspectionTime time;
  private final long sampleMillis;
  private final Runnable beforeEpochEnds;
  private final Map<Constellation, ConstellationChecks> systems =
      new EnumMap<>(Constellation.class);

  /** The time that this station's epochs add up to, empty ones too. */
  private long now;

  private long step = USUAL_STEP_MILLIS;
  private boolean followsFlag;
  private boolean isOpen;
  private boolean isTimed;
  private long openMillis;
  private long jumps;
  private long lastJump;

  SkyChecks(InspectionTime time, long sampleMillis, Runnable beforeEpochEnds) {
    this.time = time;
    this.sampleMillis = sampleMillis;
    this.beforeEpochEnds = beforeEpochEnds;
    rate = new EpochRate(time.isLive());
    tooFew = new FaultTally(time.isLive());
    unusable = new FaultTally(time.isLive());
  }

  /** Takes each header, and tells whether its message is to be {@link #read}. */
  boolean note(ObservationHeader header) {
    ConstellationChecks system = of(header.system());
    if (header.isTimed()) {
      long ahead = isTimed ? system.stepTo(header, now, rate.usual()) : 0;
      long rounded = InspectionTime.roundStep(Math.abs(ahead));
      if (ahead > 0 && rounded > 0 && rounded <= InspectionTime.MAX_STEP) {
        step = rounded;
        rate.step(step, weight());
      }
      if (rounded > 0 && (ahead < 0 || rounded > InspectionTime.MAX_STEP)) {
        jumps++;
        lastJump =
            ahead < -TimeScales.LONGEST_STEP_BACK
                ? ahead + TimeScales.period(system.system)
                : ahead;
      }
      if (rounded > 0) {
        close();
      }
      openMillis = isTimed ? openMillis : header.millis();
      isTimed = true;
    } else if (system.emptiesLike(header) >= (isTimed ? 2 : 1)
        || (followsFlag && system.hasBrought(header.type()))) {
      // The time in an empty message may be anything, so only its return shows the next epoch.
      close();
    }
    followsFlag = header.endsEpoch();
    isOpen = true;
    return system.note(header, now, sampleMillis);
  }

  void read(Constellation system, RtcmMessage message) {
    of(system).read(message);
  }

  void note(Epoch epoch) {
    List<Observation> signals = epoch.signals();
    for (int from = 0, to = 1; from < signals.size(); to++) {
      Constellation system = signals.get(from).constellation();
      if (to == signals.size() || signals.get(to).constellation() != system) {
        of(system).note(epoch.time(), signals.subList(from, to), time.pace());
        from = to;
      }
    }
  }

  private ConstellationChecks of(Constellation system) {
    ConstellationChecks checks = systems.get(system);
    if (checks == null) {
      checks = new ConstellationChecks(system, time.isLive(), now);
      systems.put(system, checks);
    }
    return checks;
  }

  void close() {
    if (!isOpen) {
      return;
    }
    beforeEpochEnds.run();
    systems.values().forEach(system -> system.close(now));
    boolean areFew = differences(system -> system.seen(now)) < MIN_DIFFERENCES;
    boolean leavesTooLittle =
        !areFew && differences(system -> system.usable(now)) < MIN_DIFFERENCES;
    // One low satellite is not to be blamed along with a fault that has taken them all.
    boolean eachMatters =
        leavesTooLittle && differences(system -> system.freeOfCommonFaults(now)) >= MIN_DIFFERENCES;
    int satellites = 0;
    for (ConstellationChecks system : systems.values()) {
      if (system.system != Constellation.SBAS) {
        system.count(now, weight(), leavesTooLittle, eachMatters);
        satellites += system.seen(now);
      }
    }
    tooFew.add(areFew, weight(), satellites);
    unusable.add(leavesTooLittle, weight(), 0);
    if (isTimed) {
      rate.time(openMillis, weight());
    }
    now += step;
    isOpen = false;
    isTimed = false;
  }

  /** A rover takes one satellite of each constellation as its reference. QZSS shares GPS's. */
  private int differences(ToIntFunction<ConstellationChecks> satellites) {
    int differences = 0;
    int likeGps = 0;
    for (ConstellationChecks checks : systems.values()) {
      int count = satellites.applyAsInt(checks);
      switch (checks.system) {
        case GPS, QZSS -> likeGps += count;
        case SBAS -> {}
        default -> differences += Math.max(0, count - 1);
      }
    }
    return differences + Math.max(0, likeGps - 1);
  }

  /** Returns the time that an epoch stands for. */
  long weight() {
    return Math.min(HEAVIEST_EPOCH_MILLIS, rate.usual() > 0 ? rate.usual() : step);
  }

  long now() {
    return now;
  }

  /** Returns how often the time went back, or ahead by more than an hour. */
  public long jumps() {
    return jumps;
  }

  /** Returns the milliseconds of the last of the {@link #jumps}, negative if it went back. */
  public long lastJump() {
    return lastJump;
  }

  public Collection<ConstellationChecks> constellations() {
    return systems.values();
  }

  /** Returns whose satellites a rover would lose without a constellation's legacy messages. */
  public Optional<Constellation> onlyInLegacyOf(Constellation system) {
    ConstellationChecks checks = systems.get(system);
    ConstellationChecks sbas = systems.get(Constellation.SBAS);
    if (checks == null || checks.needsLegacy()) {
      return Optional.of(system);
    }
    boolean losesSbas = checks.hasLegacySbas() && (sbas == null || !sbas.hasHadSatellites());
    return losesSbas ? Optional.of(Constellation.SBAS) : Optional.empty();
  }

  /** Returns the latest signals of a constellation, if it is still being sent. */
  public List<Observation> signals(ConstellationChecks system) {
    return system.signalsSince(time.pace() - time.longestSilence());
  }

  public List<Observation> signals() {
    return systems.values().stream()
        .flatMap(
            system ->
                signals(system).stream()
                    .sorted(
                        Comparator.comparing(Observation::satellite)
                            .thenComparing(Observation::code)))
        .toList();
  }

  /** Returns whether a phase was sent that the signal lacks for want of a channel or a range. */
  public boolean hidesPhase(Observation signal) {
    return signal.phase().isEmpty()
        && (signal.wavelength().isEmpty() || signal.pseudorange().isEmpty())
        && signal.lockTime().isPresent()
        && signal.constellation() != Constellation.SBAS
        && of(signal.constellation()).hasPhase(signal.satelliteNumber());
  }
}
