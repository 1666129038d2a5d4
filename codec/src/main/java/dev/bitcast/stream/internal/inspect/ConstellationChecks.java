package dev.bitcast.stream.internal.inspect;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One constellation of one station: what a rover can use of it, epoch by epoch. */
public final class ConstellationChecks {
  /** A constellation at 1 Hz beside faster ones is not absent. */
  private static final long ABSENT_MILLIS = 950;

  private static final long USABLE_MILLIS = 2000;
  private static final long LONGEST_USABLE_MILLIS = 15_000;
  private static final long ZERO_LOCK_MILLIS = 1500;

  /** With fewer, satellites may simply have set. */
  private static final int MANY_SATELLITES = 4;

  private static final List<SkyFault> OF_SATELLITES =
      List.copyOf(EnumSet.range(SkyFault.NO_RANGE, SkyFault.WEAK));

  public final Constellation system;

  private final boolean isLive;
  private final FaultTally[] faults = new FaultTally[SkyFault.values().length];
  private final SatelliteSample sample = new SatelliteSample();
  private final LockHistory locks = new LockHistory();
  private long unsteady;
  private long frozen;
  private long lastRangePrint;

  // Of the epoch that is open.
  private boolean isTimed;
  private boolean isSampled;
  private int timedType;
  private int emptyType;
  private int empties;

  private long millis;
  private boolean hasHadSatellites;
  private int lastSatellites;
  private long seenAt;
  private long interval;
  private long sampledAt;
  private long epochsOnlyInLegacy;
  private boolean hasLegacySbas;

  private @Nullable GpsTime signalsTime;
  private List<Observation> signals = List.of();
  private long signalsAt;
  private String codeWithoutPhase = "";
  private String codeWithoutLock = "";
  private long withoutLockSince;
  private final Map<SkyFault, String> faultyCodes = new EnumMap<>(SkyFault.class);

  ConstellationChecks(Constellation system, boolean isLive, long now) {
    this.system = system;
    this.isLive = isLive;
    seenAt = now;
    Arrays.setAll(faults, i -> new FaultTally(isLive));
  }

  /**
   * Returns by how much a header is after the open epoch, which is at {@code now}, or 0. Where the
   * epoch lacks this constellation, its own last time tells, since it may be out of step.
   */
  long stepTo(ObservationHeader header, long now, long usualStep) {
    long own = header.since(millis);
    if (isTimed) {
      return own;
    }
    long ahead = seenAt + own - now;
    boolean isKnown = hasHadSatellites && usualStep > 0 && own <= InspectionTime.MEMORY;
    return isKnown && 2 * ahead > usualStep ? ahead : 0;
  }

  /** Returns how often the same empty message has come before in the open epoch. */
  int emptiesLike(ObservationHeader header) {
    return header.type() == emptyType ? empties : 0;
  }

  /** Returns whether a message of this number has brought satellites in the open epoch. */
  boolean hasBrought(int type) {
    return isTimed && type == timedType;
  }

  /** Takes a header, and tells whether its message is to be read. */
  boolean note(ObservationHeader header, long now, long sampleMillis) {
    if (!header.isTimed()) {
      emptyType = empties == 0 ? header.type() : emptyType;
      empties += header.type() == emptyType ? 1 : 0;
      return false;
    }
    if (!isTimed && (sample.seen == 0 || now - sampledAt >= sampleMillis)) {
      isSampled = true;
      sampledAt = now;
      sample.clear();
    }
    isTimed = true;
    timedType = header.type();
    millis = header.millis();
    return isSampled;
  }

  void read(RtcmMessage message) {
    if (message instanceof Msm msm) {
      sample.read(msm);
    } else if (message instanceof LegacyObservations legacy) {
      sample.read(legacy);
    }
  }

  /** Takes the signals of an epoch, which may come in parts. */
  void note(GpsTime time, List<Observation> part, long pace) {
    if (time.equals(signalsTime)) {
      Map<String, Observation> merged = new TreeMap<>();
      signals.forEach(signal -> merged.put(signal.satellite() + signal.code(), signal));
      part.forEach(signal -> merged.put(signal.satellite() + signal.code(), signal));
      signals = List.copyOf(merged.values());
    } else {
      signals = part;
    }
    signalsTime = time;
    signalsAt = pace;
  }

  /** Ends the open epoch. {@link #count} follows once all constellations have ended it. */
  void close(long now) {
    if (isTimed) {
      interval = hasHadSatellites ? now - seenAt : 0;
      seenAt = now;
      hasHadSatellites = true;
    } else if (empties > 0) {
      sample.clear();
      signals = List.of();
      codeWithoutPhase = codeWithoutLock = "";
    }
    if (isSampled) {
      unsteady = locks.next(sample, now);
      frozen = sample.hasVariedRanges && sample.rangePrint == lastRangePrint ? sample.ranged : 0;
      lastRangePrint = sample.rangePrint;
      lastSatellites = Long.bitCount(sample.seen);
      epochsOnlyInLegacy += sample.needsLegacy() ? 1 : 0;
      hasLegacySbas |= sample.hasLegacySbas;
      findFaultyCodes(now);
    }
    isTimed = false;
    isSampled = false;
    empties = 0;
  }

  private void findFaultyCodes(long now) {
    String before = codeWithoutLock;
    codeWithoutPhase = codeWithoutLock = "";
    // Few signals of a sound base are suspect, and then there is nothing to sort.
    if (signals.stream().filter(signal -> !isLocked(signal)).count() >= MANY_SATELLITES) {
      signals.stream()
          .filter(signal -> signal.wavelength().isPresent() && signal.pseudorange().isPresent())
          .collect(Collectors.groupingBy(Observation::code))
          .forEach(this::judgeCode);
    }
    withoutLockSince = before.isEmpty() ? now : withoutLockSince;
  }

  private void judgeCode(String code, List<Observation> same) {
    if (same.size() < MANY_SATELLITES) {
      return;
    }
    if (same.stream().allMatch(signal -> signal.phase().isEmpty())) {
      codeWithoutPhase = code;
    } else if (same.stream().noneMatch(ConstellationChecks::isLocked)) {
      codeWithoutLock = code;
    }
  }

  private static boolean isLocked(Observation signal) {
    return signal.phase().isPresent() && signal.lockTime().orElse(1) > 0;
  }

  private boolean isRecent(long now) {
    long limit = Math.max(USABLE_MILLIS, Math.min(LONGEST_USABLE_MILLIS, interval));
    return now - seenAt <= limit;
  }

  int seen(long now) {
    return isRecent(now) ? Long.bitCount(sample.seen) : 0;
  }

  int usable(long now) {
    long usable = sample.ranged & sample.wholeCycles & ~unsteady & ~frozen & ~sample.tooWeak;
    return isRecent(now) ? Long.bitCount(usable) : 0;
  }

  /** Like {@link #usable}, as if only the faults that most satellites have counted. */
  int freeOfCommonFaults(long now) {
    long free = sample.seen;
    for (SkyFault fault : OF_SATELLITES) {
      long lost = fault == SkyFault.WEAK ? sample.tooWeak : having(fault);
      free &= Long.bitCount(having(fault)) >= most(Long.bitCount(sample.seen)) ? ~lost : free;
    }
    return isRecent(now) ? Long.bitCount(free) : 0;
  }

  private static int most(int satellites) {
    return Math.max(2, satellites / 2 + 1);
  }

  private long having(SkyFault fault) {
    return switch (fault) {
      case NO_RANGE -> sample.seen & ~sample.ranged;
      case FROZEN -> frozen;
      case NO_PHASE -> sample.seen & ~sample.phased;
      case HALF_CYCLE -> sample.phased & ~sample.wholeCycles;
      case UNSTEADY -> unsteady & sample.phased;
      case WEAK -> sample.weak;
      default -> 0;
    };
  }

  /**
   * Counts an epoch. A fault matters if most satellites have it, and at least two.
   *
   * @param leavesTooLittle then a constellation's only satellite matters too
   * @param eachMatters then any one satellite does
   */
  void count(long now, long weight, boolean leavesTooLittle, boolean eachMatters) {
    boolean isGlobal = system != Constellation.QZSS && system != Constellation.NAVIC;
    boolean isExpected = !hasHadSatellites || lastSatellites >= MANY_SATELLITES;
    // Whoever turns a constellation off is not told so for ever.
    boolean isForgotten = isLive && now - seenAt > InspectionTime.MEMORY && sample.seen != 0;
    boolean isAbsent = !hasHadSatellites || now - seenAt >= ABSENT_MILLIS;
    tally(SkyFault.ABSENT).add(isGlobal && isExpected && isAbsent && !isForgotten, weight, 0);
    int seen = seen(now);
    int least =
        seen == 0
            ? Integer.MAX_VALUE
            : eachMatters || (leavesTooLittle && seen == 1) ? 1 : most(seen);
    for (SkyFault fault : OF_SATELLITES) {
      count(fault, having(fault), least, weight);
    }
    boolean staysZero = sampledAt - withoutLockSince >= ZERO_LOCK_MILLIS;
    count(SkyFault.SIGNAL_WITHOUT_PHASE, seen > 0 ? codeWithoutPhase : "", weight);
    count(SkyFault.SIGNAL_WITHOUT_LOCK, seen > 0 && staysZero ? codeWithoutLock : "", weight);
  }

  private void count(SkyFault fault, long satellites, int least, long weight) {
    tally(fault).add(Long.bitCount(satellites) >= least, weight, Long.bitCount(satellites));
  }

  private void count(SkyFault fault, String code, long weight) {
    tally(fault).add(!code.isEmpty(), weight, 0);
    if (!code.isEmpty()) {
      faultyCodes.put(fault, code);
    }
  }

  /** The value of a satellite's fault is the number of satellites that have it. */
  @SuppressWarnings("EnumOrdinal") // The array is as long as the enum, and never leaves this class.
  public FaultTally tally(SkyFault fault) {
    return faults[fault.ordinal()];
  }

  /** Returns the code of the signal that last had a signal's fault. */
  public String code(SkyFault fault) {
    return faultyCodes.getOrDefault(fault, "");
  }

  public boolean hasHadSatellites() {
    return hasHadSatellites;
  }

  /**
   * Returns whether a rover would lose epochs of this constellation without its legacy messages.
   */
  public boolean needsLegacy() {
    // The epoch at each end of a capture may be cut.
    return epochsOnlyInLegacy > 2;
  }

  boolean hasLegacySbas() {
    return hasLegacySbas;
  }

  /** Returns whether a phase was sent for a satellite, also where it cannot be put in cycles. */
  boolean hasPhase(int satelliteNumber) {
    return (sample.phased & SatelliteSample.bit(satelliteNumber)) != 0;
  }

  List<Observation> signalsSince(long pace) {
    return signalsAt >= pace ? signals : List.of();
  }

  @Nullable GpsTime signalsTime() {
    return signalsTime;
  }
}
