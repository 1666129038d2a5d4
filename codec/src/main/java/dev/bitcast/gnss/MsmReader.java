package dev.bitcast.gnss;

import static java.lang.Double.NaN;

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

  private final SentSignals read = new SentSignals(MsmWriter.MAX_CELLS);

  // For each satellite of a message, and for each of its signal ids.
  private final double[] roughRanges = new double[MsmWriter.MAX_CELLS];
  private final double[] roughRates = new double[MsmWriter.MAX_CELLS];
  private final int[] satelliteKeys = new int[MsmWriter.MAX_CELLS];
  private final int[] signalKeys = new int[Signals.SIGNAL_IDS];

  /** Takes a message that has signals. */
  void read(Msm message, OpenEpoch epoch) {
    PackedColumns<?> signals = (PackedColumns<?>) message.signals();
    MsmColumns columns = MsmColumns.of(message);
    readSatellites((PackedColumns<?>) message.satellites(), message.constellation(), columns);
    readSignals(signals, message, columns);
    if ((signals.lastAxis() & ~Signals.idsInMsm(message.constellation())) != 0) {
      dropUnnamed(message, epoch.omissions);
    }
    epoch.add(read);
  }

  private void readSatellites(PackedColumns<?> rows, Constellation system, MsmColumns columns) {
    PackedBits bits = rows.bits();
    long wholeAt = columns.wholeRange().start(rows);
    long partialAt = columns.partialRange().start(rows);
    long rateAt = columns.roughRate().start(rows);
    int row = 0;
    for (long ids = rows.lastAxis(); ids != 0; ids &= ids - 1, row++) {
      int satellite = Signals.satelliteIndex(system, Long.numberOfTrailingZeros(ids) + 1);
      satelliteKeys[row] = Signals.key(satellite, 1);
      // No satellite is within 300 km: 0 comes from a sender that does not know the milliseconds.
      double whole = columns.wholeRange().unsignedValue(bits, wholeAt, row);
      double partial = columns.partialRange().unsignedValue(bits, partialAt, row);
      roughRanges[row] = whole > 0 ? whole + partial : NaN;
      roughRates[row] = columns.roughRate().signedValue(bits, rateAt, row);
    }
  }

  private void readSignals(PackedColumns<?> rows, Msm message, MsmColumns columns) {
    int width = 0;
    for (long ids = rows.lastAxis(); ids != 0; ids &= ids - 1) {
      signalKeys[width++] = Long.numberOfTrailingZeros(ids);
    }
    int satellitesPerCell = (1 << FRACTION) / width + 1;
    PackedBits bits = rows.bits();
    long codeAt = columns.finePseudorange().start(rows);
    long phaseAt = columns.finePhaseRange().start(rows);
    long rateAt = columns.fineRate().start(rows);
    long lockAt = columns.lock().start(rows);
    long halfCycleAt = columns.halfCycle().start(rows);
    long cn0At = columns.cn0().start(rows);
    int cn0Steps = (int) (columns.cn0().step() / Details.CN0_STEP);
    int level = message.level();
    long shared =
        Details.ofMessage(
                level >= 4 ? level : Details.PARTIAL_RANK,
                level >= 6 ? LockScale.EXTENDED : LockScale.MSM)
            | (columns.lock().isSent() ? 0 : Details.ofLock(LockScale.UNKNOWN));
    int row = 0;
    for (long cells = rows.cells(); cells != 0; cells &= cells - 1, row++) {
      int cell = Long.numberOfTrailingZeros(cells);
      int satellite = (cell * satellitesPerCell) >>> FRACTION;
      double range = roughRanges[satellite];
      double code = columns.finePseudorange().signedValue(bits, codeAt, row);
      double phase = columns.finePhaseRange().signedValue(bits, phaseAt, row);
      double rate = columns.fineRate().signedValue(bits, rateAt, row);
      long details =
          shared
              | (satelliteKeys[satellite] + signalKeys[cell - satellite * width])
              | Details.ofLock(columns.lock().unsigned(bits, lockAt, row))
              | Details.ofHalfCycle(columns.halfCycle().unsigned(bits, halfCycleAt, row))
              | Details.ofCn0(cn0Steps * columns.cn0().unsigned(bits, cn0At, row));
      if (Double.isNaN(range) && !(Double.isNaN(code) && Double.isNaN(phase))) {
        details |= Details.ofPartialType(message.type());
      }
      read.set(row, range + code, range + phase, roughRates[satellite] + rate, details);
    }
    read.size = row;
  }

  private void dropUnnamed(Msm message, Omissions omissions) {
    int kept = 0;
    for (int row = 0; row < read.size; row++) {
      int signalId = Details.key(read.details[row]) % Signals.SIGNAL_IDS + 1;
      if (Signals.isInMsm(message.constellation(), signalId)) {
        read.copy(read, row, kept++, 1);
      } else {
        omissions.add(Omission.UNNAMED_SIGNAL, "id " + signalId + " in " + message.type());
      }
    }
    read.size = kept;
  }
}
