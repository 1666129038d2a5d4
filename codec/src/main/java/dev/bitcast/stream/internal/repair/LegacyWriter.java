package dev.bitcast.stream.internal.repair;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochAssembler;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.gnss.Omission;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.gnss.internal.orbit.Orbit;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes one station's 1004 of its GPS MSM, or its 1012 of its GLONASS MSM. */
final class LegacyWriter {
  private static final int MAX_SATELLITES = 31;
  private static final int MAX_NUMBER = 32;
  private static final double RANGE_STEP = 0.02;
  private static final double MAX_L2_MINUS_L1 = 8191 * RANGE_STEP;
  private static final double MAX_MILLISECONDS = 254;
  private static final double MAX_CN0 = 63.75;
  private static final double MIN_CN0 = 0.25;

  /** Where a base sends both forms, the one in use stays until it has been missing this long. */
  private static final long SWITCH_MILLIS = 10_000;

  /** A signal that a band can carry, with its code indicator. */
  private record Code(String name, int indicator) {}

  // The best first. Every GPS satellite has 2W, and old rovers know no L2C.
  private static final List<Code> GPS_L1 = codes("1C=0 1W=1 1P=1");
  private static final List<Code> GPS_L2 = codes("2W=3 2P=1 2X=0 2L=0 2S=0 2C=0");
  private static final List<Code> GLONASS_L1 = codes("1C=0 1P=1");
  private static final List<Code> GLONASS_L2 = codes("2C=0 2P=1");

  private record Choice(Observation signal, int indicator) {}

  private final Constellation system;
  private final RepairLosses losses;
  private final List<Epoch> assembled = new ArrayList<>();

  /** Only the steps between its times are used, so any week will do. */
  private final EpochAssembler assembler =
      EpochDecoder.recorded(new GpsTime(TimeScales.WEEK))
          .leapSeconds(utc -> 0)
          .linger(Duration.ofDays(1))
          .assembler(assembled::add);

  /** By satellite, and negative for L2. */
  private final Map<Integer, LegacyPhase> phases = new HashMap<>();

  private boolean hasStarted;
  private boolean passesOwn;
  private long lastMillis;

  LegacyWriter(Constellation system, RepairLosses losses) {
    this.system = system;
    this.losses = losses;
  }

  static int type(Constellation system) {
    return system == Constellation.GPS ? 1004 : 1012;
  }

  private static List<Code> codes(String list) {
    return Stream.of(list.split(" ", -1))
        .map(code -> new Code(code.substring(0, 2), code.charAt(3) - '0'))
        .toList();
  }

  void learn(RtcmMessage ephemeris) {
    assembler.add(ephemeris);
  }

  /** Returns what to send for an epoch. A rover must not get its signals twice. */
  List<LegacyObservations> epoch(long millis, List<Msm> msm, List<LegacyObservations> legacy) {
    List<LegacyObservations> out = new ArrayList<>(legacy);
    List<LegacyObservations> own = legacy.stream().filter(m -> m.type() == type(system)).toList();
    out.removeAll(own);
    if (msm.isEmpty() && own.isEmpty()) {
      return out;
    }
    boolean isSwitch = false;
    if (!hasStarted || (passesOwn ? own : msm).isEmpty()) {
      if (hasStarted && Math.abs(TimeScales.step(lastMillis, millis)) <= SWITCH_MILLIS) {
        return out;
      }
      isSwitch = hasStarted;
      passesOwn = !own.isEmpty();
    }
    hasStarted = true;
    lastMillis = millis;
    // The two forms of a phase may be whole cycles apart, so a switch starts the locks anew.
    if (passesOwn) {
      out.addAll(isSwitch ? own.stream().map(LegacyWriter::unlocked).toList() : own);
    } else {
      convert(msm, isSwitch).ifPresent(out::add);
    }
    return out;
  }

  private static LegacyObservations unlocked(LegacyObservations own) {
    Map<String, Object> values = new HashMap<>(own.toMap());
    List<Map<Object, Object>> rows = new ArrayList<>();
    for (Object row : (List<?>) values.getOrDefault("satellites", List.of())) {
      Map<Object, Object> copy = new HashMap<>((Map<?, ?>) row);
      copy.putAll(Map.of("l1LockTimeIndicator", 0, "l2LockTimeIndicator", 0));
      rows.add(copy);
    }
    values.put("satellites", rows);
    return (LegacyObservations) RtcmMessage.fromValues(values);
  }

  private Optional<LegacyObservations> convert(List<Msm> messages, boolean restartsLocks) {
    Msm first = messages.get(0);
    long unnamed = assembler.omissions().count(Omission.UNNAMED_SIGNAL);
    assembled.clear();
    messages.forEach(assembler::add);
    assembler.flush();
    losses.add(
        "legacy leaves out signals whose id has no name",
        assembler.omissions().count(Omission.UNNAMED_SIGNAL) - unnamed);
    if (!TimeScales.isPossible(system, Math.round(first.epochTime() * 1000))) {
      losses.add("legacy leaves out MSM with an impossible time", messages.size());
      return Optional.empty();
    }
    LegacyObservations.Builder message =
        LegacyObservations.builder()
            .type(type(system))
            .stationId(first.stationId())
            .epochTime(first.epochTime())
            .divergenceFreeSmoothing(first.divergenceFreeSmoothing())
            .smoothingInterval(first.smoothingInterval());
    int rows = 0;
    for (Epoch epoch : assembled) {
      for (List<Observation> signals : bySatellite(epoch).values()) {
        Optional<Choice> l1 =
            best(
                signals.stream().filter(LegacyWriter::hasRange).toList(),
                isGps() ? GPS_L1 : GLONASS_L1);
        Optional<String> obstacle = obstacle(l1, rows);
        if (obstacle.isPresent()) {
          losses.add("legacy leaves out " + obstacle.get(), signals.size());
        } else {
          rows++;
          message.addSatellite(
              row -> fill(row, l1.orElseThrow(), signals, epoch.time().millis(), restartsLocks));
        }
      }
    }
    return Optional.of(message.build());
  }

  private boolean isGps() {
    return system == Constellation.GPS;
  }

  private static Map<Integer, List<Observation>> bySatellite(Epoch epoch) {
    return epoch.signals().stream()
        .collect(
            Collectors.groupingBy(Observation::satelliteNumber, TreeMap::new, Collectors.toList()));
  }

  private static Optional<String> obstacle(Optional<Choice> l1, int rows) {
    if (l1.isEmpty()) {
      return Optional.of("the signals of satellites that lack a whole L1 pseudorange");
    }
    if (l1.get().signal.wavelength().isEmpty()) {
      return Optional.of("GLONASS signals until 1020, MSM5 or MSM7 tells their frequency channel");
    }
    return l1.get().signal.satelliteNumber() > MAX_NUMBER || rows == MAX_SATELLITES
        ? Optional.of("the signals of satellites beyond number 32, or beyond 31 in an epoch")
        : Optional.empty();
  }

  private void fill(
      LegacyObservations.Satellite.Builder row,
      Choice l1,
      List<Observation> signals,
      long time,
      boolean restartsLocks) {
    Observation first = l1.signal;
    int number = first.satelliteNumber();
    double modulus = Orbit.SPEED_OF_LIGHT / 1000 * (isGps() ? 1 : 2);
    double whole = Math.floor(first.pseudorange().orElseThrow() / modulus) * modulus;
    // The differences refer to the range as the rover will read it.
    double rest = Math.rint((first.pseudorange().orElseThrow() - whole) / RANGE_STEP) * RANGE_STEP;
    row.id(number).l1Code(l1.indicator).l1Ambiguity(whole).l1Pseudorange(rest);
    first.frequencyChannel().ifPresent(row::frequencyChannel);
    first.cn0().ifPresent(cn0 -> row.l1Cn0(withinScale(cn0)));
    LegacyPhase l1Phase = phase(number, first, time, whole + rest, restartsLocks);
    row.l1PhaseMinusRange(l1Phase.minusRange()).l1LockTimeIndicator(l1Phase.lockIndicator());
    Optional<Choice> l2 = best(signals, isGps() ? GPS_L2 : GLONASS_L2);
    if (l2.isPresent()) {
      addL2(row, l2.get(), whole + rest);
      LegacyPhase l2Phase = phase(-number, l2.get().signal, time, whole + rest, restartsLocks);
      row.l2PhaseMinusRange(l2Phase.minusRange()).l2LockTimeIndicator(l2Phase.lockIndicator());
    } else {
      row.l2LockTimeIndicator(0);
    }
    losses.add(
        "legacy leaves out further signals, as it carries one on L1 and one on L2",
        signals.size() - (l2.isPresent() ? 2L : 1L));
  }

  private void addL2(LegacyObservations.Satellite.Builder row, Choice l2, double l1Range) {
    row.l2Code(l2.indicator);
    l2.signal.cn0().ifPresent(cn0 -> row.l2Cn0(withinScale(cn0)));
    double difference = l2.signal.pseudorange().orElse(Double.NaN) - l1Range;
    if (Math.abs(difference) <= MAX_L2_MINUS_L1) {
      row.l2MinusL1Pseudorange(difference);
    } else if (!Double.isNaN(difference)) {
      losses.add("legacy leaves out L2 pseudoranges that are over 163 m from L1", 1);
    }
  }

  private LegacyPhase phase(
      int carrier, Observation signal, long time, double l1Range, boolean restartsLock) {
    if (signal.halfCycleAmbiguity() && signal.phase().isPresent()) {
      losses.add("legacy leaves out phases that may be off by half a cycle", 1);
    }
    LegacyPhase phase = phases.computeIfAbsent(carrier, key -> new LegacyPhase());
    if (restartsLock) {
      phase.breakOff();
    }
    phase.next(signal, time, l1Range);
    return phase;
  }

  private static boolean hasRange(Observation signal) {
    return signal.pseudorange().orElse(Double.NaN) < MAX_MILLISECONDS * Orbit.SPEED_OF_LIGHT / 1000;
  }

  /** A signal with a phase goes before a better code without one. */
  private static Optional<Choice> best(List<Observation> signals, List<Code> codes) {
    return codes.stream()
        .flatMap(
            code ->
                signals.stream()
                    .filter(signal -> signal.code().equals(code.name))
                    .map(signal -> new Choice(signal, code.indicator)))
        .min(Comparator.comparing(choice -> !LegacyPhase.isUsable(choice.signal)));
  }

  private static double withinScale(double cn0) {
    return Math.max(MIN_CN0, Math.min(MAX_CN0, cn0));
  }
}
