package dev.bitcast.gnss;

import static java.lang.Double.NaN;

import dev.bitcast.gnss.internal.LockScale;
import dev.bitcast.layout.runtime.ColumnList;
import dev.bitcast.layout.runtime.ColumnSink;
import dev.bitcast.layout.runtime.Field;
import dev.bitcast.rtcm.Msm;
import java.util.Arrays;
import java.util.List;

/**
 * Adds up the rough and fine parts of an MSM. An absent part is NaN, and so is its sum. It takes
 * whole columns, as a row and its optional values would be six objects for each signal.
 */
final class MsmReader implements ColumnSink {
  private static final int[] ZEROS = new int[MsmWriter.MAX_CELLS];

  private final Column wholeRange = new Column();
  private final Column partialRange = new Column();
  private final Column roughRate = new Column();
  private final Column finePseudorange = new Column();
  private final Column finePhaseRange = new Column();
  private final Column fineRate = new Column();
  private final Column cn0 = new Column();
  private int[] lock = ZEROS;
  private int[] halfCycle = ZEROS;
  private int level;

  /** Takes a message that has signals. */
  void read(Msm message, OpenEpoch epoch) {
    if (message.level() != level) {
      // The columns that a level does not have stay as they are from here.
      level = message.level();
      List.of(wholeRange, roughRate, finePseudorange, finePhaseRange, fineRate, cn0)
          .forEach(Column::clear);
      lock = new int[MsmWriter.MAX_CELLS];
      Arrays.fill(lock, LockScale.UNKNOWN);
      halfCycle = ZEROS;
    }
    ColumnList<?> signals = (ColumnList<?>) message.signals();
    ColumnList.write(message.satellites(), this);
    ColumnList.write(signals, this);
    Constellation system = message.constellation();
    int rank = level >= 4 ? level : Track.PARTIAL;
    LockScale scale = level >= 6 ? LockScale.EXTENDED : LockScale.MSM;
    int cell = 0;
    int row = 0;
    long cells = signals.cells();
    for (long satellites = signals.firstAxis();
        satellites != 0;
        satellites &= satellites - 1, row++) {
      int satellite = Signals.satelliteIndex(system, Long.numberOfTrailingZeros(satellites) + 1);
      // No satellite is within 300 km: 0 comes from a sender that does not know the milliseconds.
      double whole = wholeRange.at(row);
      double range = whole > 0 ? whole + partialRange.at(row) : NaN;
      double rate = roughRate.at(row);
      for (long ids = signals.lastAxis(); ids != 0; ids &= ids - 1, cells >>>= 1) {
        int signalId = Long.numberOfTrailingZeros(ids) + 1;
        if ((cells & 1) != 0 && Signals.isInMsm(system, signalId)) {
          Track track = epoch.include(satellite, signalId);
          track.offer(
              rank, range + finePseudorange.at(cell), rate + fineRate.at(cell), cn0.at(cell));
          track.offerPhase(
              rank, range + finePhaseRange.at(cell), scale, lock[cell], halfCycle[cell] != 0);
          if (Double.isNaN(range) && hasFineRange(cell)) {
            track.partialType = message.type();
          }
        } else if ((cells & 1) != 0) {
          epoch.omissions.add(Omission.UNNAMED_SIGNAL, "id " + signalId + " in " + message.type());
        }
        cell += (int) cells & 1;
      }
    }
  }

  private boolean hasFineRange(int cell) {
    return !Double.isNaN(finePseudorange.at(cell)) || !Double.isNaN(finePhaseRange.at(cell));
  }

  @Override
  public void write(Field field, int[] raws) {
    switch (field.name()) {
      case "wholeRange" -> wholeRange.set(field, raws);
      case "partialRange" -> partialRange.set(field, raws);
      case "roughRangeRate" -> roughRate.set(field, raws);
      case "finePseudorange" -> finePseudorange.set(field, raws);
      case "finePhaseRange" -> finePhaseRange.set(field, raws);
      case "fineRangeRate" -> fineRate.set(field, raws);
      case "cn0" -> cn0.set(field, raws);
      case "lockTimeIndicator", "extendedLockTimeIndicator" -> lock = raws;
      case "halfCycleAmbiguity" -> halfCycle = raws;
      default -> {}
    }
  }

  @Override
  public void write(Field field, long[] raws) {
    throw new AssertionError("MSM has no column as wide as " + field.name());
  }

  /** A field whose values are multiples of a step, with at most one that marks it invalid. */
  private static final class Column {
    private int[] raws = ZEROS;
    private double step;
    private long marker;

    void set(Field sent, int[] sentRaws) {
      raws = sentRaws;
      step = sent.scale().factor() / sent.scale().divisor();
      marker = sent.validity().hasMarker() ? sent.validity().marker() : Long.MIN_VALUE;
    }

    void clear() {
      raws = ZEROS;
      marker = 0;
    }

    double at(int i) {
      return raws[i] == marker ? NaN : raws[i] * step;
    }
  }
}
