package dev.bitcast.rinex;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.rinex.SignalColumns.Code;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Formats epochs, and notes what the header must say of them. */
final class EpochRecords {
  private static final int EPOCH_LINE = 35;
  private static final int NAME_WIDTH = 3;
  private static final int COLUMN = 16;
  private static final int FLAG = 14;
  private static final int NEW_SITE = 3;

  final Map<Constellation, SignalColumns> columns = new EnumMap<>(Constellation.class);
  final SortedMap<Integer, Integer> glonassChannels = new TreeMap<>();

  private final FixedColumns out;
  private SlipDoubts doubts = new SlipDoubts();
  private long time;
  private long valuesTooLarge;

  // Of the satellite's line that is being written.
  private int lineStart;
  private int lineEnd;

  EpochRecords(FixedColumns out) {
    this.out = out;
  }

  /** Returns false, and writes nothing, if no signal has a pseudorange, phase or Doppler. */
  boolean write(Epoch epoch) {
    time = epoch.time().millis();
    int start = out.addBlank(EPOCH_LINE);
    out.endLine(out.size());
    List<Observation> signals = epoch.signals();
    int satellites = 0;
    String satellite = "";
    for (int i = 0; i < signals.size(); i++) {
      Observation signal = signals.get(i);
      if (!isMeasured(signal)) {
        continue;
      }
      if (!signal.satellite().equals(satellite)) {
        if (satellites++ > 0) {
          out.endLine(lineEnd);
        }
        satellite = signal.satellite();
        startLine(signal);
      }
      write(signal);
    }
    if (satellites == 0) {
      out.cutTo(start);
      return false;
    }
    out.endLine(lineEnd);
    putEpochLine(start, epoch.time(), 0, satellites);
    return true;
  }

  /** Takes an epoch that is not written, whose slips must show in a later one. */
  void skip(Epoch epoch) {
    time = epoch.time().millis();
    for (Observation signal : epoch.signals()) {
      if (signal.phase().isPresent()) {
        notePhase(signal, codeOf(signal));
      }
    }
  }

  /** No header lines follow the event, as Orekit cannot read a file that has any. */
  void writeNewSite(GpsTime when) {
    int start = out.addBlank(EPOCH_LINE);
    out.endLine(out.size());
    putEpochLine(start, when, NEW_SITE, 0);
    columns.values().forEach(SignalColumns::breakAllPhases);
    doubts = new SlipDoubts();
  }

  long valuesTooLarge() {
    return valuesTooLarge;
  }

  private static boolean isMeasured(Observation signal) {
    return signal.pseudorange().isPresent()
        || signal.phase().isPresent()
        || signal.doppler().isPresent();
  }

  private void putEpochLine(int start, GpsTime when, int flag, int lines) {
    LocalDateTime date = when.toLocalDateTime();
    out.put(start, '>');
    out.putDigits(start + 6, date.getYear() % 10_000, 4);
    out.putDigits(start + 9, date.getMonthValue(), 2);
    out.putDigits(start + 12, date.getDayOfMonth(), 2);
    out.putDigits(start + 15, date.getHour(), 2);
    out.putDigits(start + 18, date.getMinute(), 2);
    out.putDigits(start + 21, date.getSecond(), 2);
    out.put(start + 21, '.');
    out.putDigits(start + 29, date.getNano() / 100, 7);
    out.putDigits(start + 32, flag, 1);
    out.putDigits(start + EPOCH_LINE, lines, 1);
  }

  private void startLine(Observation signal) {
    int at = out.addBlank(NAME_WIDTH);
    for (int i = 0; i < NAME_WIDTH; i++) {
      out.put(at + i, signal.satellite().charAt(i));
    }
    lineStart = out.size();
    lineEnd = lineStart;
    if (signal.frequencyChannel().isPresent()) {
      glonassChannels.put(signal.satelliteNumber(), signal.frequencyChannel().getAsInt());
    }
  }

  private Code codeOf(Observation signal) {
    SignalColumns own = columns.get(signal.constellation());
    if (own == null) {
      own = new SignalColumns(signal.constellation().letter());
      columns.put(signal.constellation(), own);
    }
    return own.of(signal);
  }

  private void write(Observation signal) {
    Code code = codeOf(signal);
    put(code.pseudorange, signal.pseudorange().orElse(0));
    put(code.doppler, signal.doppler().orElse(0));
    put(code.strength, signal.cn0().orElse(0));
    if (signal.phase().isPresent()) {
      notePhase(signal, code);
      if (put(code.pseudorange + 1, signal.phase().getAsDouble())) {
        int number = signal.satelliteNumber();
        int flags = (code.hasSlipped[number] ? 1 : 0) + (signal.halfCycleAmbiguity() ? 2 : 0);
        code.hasSlipped[number] = false;
        if (flags != 0) {
          out.put(lineStart + COLUMN * (code.pseudorange + 1) + FLAG, (char) ('0' + flags));
        }
      }
    }
  }

  private void notePhase(Observation signal, Code code) {
    int number = signal.satelliteNumber();
    int lock = (int) (1000 * signal.lockTime().orElse(0) + 0.5);
    if (signal.slip()
        && !doubts.isUnbroken(code.lockMillis[number], lock, time - code.time[number])) {
      code.hasSlipped[number] = true;
    }
    code.time[number] = time;
    code.lockMillis[number] = lock;
  }

  /** In RINEX a blank and a zero both stand for a value that is missing. */
  private boolean put(int column, double value) {
    if (value == 0) {
      return false;
    }
    int start = lineStart + COLUMN * column;
    if (start + COLUMN > lineEnd) {
      out.addBlank(start + COLUMN - lineEnd);
      lineEnd = start + COLUMN;
    }
    boolean fits = out.putValue(start, value);
    valuesTooLarge += fits ? 0 : 1;
    return fits;
  }
}
