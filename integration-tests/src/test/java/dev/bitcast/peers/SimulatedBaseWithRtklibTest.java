package dev.bitcast.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.command.Run;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.server.simulator.SimulatedBase;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedBaseWithRtklibTest {
  private static final int SECONDS = 120;

  @TempDir Path folder;

  /** Each run crosses the hour, at which ephemerides change; the second also starts a new week. */
  @ParameterizedTest
  @CsvSource({
    "48.1, 11.6, 2026-03-04T11:59:00, 'G,E'",
    "-33.9, -70.7, 2024-06-08T23:59:00, G",
    "1.3, 103.8, 2025-01-01T05:59:00, E"
  })
  void twoStationsAKilometreApartGiveAFixAtTheTruth(
      double latitude, double longitude, LocalDateTime start, String systems) throws IOException {
    GeodeticPosition base = new GeodeticPosition(latitude, longitude, 300);
    GeodeticPosition rover = new GeodeticPosition(latitude + 0.009, longitude, 302);
    toRinex("base", base, start);
    toRinex("rover", rover, start);

    List<double[]> single = solve(systems, "-p", 0, folder.resolve("rover.obs"));
    List<double[]> kinematic =
        solve(
            systems,
            "-p",
            2,
            "-f",
            2,
            "-r",
            base.ecefX(),
            base.ecefY(),
            base.ecefZ(),
            folder.resolve("rover.obs"),
            folder.resolve("base.obs"));

    assertThat(single)
        .hasSize(SECONDS)
        .allSatisfy(solution -> assertThat(error(solution, rover)).isLessThan(20));
    assertThat(kinematic.stream().filter(solution -> solution[5] == 1))
        .hasSizeGreaterThan(SECONDS * 9 / 10)
        .allSatisfy(fix -> assertThat(error(fix, rover)).isLessThan(0.02));
  }

  @Test
  void theSeedAloneDecidesTheBytes() throws IOException {
    Function<Integer, InputStream> stream =
        seed ->
            new SimulatedBase(
                    1, new GeodeticPosition(0, 0, 0), new GpsTime(1_400_000_000_000L), seed)
                .stream(3);

    assertThat(stream.apply(1).readAllBytes())
        .isEqualTo(stream.apply(1).readAllBytes())
        .isNotEqualTo(stream.apply(2).readAllBytes());
  }

  private void toRinex(String name, GeodeticPosition position, LocalDateTime start)
      throws IOException {
    Path capture = folder.resolve(name + ".rtcm3");
    Run.bitcast(
            "simulate",
            "--ecef",
            position.ecefX() + "," + position.ecefY() + "," + position.ecefZ(),
            "--start",
            start + "Z",
            "--seconds",
            SECONDS,
            capture)
        .succeeded();
    Run.of(
            new byte[0],
            Needs.program("convbin"),
            "-r",
            "rtcm3",
            "-v",
            "3.04",
            "-od",
            "-tr",
            start.toLocalDate().toString().replace('-', '/'),
            start.toLocalTime() + ":00",
            "-d",
            folder,
            capture)
        .succeeded();
  }

  /** Returns week, time, X, Y, Z and quality for each epoch. */
  private List<double[]> solve(String systems, Object... options) {
    Stream<Object> command =
        Stream.of(
                List.of(Needs.program("rnx2rtkp"), "-e", "-sys", systems),
                List.of(options),
                List.of(folder.resolve("base.nav")))
            .flatMap(List::stream);
    return Run.of(new byte[0], command.toArray())
        .succeeded()
        .out()
        .lines()
        .filter(line -> !line.startsWith("%"))
        .map(
            line ->
                Stream.of(line.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static double error(double[] solution, GeodeticPosition truth) {
    return Math.hypot(
        Math.hypot(solution[2] - truth.ecefX(), solution[3] - truth.ecefY()),
        solution[4] - truth.ecefZ());
  }
}
