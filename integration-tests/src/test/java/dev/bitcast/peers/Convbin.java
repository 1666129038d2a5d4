package dev.bitcast.peers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.command.Run;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What RTKLIB's converter makes of RTCM 3. */
final class Convbin {
  private static final int COLUMN = 16;

  /** Names a value of a RINEX file; its type is like {@code L1C}. */
  record Cell(GpsTime time, String satellite, String type) {}

  private Convbin() {}

  static Map<Cell, Double> read(byte[] rtcm, GpsTime nearStart, Path folder) throws IOException {
    Path in = Files.write(folder.resolve("in.rtcm3"), rtcm);
    Path out = folder.resolve("out.obs");
    Files.deleteIfExists(out);
    String start = nearStart.toString();
    List<Object> command = new ArrayList<>(List.of(Needs.program("convbin"), in, "-o", out));
    command.addAll(List.of("-r", "rtcm3", "-v", "3.04", "-od", "-os", "-f", "6"));
    command.addAll(List.of("-tr", start.substring(0, 10).replace('-', '/'), start.substring(11)));
    Run.of(new byte[0], command.toArray()).succeeded();
    return parse(Files.readAllLines(out, ISO_8859_1));
  }

  private static Map<Cell, Double> parse(List<String> lines) {
    Map<Character, List<String>> types = new HashMap<>();
    Map<Cell, Double> values = new HashMap<>();
    List<String> current = new ArrayList<>();
    GpsTime time = null;
    for (String line : lines) {
      if (line.contains("SYS / # / OBS TYPES")) {
        if (line.charAt(0) != ' ') {
          current = types.computeIfAbsent(line.charAt(0), system -> new ArrayList<>());
        }
        current.addAll(List.of(line.substring(7, 60).strip().split(" ")));
      } else if (line.matches("> \\d.*")) {
        time = time(line.split(" +", -1));
      } else if (time != null && line.matches("[A-Z]\\d\\d .*")) {
        List<String> columns = types.getOrDefault(line.charAt(0), List.of());
        for (int i = 0; i < columns.size() && COLUMN * (i + 1) < line.length(); i++) {
          String value = line.substring(3 + COLUMN * i, 1 + COLUMN * (i + 1));
          if (!value.isBlank()) {
            values.put(new Cell(time, line.substring(0, 3), columns.get(i)), Double.valueOf(value));
          }
        }
      }
    }
    return values;
  }

  private static GpsTime time(String[] words) {
    int[] parts = Stream.of(words).skip(1).limit(5).mapToInt(Integer::parseInt).toArray();
    return GpsTime.of(LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4]))
        .plus(Duration.ofMillis(Math.round(1000 * Double.parseDouble(words[6]))));
  }
}
