package dev.bitcast.rinex;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.rinex.CodeColumns.Code;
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

  final Map<Constellation, CodeColumns> columns = new EnumMap<>(Constellation.class);
  final SortedMap<Integer, Integer> glonassChannels = new TreeMap<>();

  private final FixedColumns out;
  private SlipDoubts doubts = new SlipDoubts();
  private long time;
  private long valuesTooLarge;

  private int satellites;

  // Of the satellite whose signals are being taken.
  private String satellite = "";
  private int number;
  private CodeColumns system = new CodeColumns(' ');
  private int lineStart;

  EpochRecords(FixedColumns out) {
    this.out = out;
  }

  /** Returns false, and writes nothing, if no signal has a pseudorange, phase or Doppler. */
  boolean write(Epoch epoch) {
    int start = out.addBlank(EPOCH_LINE);
    satellites = 0;
    take(epoch, true);
    if (satellites == 0) {
      out.cutTo(start);
      return false;
    }
    out.endLine();
    putEpochLine(start, epoch.time());
    return true;
  }

  /** Takes an epoch that is not written, whose slips must show in a later one. */
  void skip(Epoch epoch) {
    take(epoch, false);
  }

  private void take(Epoch epoch, boolean isWritten) {
    time = epoch.time().millis();
    satellite = "";
    List<Observation> signals = epoch.signals();
    for (int i = 0, count = signals.size(); i < count; i++) {
      take(signals.get(i), isWritten);
    }
  }

  /** In RINEX a blank and a zero both stand for a value that is missing. */
  private void take(Observation signal, boolean isWritten) {
    double pseudorange = signal.pseudorange().orElse(0);
    double phase = signal.phase().orElse(0);
    double doppler = signal.doppler().orElse(0);
    if (phase == 0) {
      noteLostLock(signal);
    }
    if (pseudorange == 0 && phase == 0 && doppler == 0) {
      return;
    }
    if (!signal.satellite().equals(satellite)) {
      startSatellite(signal, isWritten);
    }
    double strength = signal.cn0().orElse(0);
    Code code = system.of(signal.code(), doppler != 0, strength != 0);
    if (phase != 0) {
      notePhase(signal, code);
    }
    if (isWritten) {
      put(code.pseudorange, pseudorange);
      put(code.doppler, doppler);
      put(code.strength, strength);
      if (put(code.pseudorange + 1, phase)) {
        putFlags(code, signal.halfCycleAmbiguity());
      }
    }
  }

  /** No event marks it in the file, as Orekit cannot read one that has any. */
  void changeStation() {
    breakAllPhases();
    doubts = new SlipDoubts();
  }

  void breakAllPhases() {
    columns.values().forEach(CodeColumns::breakAllPhases);
  }

  long valuesTooLarge() {
    return valuesTooLarge;
  }

  private void putEpochLine(int start, GpsTime when) {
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
    out.put(start + 31, '0');
    out.putDigits(start + EPOCH_LINE, satellites, 1);
  }

  private void startSatellite(Observation signal, boolean isWritten) {
    satellite = signal.satellite();
    number = signal.satelliteNumber();
    if (satellite.charAt(0) != system.letter) {
      system =
          columns.computeIfAbsent(signal.constellation(), own -> new CodeColumns(own.letter()));
    }
    if (signal.constellation() == Constellation.GLONASS && signal.frequencyChannel().isPresent()) {
      glonassChannels.put(number, signal.frequencyChannel().getAsInt());
    }
    if (isWritten) {
      satellites++;
      out.endLine();
      int at = out.addBlank(NAME_WIDTH);
      for (int i = 0; i < NAME_WIDTH; i++) {
        out.put(at + i, satellite.charAt(i));
      }
      lineStart = out.size();
    }
  }

  private void putFlags(Code code, boolean isHalfCycle) {
    int flags = (code.hasSlipped[number] ? 1 : 0) + (isHalfCycle ? 2 : 0);
    if (flags != 0) {
      code.hasSlipped[number] = false;
      out.put(lineStart + COLUMN * (code.pseudorange + 1) + FLAG, (char) ('0' + flags));
    }
  }

  /** A receiver may say so in an epoch without a phase, and then go on with the old lock time. */
  private void noteLostLock(Observation signal) {
    CodeColumns own = columns.get(signal.constellation());
    Code code = own == null ? null : own.find(signal.code());
    if (code != null && signal.lockTime().orElse(1) == 0) {
      code.hasSlipped[signal.satelliteNumber()] = true;
    }
  }

  private void notePhase(Observation signal, Code code) {
    int lock = (int) (1000 * signal.lockTime().orElse(0) + 0.5);
    if (signal.slip()
        && !doubts.isUnbroken(code.lockMillis[number], lock, time - code.time[number])) {
      code.hasSlipped[number] = true;
    }
    code.time[number] = time;
    code.lockMillis[number] = lock;
  }

  private boolean put(int column, double value) {
    if (value == 0) {
      return false;
    }
    int start = lineStart + COLUMN * column;
    out.addBlank(Math.max(0, start + COLUMN - out.size()));
    boolean fits = out.putValue(start, value);
    valuesTooLarge += fits ? 0 : 1;
    return fits;
  }
}
