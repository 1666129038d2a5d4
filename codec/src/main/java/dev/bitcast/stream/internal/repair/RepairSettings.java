package dev.bitcast.stream.internal.repair;

import java.util.Map;

/**
 * The repairs that were asked for.
 *
 * @param epochMillis the interval of the epochs that pass, or 0 for all
 * @param periods the milliseconds between two messages of a number
 */
public record RepairSettings(
    boolean framesOnly,
    boolean endEpochs,
    Selection selection,
    long epochMillis,
    Map<Integer, Long> periods,
    boolean msm4,
    boolean legacy,
    StationEdits station) {

  boolean filters() {
    return msm4
        || legacy
        || endEpochs
        || !selection.isEmpty()
        || epochMillis > 0
        || !periods.isEmpty();
  }

  /** Returns the number under which a message leaves the repairs. */
  int typeAfter(int type) {
    return legacy ? LegacyConverter.typeAfter(type) : msm4 ? Msm4Converter.typeAfter(type) : type;
  }
}
