package dev.bitcast.peers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.gnss.GpsTime;
import dev.bitcast.peers.Convbin.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The numbers in RINEX 3 files, whoever wrote them. A file that is not there has none. */
final class RinexText {
  private static final int COLUMN = 16;
  private static final int NUMBER = 19;

  record Value(double number, int flags) {}

  record Ephemeris(String satellite, GpsTime time, List<Double> numbers) {}

  private RinexText() {}

  /** Returns the values in the order of the file. */
  static Map<Cell, Value> observations(Path file) throws IOException {
    Map<Character, List<String>> types = new HashMap<>();
    Map<Cell, Value> values = new LinkedHashMap<>();
    List<String> current = new ArrayList<>();
    GpsTime time = null;
    int eventLines = 0;
    for (String line : lines(file)) {
      if (eventLines > 0) {
        eventLines--;
      } else if (line.contains("SYS / # / OBS TYPES")) {
        if (line.charAt(0) != ' ') {
          current = types.computeIfAbsent(line.charAt(0), system -> new ArrayList<>());
        }
        current.addAll(List.of(line.substring(7, 60).strip().split(" ")));
      } else if (line.startsWith(">") && line.charAt(31) != '0') {
        eventLines = Integer.parseInt(line.substring(32, 35).strip());
      } else if (line.startsWith(">")) {
        time = time(line.substring(0, 29));
      } else if (time != null && line.length() > 3 && Character.isDigit(line.charAt(2))) {
        List<String> columns = types.getOrDefault(line.charAt(0), List.of());
        for (int i = 0; i < columns.size() && COLUMN * (i + 1) < line.length(); i++) {
          int end = 1 + COLUMN * (i + 1);
          String number = line.substring(3 + COLUMN * i, end);
          int flags = end < line.length() ? Math.max(0, line.charAt(end) - '0') : 0;
          if (!number.isBlank()) {
            Cell cell = new Cell(time, line.substring(0, 3), columns.get(i));
            values.put(cell, new Value(Double.parseDouble(number), flags));
          }
        }
      }
    }
    return values;
  }

  static List<Ephemeris> ephemerides(Path file) throws IOException {
    List<Ephemeris> records = new ArrayList<>();
    for (String line :
        lines(file).stream().dropWhile(text -> !text.contains("END OF HEADER")).skip(1).toList()) {
      boolean isFirst = line.charAt(0) != ' ';
      if (isFirst) {
        records.add(
            new Ephemeris(line.substring(0, 3), time(line.substring(0, 23)), new ArrayList<>()));
      }
      for (int at = isFirst ? 23 : 4; at + NUMBER <= line.length(); at += NUMBER) {
        String number = line.substring(at, at + NUMBER).replace('D', 'E');
        records.get(records.size() - 1).numbers().add(Double.valueOf(number));
      }
    }
    return records;
  }

  private static List<String> lines(Path file) throws IOException {
    return Files.exists(file) ? Files.readAllLines(file, ISO_8859_1) : List.of();
  }

  private static GpsTime time(String text) {
    String[] words = text.split(" +", -1);
    int[] parts = Stream.of(words).skip(1).limit(5).mapToInt(Integer::parseInt).toArray();
    return GpsTime.of(LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4]))
        .plus(Duration.ofMillis(Math.round(1000 * Double.parseDouble(words[6]))));
  }
}
