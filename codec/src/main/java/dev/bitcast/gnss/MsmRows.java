package dev.bitcast.gnss;

import static java.lang.Double.NaN;

import dev.bitcast.gnss.internal.LockScale;
import dev.bitcast.layout.runtime.ColumnArrays;
import java.util.Arrays;

/** Splits a station's values into rough and fine parts, as the rows of one message at a time. */
final class MsmRows {
  static final double MILLISECOND = Signals.SPEED_OF_LIGHT / 1000;

  private static final int STEPS_PER_MILLISECOND = 1024;
  private static final double RANGE_STEP = MILLISECOND / STEPS_PER_MILLISECOND;
  private static final int INVALID_MILLISECONDS = 255;
  private static final double ROUGH_RATE_SPAN = 8191;
  private static final double FINE_RATE_SPAN = 1.63834;

  final ColumnArrays satellites = new ColumnArrays(1, MsmWriter.MAX_CELLS);
  final ColumnArrays signals = new ColumnArrays(2, MsmWriter.MAX_CELLS);
  long satelliteMask;
  long signalMask;

  private final double[] wholeRange = satellites.column("wholeRange");
  private final double[] partialRange = satellites.column("partialRange");
  private final double[] roughRate = satellites.column("roughRangeRate");
  private final double[] channel = satellites.column("frequencyChannel");
  private final double[] finePseudorange = signals.column("finePseudorange");
  private final double[] finePhaseRange = signals.column("finePhaseRange");
  private final double[] fineRate = signals.column("fineRangeRate");
  private final double[] halfCycle = signals.column("halfCycleAmbiguity");
  private final double[] cn0 = signals.column("cn0");
  private final double[] lock;

  private final Omissions omissions;
  private final boolean hasRates;
  private final LockScale lockScale;
  private final double cn0Step;
  private final double fineRangeSpan;
  private final SentPhase[][] phases = new SentPhase[Signals.satelliteCount()][];

  // For the signals of one satellite.
  private final double[] ranges = new double[Signals.SIGNAL_IDS];
  private final double[] rates = new double[Signals.SIGNAL_IDS];

  MsmRows(int level, Omissions omissions) {
    this.omissions = omissions;
    hasRates = level % 2 == 1;
    boolean isExtended = level >= 6;
    lock = signals.column(isExtended ? "extendedLockTimeIndicator" : "lockTimeIndicator");
    lockScale = isExtended ? LockScale.EXTENDED : LockScale.MSM;
    cn0Step = isExtended ? 0x1p-4 : 1;
    fineRangeSpan = RANGE_STEP - 0.51 * MILLISECOND * (isExtended ? 0x1p-29 : 0x1p-24);
  }

  void clear() {
    satellites.clear();
    signals.clear();
    satelliteMask = 0;
    signalMask = 0;
  }

  /** Adds the first {@code count} signals of an array, which are all those of one satellite. */
  void add(Observation[] own, int count, long time, long previousTime) {
    int id = Signals.satelliteId(own[0].satelliteIndex);
    int row = satellites.addRow(0, id);
    satelliteMask |= 1L << (id - 1);
    channel[row] = NaN;
    for (int i = 0; i < count; i++) {
      ranges[i] = sendable(own[i].pseudorange);
      rates[i] = -own[i].doppler * own[i].wavelengthOrNan();
      channel[row] = own[i].channel == Signals.NO_CHANNEL ? channel[row] : own[i].channel;
    }
    double range = rough(ranges, count, RANGE_STEP, fineRangeSpan);
    if (Double.isNaN(range)) {
      for (int i = 0; i < count; i++) {
        ranges[i] = sendable(phase(own[i]).range(own[i]));
      }
      range = rough(ranges, count, RANGE_STEP, fineRangeSpan);
    }
    double rate = within(ROUGH_RATE_SPAN, rough(rates, count, 1, FINE_RATE_SPAN));
    if (count == 2) {
      // Two rates have no majority, so if only one fits it is that of the stronger signal.
      double stronger = within(ROUGH_RATE_SPAN, rates[own[1].cn0 > own[0].cn0 ? 1 : 0]);
      rate = Math.abs(stronger - rate) > FINE_RATE_SPAN ? Math.rint(stronger) : rate;
    }
    partialRange[row] = (Math.round(range / RANGE_STEP) % STEPS_PER_MILLISECOND) * RANGE_STEP;
    wholeRange[row] = range - partialRange[row];
    roughRate[row] = rate;
    for (int i = 0; i < count; i++) {
      Observation signal = own[i];
      SentPhase phase = phase(signal);
      int cell = signals.addRow(id, signal.signalId);
      signalMask |= 1L << (signal.signalId - 1);
      finePseudorange[cell] = within(fineRangeSpan, signal.pseudorange - range);
      finePhaseRange[cell] = phase.fineRange(signal, range, time, previousTime);
      fineRate[cell] = within(FINE_RATE_SPAN, rates[i] - rate);
      halfCycle[cell] = signal.halfCycleAmbiguity() ? 1 : 0;
      cn0[cell] =
          signal.cn0 < cn0Step ? cn0Step : signal.cn0 > 64 - cn0Step ? 64 - cn0Step : signal.cn0;
      lock[cell] = lockScale.indicator(phase.lockMillis(signal, time));
      countIfLost(signal, signal.pseudorange, finePseudorange[cell]);
      countIfLost(signal, signal.phase, finePhaseRange[cell]);
      countIfLost(signal, hasRates ? signal.doppler : NaN, fineRate[cell]);
    }
  }

  private void countIfLost(Observation signal, double given, double sent) {
    if (Double.isNaN(sent) && !Double.isNaN(given)) {
      omissions.add(Omission.UNSENDABLE_VALUE, signal.satellite() + " " + signal.code());
    }
  }

  private SentPhase phase(Observation signal) {
    if (phases[signal.satelliteIndex] == null) {
      phases[signal.satelliteIndex] = new SentPhase[Signals.SIGNAL_IDS + 1];
    }
    SentPhase[] ofSatellite = phases[signal.satelliteIndex];
    if (ofSatellite[signal.signalId] == null) {
      ofSatellite[signal.signalId] = new SentPhase();
    }
    return ofSatellite[signal.signalId];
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
    double[] sorted = Arrays.stream(values, 0, count).filter(Double::isFinite).sorted().toArray();
    return Math.rint(sorted[(sorted.length - 1) / 2] / step) * step;
  }

  static double within(double span, double value) {
    return Math.abs(value) <= span ? value : NaN;
  }
}
