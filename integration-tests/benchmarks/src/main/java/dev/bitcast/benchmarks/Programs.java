package dev.bitcast.benchmarks;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.rtcm.Msm;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times RTKLIB and the bitcast command. A peer that is not installed gives NaN. */
final class Programs implements AutoCloseable {
  private static final LocalDate DAY = LocalDate.of(2026, 3, 4);

  private final Path scratch = Files.createTempDirectory("bitcast-benchmarks");
  private final int runs;

  Programs(int runs) throws IOException {
    this.runs = runs;
  }

  /** Runs rtklib-speed.c on a capture, and returns its figures by their names. */
  Function<String, Figure> rtklib(byte[] capture) throws IOException {
    Path program = scratch.resolve("rtklib-speed");
    Path source = Inputs.ROOT.resolve("integration-tests/benchmarks/rtklib-speed.c");
    if (Double.isNaN(seconds(command("cc", "-O2", "-o", program, source, "-lRTKLib", "-lm")))) {
      return name -> Figure.of(DoubleStream.of(Double.NaN));
    }
    Path output = scratch.resolve("figures");
    List<String> lines = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      required(seconds(command(program, file(capture, 1)).redirectOutput(output.toFile())));
      lines.add(Files.readString(output));
    }
    return name ->
        Figure.of(
            lines.stream()
                .map(json -> json.replaceAll("(?s).*\"" + name + "\":([\\d.]+).*", "$1"))
                .mapToDouble(Double::parseDouble));
  }

  /** The capture is not repeated, as convbin would write no epoch twice. */
  Figure convbinSeconds(byte[] capture) throws IOException {
    return timed(
        command(
            "convbin", "-r", "rtcm3", "-v", "3.04", "-od", "-os", "-d", scratch, file(capture, 1)));
  }

  Figure decodeSeconds(byte[] capture, int copies) throws IOException {
    return timeBitcast("decode", file(capture, copies));
  }

  /** Returns a simulated recording at 1 Hz. */
  Path simulated(int seconds) throws IOException {
    Path file = scratch.resolve("recording.rtcm3");
    required(seconds(bitcast("simulate", "--start", DAY, "--seconds", seconds, file)));
    return file;
  }

  /** Returns a recording at 1 Hz in MSM7 that repeats the epochs of a capture under new times. */
  Path repeated(byte[] capture, int seconds) throws IOException {
    List<Epoch> epochs = new ArrayList<>();
    try (RtcmReader in = RtcmReader.open(new ByteArrayInputStream(capture))) {
      in.epochs().forEach(epochs::add);
    }
    Path file = scratch.resolve("recording.rtcm3");
    EpochEncoder encoder = new EpochEncoder(7);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (int second = 0; second < seconds; second++) {
        GpsTime time = GpsTime.of(DAY.atStartOfDay().plusSeconds(second));
        for (Msm message :
            encoder.toMessages(Epoch.of(time, 0, epochs.get(second % epochs.size()).signals()))) {
          out.write(message.toFrameBytes());
        }
      }
    }
    return file;
  }

  /** Returns the seconds that convbin and Bitcast take to make RINEX of a recording. */
  List<Figure> rinexSeconds(Path in) throws IOException {
    Path obs = scratch.resolve("recording.obs");
    Path nav = scratch.resolve("recording.nav");
    ProcessBuilder convbin =
        command(
            "convbin",
            "-r",
            "rtcm3",
            "-v",
            "3.04",
            "-od",
            "-os",
            "-f",
            "6",
            "-tr",
            DAY.toString().replace('-', '/'),
            "00:00:00",
            "-o",
            obs,
            "-n",
            nav,
            in);
    return List.of(
        timed(convbin), timeBitcast("rinex", "--date", DAY, "--obs", obs, "--nav", nav, in));
  }

  private Figure timeBitcast(Object... arguments) throws IOException {
    Figure seconds = timed(bitcast(arguments));
    required(seconds.most());
    return seconds;
  }

  private static ProcessBuilder bitcast(Object... arguments) {
    ProcessBuilder bitcast =
        command(
            Stream.concat(Stream.of(Inputs.ROOT.resolve("bitcast")), Stream.of(arguments))
                .toArray());
    bitcast.environment().put("JAVA_OPTS", "-Xmx64m");
    bitcast.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return bitcast;
  }

  private Path file(byte[] capture, int copies) throws IOException {
    Path file = scratch.resolve("input.rtcm3");
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < copies; i++) {
        out.write(capture);
      }
    }
    return file;
  }

  private static ProcessBuilder command(Object... words) {
    return new ProcessBuilder(Stream.of(words).map(String::valueOf).toList())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD);
  }

  private Figure timed(ProcessBuilder command) {
    return Figure.of(IntStream.range(0, runs).mapToDouble(run -> seconds(command)));
  }

  private static double seconds(ProcessBuilder command) {
    long start = System.nanoTime();
    try {
      return command.start().onExit().join().exitValue() == 0
          ? (double) (System.nanoTime() - start) / 1e9
          : Double.NaN;
    } catch (IOException notInstalled) {
      return Double.NaN;
    }
  }

  private static double required(double seconds) throws IOException {
    if (Double.isNaN(seconds)) {
      throw new IOException("a program that is being measured has failed");
    }
    return seconds;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(scratch)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(scratch);
  }
}
