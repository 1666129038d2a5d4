package dev.bitcast.gnss;

import static java.lang.Double.NaN;

import dev.bitcast.gnss.internal.LockScale;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Splits a station's values into rough and fine parts, as the rows of one message at a time. */
final class MsmRows {
  static final double MILLISECOND = Signals.SPEED_OF_LIGHT / 1000;

  private static final int STEPS_PER_MILLISECOND = 1024;
  private static final double RANGE_STEP = MILLISECOND / STEPS_PER_MILLISECOND;
  private static final int INVALID_MILLISECONDS = 255;
  private static final double ROUGH_RATE_SPAN = 8191;
  private static final double FINE_RATE_SPAN = 1.63834;

  int satellites;
  int signals;
  long satelliteMask;
  long signalMask;

  private final Map<String, double[]> columns = new HashMap<>();
  private final double[] wholeRange = column("wholeRange");
  private final double[] partialRange = column("partialRange");
  private final double[] roughRate = column("roughRangeRate");
  private final double[] channel = column("frequencyChannel");
  private final double[] finePseudorange = column("finePseudorange");
  private final double[] finePhaseRange = column("finePhaseRange");
  private final double[] fineRate = column("fineRangeRate");
  private final double[] halfCycle = column("halfCycleAmbiguity");
  private final double[] cn0 = column("cn0");
  private final double[] lock;
  private final long[] signalsOfSatellite = new long[MsmWriter.MAX_CELLS];

  private final Omissions omissions;
  private final boolean hasRates;
  private final LockScale lockScale;
  private final double cn0Step;
  private final double fineRangeSpan;
  private final SentPhase[][] phases = new SentPhase[Signals.satelliteCount()][];

  // For the signals of one satellite.
  private final double[] wavelengths = new double[Signals.SIGNAL_IDS];
  private final double[] ranges = new double[Signals.SIGNAL_IDS];
  private final double[] rates = new double[Signals.SIGNAL_IDS];

  MsmRows(int level, Omissions omissions) {
    this.omissions = omissions;
    hasRates = level % 2 == 1;
    boolean isExtended = level >= 6;
    lock = column(isExtended ? "extendedLockTimeIndicator" : "lockTimeIndicator");
    lockScale = isExtended ? LockScale.EXTENDED : LockScale.MSM;
    cn0Step = isExtended ? 0x1p-4 : 1;
    fineRangeSpan = RANGE_STEP - 0.51 * MILLISECOND * (isExtended ? 0x1p-29 : 0x1p-24);
  }

  /** Returns the values of a field, which are zeros for one that is never set. */
  double[] column(String name) {
    return columns.computeIfAbsent(name, unused -> new double[MsmWriter.MAX_CELLS]);
  }

  /** Returns the mask of cells, with the first in its lowest bit. */
  long cells() {
    int width = Long.bitCount(signalMask);
    long cells = 0;
    for (int row = 0; row < satellites; row++) {
      long line = -1L >>> -width;
      for (long absent = signalMask & ~signalsOfSatellite[row]; absent != 0; absent &= absent - 1) {
        line ^= 1L << Long.bitCount(signalMask & (Long.lowestOneBit(absent) - 1));
      }
      cells |= line << (row * width);
    }
    return cells;
  }

  void clear() {
    satellites = 0;
    signals = 0;
    satelliteMask = 0;
    signalMask = 0;
  }

  /** Adds all signals of one satellite, which are a part of an array and have a mask of ids. */
  void add(Observation[] all, int from, int count, long ids, long time, long previousTime) {
    int satellite = all[from].satelliteIndex();
    int row = satellites++;
    satelliteMask |= 1L << (Signals.satelliteId(satellite) - 1);
    signalMask |= ids;
    signalsOfSatellite[row] = ids;
    int tuned = Signals.NO_CHANNEL;
    for (int i = 0; i < count; i++) {
      Observation signal = all[from + i];
      wavelengths[i] = signal.wavelengthOrNan();
      ranges[i] = sendable(signal.pseudorange);
      rates[i] = hasRates ? -signal.doppler * wavelengths[i] : NaN;
      tuned = Math.max(tuned, signal.channel());
    }
    channel[row] = tuned == Signals.NO_CHANNEL ? NaN : tuned;
    SentPhase[] sent = phasesOf(satellite);
    double range = roughRange(all, from, count, sent);
    double rate = hasRates ? roughRate(all, from, count) : NaN;
    partialRange[row] = ((int) Math.rint(range / RANGE_STEP) % STEPS_PER_MILLISECOND) * RANGE_STEP;
    wholeRange[row] = range - partialRange[row];
    roughRate[row] = rate;
    for (int i = 0; i < count; i++) {
      Observation signal = all[from + i];
      SentPhase phase = phaseOf(signal, sent);
      long lockMillis = signal.lockMillis();
      double code = within(fineRangeSpan, signal.pseudorange - range);
      double carrier = phase.fineRange(signal, wavelengths[i], range, time, previousTime);
      double change = within(FINE_RATE_SPAN, rates[i] - rate);
      double strength = signal.cn0OrNan();
      int cell = signals++;
      finePseudorange[cell] = code;
      finePhaseRange[cell] = carrier;
      fineRate[cell] = change;
      halfCycle[cell] = signal.halfCycleAmbiguity() ? 1 : 0;
      cn0[cell] = strength < cn0Step ? cn0Step : strength > 64 - cn0Step ? 64 - cn0Step : strength;
      lock[cell] = lockScale.indicator(phase.lockMillis(lockMillis, time));
      countIfLost(signal, signal.pseudorange, code);
      countIfLost(signal, signal.phase, carrier);
      countIfLost(signal, hasRates ? signal.doppler : NaN, change);
    }
  }

  private double roughRange(Observation[] all, int from, int count, SentPhase[] sent) {
    double range = rough(ranges, count, RANGE_STEP, fineRangeSpan);
    if (!Double.isNaN(range)) {
      return range;
    }
    for (int i = 0; i < count; i++) {
      ranges[i] = sendable(phaseOf(all[from + i], sent).range(all[from + i], wavelengths[i]));
    }
    return rough(ranges, count, RANGE_STEP, fineRangeSpan);
  }

  private double roughRate(Observation[] all, int from, int count) {
    double rate = within(ROUGH_RATE_SPAN, rough(rates, count, 1, FINE_RATE_SPAN));
    if (count != 2) {
      return rate;
    }
    // Two rates have no majority, so if only one fits it is that of the stronger signal.
    boolean isSecond = all[from + 1].cn0OrNan() > all[from].cn0OrNan();
    double stronger = within(ROUGH_RATE_SPAN, rates[isSecond ? 1 : 0]);
    return Math.abs(stronger - rate) > FINE_RATE_SPAN ? Math.rint(stronger) : rate;
  }

  private void countIfLost(Observation signal, double given, double sent) {
    if (Double.isNaN(sent) && !Double.isNaN(given)) {
      omissions.add(Omission.UNSENDABLE_VALUE, signal.satellite() + " " + signal.code());
    }
  }

  private SentPhase[] phasesOf(int satellite) {
    if (phases[satellite] == null) {
      phases[satellite] = new SentPhase[Signals.SIGNAL_IDS + 1];
    }
    return phases[satellite];
  }

  private static SentPhase phaseOf(Observation signal, SentPhase[] ofSatellite) {
    if (ofSatellite[signal.signalId()] == null) {
      ofSatellite[signal.signalId()] = new SentPhase();
    }
    return ofSatellite[signal.signalId()];
  }

  private static double sendable(double range) {
    return range >= MILLISECOND && range < INVALID_MILLISECONDS * MILLISECOND - RANGE_STEP
        ? range
        : NaN;
  }

  /** Returns a multiple of the step that all values are close to, or else the median is. */
  private static double rough(double[] values, int count, double step, double span) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      if (Double.isFinite(values[i])) {
        least = Math.min(least, values[i]);
        most = Math.max(most, values[i]);
      }
    }
    double middle = Math.rint((least + most) / 2 / step) * step;
    if (least > most || (most - middle <= span && middle - least <= span)) {
      return middle;
    }
    return median(values, count, step);
  }

  private static double median(double[] values, int count, double step) {
    double[] sorted = Arrays.stream(values, 0, count).filter(Double::isFinite).sorted().toArray();
    return Math.rint(sorted[(sorted.length - 1) / 2] / step) * step;
  }

  static double within(double span, double value) {
    return Math.abs(value) <= span ? value : NaN;
  }
}
