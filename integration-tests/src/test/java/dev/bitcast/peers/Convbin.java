package dev.bitcast.peers;

import dev.bitcast.command.Run;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What RTKLIB's converter makes of RTCM 3. */
final class Convbin {
  /** Names a value of a RINEX file; its type is like {@code L1C}. */
  record Cell(GpsTime time, String satellite, String type) {}

  private Convbin() {}

  static Map<Cell, Double> read(byte[] rtcm, GpsTime nearStart, Path folder) throws IOException {
    run(rtcm, nearStart, folder);
    Map<Cell, Double> numbers = new HashMap<>();
    RinexText.observations(folder.resolve("out.obs"))
        .forEach((cell, value) -> numbers.put(cell, value.number()));
    return numbers;
  }

  /** Writes {@code out.obs} and {@code out.nav} in a folder. */
  static void run(byte[] rtcm, GpsTime nearStart, Path folder) throws IOException {
    Path in = Files.write(folder.resolve("in.rtcm3"), rtcm);
    Path out = folder.resolve("out.obs");
    Files.deleteIfExists(out);
    String start = nearStart.toString();
    List<Object> command = new ArrayList<>(List.of(Needs.program("convbin"), in, "-o", out));
    command.addAll(
        List.of(
            "-r", "rtcm3", "-v", "3.04", "-od", "-os", "-f", "6", "-n", folder.resolve("out.nav")));
    command.addAll(List.of("-tr", start.substring(0, 10).replace('-', '/'), start.substring(11)));
    Run.of(new byte[0], command.toArray()).succeeded();
  }
}
