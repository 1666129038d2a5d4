package dev.bitcast.gnss;

import static dev.bitcast.gnss.GpsTime.DAY;
import static dev.bitcast.gnss.GpsTime.WEEK;
import static dev.bitcast.gnss.Observation.optional;
import static java.lang.Double.NaN;

import dev.bitcast.rtcm.Msm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Splits one station's epochs into messages, and their values into rough and fine parts. */
final class MsmWriter {
  static final double MILLISECOND = Signals.SPEED_OF_LIGHT / 1000;

  private static final int MAX_CELLS = 64;
  private static final int STEPS_PER_MILLISECOND = 1024;
  private static final double RANGE_STEP = MILLISECOND / STEPS_PER_MILLISECOND;
  private static final int INVALID_MILLISECONDS = 255;
  private static final double ROUGH_RATE_SPAN = 8191;
  private static final double FINE_RATE_SPAN = 1.63834;
  private static final int STEERING_UNKNOWN = 2;
  private static final int CLOCK_UNKNOWN = 3;

  private final int level;
  private final boolean isExtended;
  private final boolean hasRates;
  private final double fineRangeSpan;
  private final LeapSeconds leapSeconds;
  private final Map<Integer, SentPhase> phases = new HashMap<>();
  private long previousTime = Long.MIN_VALUE;

  MsmWriter(int level, LeapSeconds leapSeconds) {
    this.level = level;
    this.leapSeconds = leapSeconds;
    isExtended = level >= 6;
    hasRates = level % 2 == 1;
    fineRangeSpan = RANGE_STEP - 0.51 * MILLISECOND * (isExtended ? 0x1p-29 : 0x1p-24);
  }

  List<Msm> write(Epoch epoch) {
    Map<Short, List<Observation>> bySatellite =
        epoch.signals().stream()
            .filter(signal -> Signals.isInMsm(signal.constellation(), signal.signalId))
            .collect(
                Collectors.groupingBy(
                    signal -> signal.satelliteIndex, TreeMap::new, Collectors.toList()));
    List<Msm> messages = new ArrayList<>();
    Constellation system =
        bySatellite.keySet().stream()
            .findFirst()
            .map(Signals::constellation)
            .orElse(Constellation.GPS);
    Msm.Builder message = header(epoch, system);
    int satellites = 0;
    int signalMask = 0;
    for (List<Observation> signals : bySatellite.values()) {
      int ownMask = signals.stream().mapToInt(signal -> 1 << (signal.signalId - 1)).sum();
      if (signals.get(0).constellation() != system
          || (satellites + 1) * Integer.bitCount(signalMask | ownMask) > MAX_CELLS) {
        messages.add(message.multipleMessage(true).build());
        system = signals.get(0).constellation();
        message = header(epoch, system);
        satellites = 0;
        signalMask = 0;
      }
      addSatellite(message, signals, epoch.time().millis());
      satellites++;
      signalMask |= ownMask;
    }
    messages.add(message.multipleMessage(false).build());
    previousTime = epoch.time().millis();
    return List.copyOf(messages);
  }

  private Msm.Builder header(Epoch epoch, Constellation system) {
    Msm.Builder message =
        Msm.builder()
            .type(firstType(system) + level - 1)
            .stationId(epoch.stationId())
            .clockSteering(STEERING_UNKNOWN)
            .externalClock(CLOCK_UNKNOWN)
            .satellites(List.of())
            .signals(List.of());
    if (system == Constellation.GLONASS) {
      long utc = epoch.time().toUtc(leapSeconds).toEpochMilli() - GpsTime.ORIGIN;
      long ofWeek = Math.floorMod(utc + Timeline.GLONASS_LEAD, WEEK);
      return message.dayOfWeek((int) (ofWeek / DAY)).epochTime((ofWeek % DAY) / 1000.0);
    }
    long lag = system == Constellation.BEIDOU ? Timeline.BEIDOU_LAG : 0;
    return message.epochTime(new GpsTime(epoch.time().millis() - lag).secondsOfWeek());
  }

  private static int firstType(Constellation system) {
    return switch (system) {
      case GPS -> 1071;
      case GLONASS -> 1081;
      case GALILEO -> 1091;
      case SBAS -> 1101;
      case QZSS -> 1111;
      case BEIDOU -> 1121;
      case NAVIC -> 1131;
    };
  }

  private void addSatellite(Msm.Builder message, List<Observation> signals, long time) {
    Observation first = signals.get(0);
    double range = roughRange(signals);
    double rate = within(ROUGH_RATE_SPAN, rough(signals, MsmWriter::rate, 1, FINE_RATE_SPAN));
    message.addSatellite(
        row -> {
          long steps = Math.round(range / RANGE_STEP);
          double partial = (steps % STEPS_PER_MILLISECOND) * RANGE_STEP;
          row.id(Signals.satelliteId(first.satelliteIndex))
              .wholeRange(optional(range - partial))
              .partialRange(partial);
          if (hasRates) {
            row.roughRangeRate(optional(rate));
            if (first.constellation() == Constellation.GLONASS) {
              row.frequencyChannel(channel(signals));
            }
          }
        });
    signals.forEach(signal -> message.addSignal(row -> fill(row, signal, range, rate, time)));
  }

  private void fill(
      Msm.Signal.Builder row, Observation signal, double range, double rate, long time) {
    SentPhase phase = phase(signal);
    row.satelliteId(Signals.satelliteId(signal.satelliteIndex))
        .signalId(signal.signalId)
        .finePseudorange(optional(within(fineRangeSpan, signal.pseudorange - range)))
        .finePhaseRange(optional(phase.fineRange(signal, range, time, previousTime)))
        .halfCycleAmbiguity(signal.halfCycleAmbiguity())
        .cn0(cn0(signal));
    long lock = phase.lockMillis(signal, time);
    if (isExtended) {
      row.extendedLockTimeIndicator(LockScale.EXTENDED.indicator(lock));
    } else {
      row.lockTimeIndicator(LockScale.MSM.indicator(lock));
    }
    if (hasRates) {
      row.fineRangeRate(optional(within(FINE_RATE_SPAN, rate(signal) - rate)));
    }
  }

  private SentPhase phase(Observation signal) {
    return phases.computeIfAbsent(signal.key(), unused -> new SentPhase());
  }

  private double roughRange(List<Observation> signals) {
    double range =
        rough(signals, signal -> sendable(signal.pseudorange), RANGE_STEP, fineRangeSpan);
    return Double.isNaN(range)
        ? rough(signals, signal -> sendable(phase(signal).range(signal)), RANGE_STEP, fineRangeSpan)
        : range;
  }

  private static double sendable(double range) {
    return range >= MILLISECOND && range < INVALID_MILLISECONDS * MILLISECOND - RANGE_STEP
        ? range
        : NaN;
  }

  /** Returns a multiple of the step that all values are close to, or else the median is. */
  private static double rough(
      List<Observation> signals, ToDoubleFunction<Observation> value, double step, double span) {
    double[] values = signals.stream().mapToDouble(value).filter(Double::isFinite).toArray();
    if (values.length == 0) {
      return NaN;
    }
    Arrays.sort(values);
    double least = values[0];
    double most = values[values.length - 1];
    double middle = Math.rint((least + most) / 2 / step) * step;
    return most - middle <= span && middle - least <= span
        ? middle
        : Math.rint(values[(values.length - 1) / 2] / step) * step;
  }

  private static double rate(Observation signal) {
    return -signal.doppler * signal.wavelengthOrNan();
  }

  private static OptionalInt channel(List<Observation> signals) {
    return signals.stream().flatMapToInt(signal -> signal.frequencyChannel().stream()).findFirst();
  }

  private OptionalDouble cn0(Observation signal) {
    double step = isExtended ? 0x1p-4 : 1;
    return optional(Math.max(step, Math.min(64 - step, signal.cn0)));
  }

  static double within(double span, double value) {
    return Math.abs(value) <= span ? value : NaN;
  }
}
