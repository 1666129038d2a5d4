package dev.bitcast.gnss;

import static java.lang.Double.NaN;

import dev.bitcast.gnss.MsmColumns.Column;
import dev.bitcast.gnss.internal.LockScale;
import dev.bitcast.layout.runtime.PackedBits;
import dev.bitcast.layout.runtime.PackedColumns;
import dev.bitcast.rtcm.Msm;

/**
 * Adds up the rough and fine parts of an MSM. An absent part is NaN, and so is its sum. It reads
 * the packed bits, as a row and its optional values would be six objects for each signal.
 */
final class MsmReader {
  /** With a fraction of this many bits, a cell's satellite takes no division. */
  private static final int FRACTION = 16;

  /** For a message that does not simply follow what its epoch has. */
  private final SentSignals apart = new SentSignals(MsmWriter.MAX_CELLS);

  // For each satellite of a message, and for each of its signal ids.
  private final double[] roughRanges = new double[MsmWriter.MAX_CELLS];
  private final long[] roughRates = new long[MsmWriter.MAX_CELLS];
  private final int[] satelliteKeys = new int[MsmWriter.MAX_CELLS];
  private final int[] signalKeys = new int[MsmWriter.MAX_CELLS];

  /** Takes a message that has signals. */
  void read(Msm message, OpenEpoch epoch) {
    PackedColumns<?> signals = (PackedColumns<?>) message.signals();
    MsmColumns columns = MsmColumns.of(message);
    Constellation system = message.constellation();
    boolean hasRanges = readSatellites((PackedColumns<?>) message.satellites(), system, columns);
    boolean isNamed = (signals.lastAxis() & ~Signals.idsInMsm(system)) == 0;
    boolean follows = isNamed && epoch.signals.endsBefore(satelliteKeys[0]);
    SentSignals into = follows ? epoch.signals : apart;
    apart.size = 0;
    int first = into.append(signals.size());
    readValues(signals, columns, into, first);
    readDetails(signals, message.level(), columns, into.details, first);
    if (!hasRanges) {
      markPartial(signals, message.type(), columns, into.details, first);
    }
    if (!isNamed) {
      dropUnnamed(message, epoch.omissions);
    }
    epoch.signals.addAll(apart);
  }

  /** Returns whether every satellite has a rough range. */
  private boolean readSatellites(PackedColumns<?> rows, Constellation system, MsmColumns columns) {
    PackedBits bits = rows.bits();
    Column wholeRange = columns.wholeRange();
    int wholeAt = wholeRange.start(rows);
    int partialAt = columns.partialRange().start(rows);
    int rateAt = columns.roughRate().start(rows);
    boolean hasRanges = true;
    int row = 0;
    for (long ids = rows.lastAxis(); ids != 0; ids &= ids - 1, row++) {
      int satellite = Signals.satelliteIndex(system, Long.numberOfTrailingZeros(ids) + 1);
      satelliteKeys[row] = Signals.key(satellite, 1);
      int whole = wholeRange.unsigned(bits, wholeAt, row);
      int partial = columns.partialRange().unsigned(bits, partialAt, row);
      // No satellite is within 300 km: 0 comes from a sender that does not know the milliseconds.
      boolean isKnown = whole != 0 && whole != wholeRange.marker();
      roughRanges[row] =
          isKnown ? whole * wholeRange.step() + partial * columns.partialRange().step() : NaN;
      hasRanges &= isKnown;
      roughRates[row] =
          columns.roughRate().isSent()
              ? columns.roughRate().leading(bits, rateAt, row)
              : Long.MIN_VALUE;
    }
    return hasRanges;
  }

  // Two loops, as the places and masks of all six columns do not fit the registers.
  private void readValues(PackedColumns<?> rows, MsmColumns columns, SentSignals into, int first) {
    int width = 0;
    for (long ids = rows.lastAxis(); ids != 0; ids &= ids - 1) {
      signalKeys[width++] = Long.numberOfTrailingZeros(ids);
    }
    int satellitesPerCell = satellitesPerCell(rows);
    PackedBits bits = rows.bits();
    Column code = columns.finePseudorange();
    Column phase = columns.finePhaseRange();
    Column rate = columns.fineRate();
    int codeAt = code.start(rows);
    int phaseAt = phase.start(rows);
    int rateAt = rate.start(rows);
    long cells = rows.cells();
    for (int row = 0; row < rows.size(); row++, cells &= cells - 1) {
      int cell = Long.numberOfTrailingZeros(cells);
      int satellite = ((cell * satellitesPerCell) >>> FRACTION) % MsmWriter.MAX_CELLS;
      double range = roughRanges[satellite];
      into.set(
          first + row,
          range + code.signedValue(bits, codeAt, row),
          range + phase.signedValue(bits, phaseAt, row),
          SentRate.of(roughRates[satellite], rate.leading(bits, rateAt, row)),
          satelliteKeys[satellite] + signalKeys[cell - satellite * width]);
    }
  }

  private static int satellitesPerCell(PackedColumns<?> rows) {
    return (1 << FRACTION) / Long.bitCount(rows.lastAxis()) + 1;
  }

  private static void readDetails(
      PackedColumns<?> rows, int level, MsmColumns columns, long[] details, int first) {
    PackedBits bits = rows.bits();
    Column lock = columns.lock();
    Column cn0 = columns.cn0();
    int lockAt = lock.start(rows);
    int cn0At = cn0.start(rows);
    long halfCycles = columns.halfCycle().flags(rows);
    long shared =
        Details.ofMessage(
                level >= 4 ? level : Details.PARTIAL_RANK,
                level >= 6 ? LockScale.EXTENDED : LockScale.MSM)
            | (lock.isSent() ? 0 : Details.ofLock(LockScale.UNKNOWN));
    for (int row = 0; row < rows.size(); row++, halfCycles <<= 1) {
      details[first + row] |=
          shared
              | Details.ofLock(lock.unsigned(bits, lockAt, row))
              | Details.ofHalfCycle((int) (halfCycles >>> -1))
              | Details.ofLeadingCn0(cn0.leading(bits, cn0At, row));
    }
  }

  /** Notes the signals that have a fine part but no rough one. */
  private void markPartial(
      PackedColumns<?> rows, int type, MsmColumns columns, long[] details, int first) {
    Column code = columns.finePseudorange();
    Column phase = columns.finePhaseRange();
    int satellitesPerCell = satellitesPerCell(rows);
    long cells = rows.cells();
    for (int row = 0; row < rows.size(); row++, cells &= cells - 1) {
      int satellite = (Long.numberOfTrailingZeros(cells) * satellitesPerCell) >>> FRACTION;
      if (Double.isNaN(roughRanges[satellite])
          && !(Double.isNaN(code.signedValue(rows.bits(), code.start(rows), row))
              && Double.isNaN(phase.signedValue(rows.bits(), phase.start(rows), row)))) {
        details[first + row] |= Details.ofPartialType(type);
      }
    }
  }

  private void dropUnnamed(Msm message, Omissions omissions) {
    int kept = 0;
    for (int row = 0; row < apart.size; row++) {
      int signalId = Details.signalId(apart.details[row]);
      if (Signals.isInMsm(message.constellation(), signalId)) {
        apart.copy(apart, row, kept++, 1);
      } else {
        omissions.add(Omission.UNNAMED_SIGNAL, "id " + signalId + " in " + message.type());
      }
    }
    apart.size = kept;
  }
}
