package dev.bitcast.rinex;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.GlonassBiases;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The observation file. It takes epochs in the order of their times. */
final class ObservationFile implements Closeable {
  private static final int WRITE_BYTES = 100_000;
  private static final long MAX_OFFSET_MILLIS = 25;
  private static final int MAX_CHANGES_NAMED = 100;
  private static final int MAX_DIFFERENT_STEPS = 64;

  private final HeadedFile file;
  private final StationDescriptions stations;
  private final long interval;
  private final Instant created;
  private final FixedColumns text = new FixedColumns();
  private final EpochRecords records = new EpochRecords(text);

  /** How often each time between two epochs has occurred. */
  private final Map<Long, Long> steps = new HashMap<>();

  private final List<String> stationComments = new ArrayList<>();
  private @Nullable GpsTime first;
  private GpsTime last = new GpsTime(Long.MIN_VALUE / 2);
  private long lastOffered = last.millis();
  private GpsTime lastStored = last;
  private long storedEpochs;
  private int firstStation;
  private int station;
  private long epochs;
  private long offInterval;
  private long unmeasured;
  private long stationChanges;

  ObservationFile(Path path, StationDescriptions stations, long intervalMillis, Instant created) {
    file = new HeadedFile(path);
    this.stations = stations;
    interval = intervalMillis;
    this.created = created;
  }

  void write(Epoch epoch) throws IOException {
    if (!isDue(epoch.time().millis())) {
      records.skip(epoch);
      offInterval++;
      return;
    }
    if (first != null && epoch.stationId() != station) {
      records.changeStation();
      if (stationChanges++ < MAX_CHANGES_NAMED) {
        stationComments.add("station " + epoch.stationId() + " from " + epoch.time());
      }
    }
    station = epoch.stationId();
    if (!records.write(epoch)) {
      unmeasured++;
      return;
    }
    if (first == null) {
      first = epoch.time();
      firstStation = station;
    } else {
      countStep(epoch.time().millis() - last.millis());
    }
    last = epoch.time();
    epochs++;
    if (text.size() >= WRITE_BYTES) {
      store(first, file.wantsHeader());
    }
  }

  /** After a failure the header tells of the epochs that the file does have. */
  private void store(GpsTime start, boolean renewsHeader) throws IOException {
    try {
      // The header goes first, so that the file never has a type that it does not declare.
      if (renewsHeader) {
        file.setHeader(header(start));
      }
      text.moveTo(file);
    } catch (IOException failure) {
      text.cutTo(0);
      // The lost epochs may have held slips.
      records.breakAllPhases();
      epochs = storedEpochs;
      last = lastStored;
      if (epochs == 0) {
        first = null;
      } else {
        file.setHeader(header(start));
      }
      throw failure;
    }
    storedEpochs = epochs;
    lastStored = last;
  }

  /** A clock that is not steered is some milliseconds off, but so is a neighbour at a high rate. */
  private boolean isDue(long time) {
    if (interval == 0) {
      return true;
    }
    long offset = TimeScales.wrap(time, interval);
    boolean isNextCloser = -2 * offset > time - lastOffered;
    lastOffered = time;
    return Math.abs(offset) <= Math.min(MAX_OFFSET_MILLIS, interval / 4)
        && !isNextCloser
        && time - last.millis() > interval / 2;
  }

  private void countStep(long millis) {
    long step = millis < 100 ? millis : (millis + 5) / 10 * 10;
    if (steps.size() < MAX_DIFFERENT_STEPS || steps.containsKey(step)) {
      steps.merge(step, 1L, Long::sum);
    }
  }

  void flush() throws IOException {
    if (first != null) {
      store(first, true);
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      flush();
    }
  }

  private HeaderLines header(GpsTime start) {
    HeaderFields fields = stations.of(firstStation);
    HeaderLines lines = HeaderLines.start("OBSERVATION DATA", created, fields);
    stationComments.forEach(comment -> lines.add("COMMENT", "%s", comment));
    lines.addStation(fields);
    for (CodeColumns system : records.columns.values()) {
      String lead = String.format(Locale.ROOT, "%c  %3d", system.letter, system.types.size());
      lines.addList(
          "SYS / # / OBS TYPES", lead, system.types.stream().map(type -> " " + type).toList(), 13);
    }
    lines.add("SIGNAL STRENGTH UNIT", "DBHZ");
    steps.entrySet().stream()
        .max(
            Map.Entry.<Long, Long>comparingByValue()
                .thenComparing(Map.Entry::getKey, Comparator.reverseOrder()))
        .filter(usual -> usual.getKey() <= TimeScales.DAY)
        .ifPresent(usual -> lines.add("INTERVAL", "%10.3f", usual.getKey() / 1000.0));
    addTime(lines, "TIME OF FIRST OBS", start);
    addTime(lines, "TIME OF LAST OBS", last);
    // RTCM's phases are taken as they come, and a blank says that none was corrected here.
    for (CodeColumns system : records.columns.values()) {
      system.types.stream()
          .filter(type -> type.startsWith("L"))
          .forEach(type -> lines.add("SYS / PHASE SHIFT", "%c %s", system.letter, type));
    }
    addGlonass(lines, fields.biases);
    return lines;
  }

  private static void addTime(HeaderLines lines, String label, GpsTime time) {
    LocalDateTime date = time.toLocalDateTime();
    lines.add(
        label,
        "%6d%6d%6d%6d%6d%13.7f     GPS",
        date.getYear(),
        date.getMonthValue(),
        date.getDayOfMonth(),
        date.getHour(),
        date.getMinute(),
        Math.floorMod(time.millis(), 60_000) / 1000.0);
  }

  private void addGlonass(HeaderLines lines, @Nullable GlonassBiases biases) {
    List<String> slots =
        records.glonassChannels.entrySet().stream()
            .map(slot -> String.format(Locale.ROOT, "R%02d %2d ", slot.getKey(), slot.getValue()))
            .toList();
    lines.addList(
        "GLONASS SLOT / FRQ #", String.format(Locale.ROOT, "%3d ", slots.size()), slots, 8);
    if (biases == null || !records.columns.containsKey(Constellation.GLONASS)) {
      lines.add("GLONASS COD/PHS/BIS", "");
    } else {
      lines.add(
          "GLONASS COD/PHS/BIS",
          " C1C %8s C1P %8s C2C %8s C2P %8s",
          metres(biases.l1CaBias()),
          metres(biases.l1PBias()),
          metres(biases.l2CaBias()),
          metres(biases.l2PBias()));
    }
  }

  private static String metres(OptionalDouble bias) {
    return bias.isPresent() ? String.format(Locale.ROOT, "%.3f", bias.getAsDouble()) : "";
  }

  long stationChanges() {
    return stationChanges;
  }

  long epochs() {
    return epochs;
  }

  void addWarnings(List<String> lines) {
    if (epochs == 0 && offInterval > 0) {
      lines.add("no epoch is within 25 ms of a multiple of the interval");
    }
    if (unmeasured > 0) {
      lines.add("epochs left out, as they have no pseudorange, phase or Doppler: " + unmeasured);
    }
    if (records.valuesTooLarge() > 0) {
      lines.add("values left out, as they do not fit RINEX: " + records.valuesTooLarge());
    }
    if (stationChanges > 0) {
      lines.add(
          "changes of the station, which the file shows only in comments: "
              + stationChanges
              + "; its header describes only station "
              + firstStation);
    }
    if (epochs > 0 && stations.of(firstStation).position == null) {
      lines.add("no 1005 or 1006 tells the station's position, so the header has zeros");
    }
  }
}
