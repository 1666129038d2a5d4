package dev.bitcast.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures Bitcast and its peers in one run, and prints a Markdown table of their ratios. */
@Command(
    name = "run",
    mixinStandardHelpOptions = true,
    description = "Measures Bitcast beside the installed peers.")
public final class Report implements Callable<Integer> {
  private static final List<String> MEMORIES = List.of("heap", "direct");

  enum Part {
    BITS,
    STREAMS,
    ENCODE,
    OREKIT,
    HOSTILE,
    COMMAND,
    RINEX
  }

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(names = "--only", split = ",", description = "Some of: ${COMPLETION-CANDIDATES}.")
  private Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(
      names = "--smoke-test",
      description = "Runs everything once and briefly; the figures mean nothing.")
  private boolean isSmokeTest;

  @Parameters(
      paramLabel = "CAPTURE",
      description = "By default two of the corpus, or else a simulated stream.")
  private List<String> captures = Inputs.fromCorpus("polarx5-msm7-large", "netr9-msm4-large");

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Report()).setCaseInsensitiveEnumValuesAllowed(true);
  }

  @Override
  public Integer call() throws IOException {
    print("JDK " + Runtime.version().feature() + "\n");
    print(
        "| Work | Peer | Bitcast: heap, direct | Times as fast | Allocates |\n|---|---|---|---|---|");
    try (Programs programs = new Programs()) {
      for (Part part : EnumSet.copyOf(parts)) {
        switch (part) {
          case BITS -> bits(programs.rtklib(Inputs.capture(captures.get(0))));
          case STREAMS -> streams(programs);
          case ENCODE -> encode(programs.rtklib(Inputs.capture(captures.get(0))));
          case OREKIT -> Inputs.fromCorpus("icy-eph", "ssr-orbit-clock").forEach(this::orekit);
          case HOSTILE -> hostile();
          case COMMAND -> command(programs);
          case RINEX -> rinex(programs);
        }
      }
    }
    return 0;
  }

  private void bits(ToDoubleFunction<String> rtklib) {
    Unit field = Unit.time(BitsBenchmark.FIELDS, "a field");
    List<Jmh.Cost> read = inBothMemories(BitsBenchmark.class, "read");
    row("Read 1 to 32 bits", "`getbitu`", List.of(rtklib.applyAsDouble("getbitu_ns")), read, field);
    row(
        "Read 1 to 32 bits",
        "commons-compress",
        field.of(
            List.of(measure(BitsBenchmark.class, "readWithCommonsCompress", "memory", "heap"))),
        read,
        field);
    row(
        "Write 1 to 32 bits",
        "`setbitu`",
        List.of(rtklib.applyAsDouble("setbitu_ns")),
        inBothMemories(BitsBenchmark.class, "write"),
        field);
    row(
        "Huffman decoding",
        "bit by bit",
        field.of(inBothMemories(BitsBenchmark.class, "huffmanBitByBit")),
        inBothMemories(BitsBenchmark.class, "huffman"),
        field);
    Unit copied = Unit.speed(BitsBenchmark.APPEND_BYTES);
    row(
        "Unaligned append of 1 GB",
        "`writeBytes`",
        copied.of(inBothMemories(BitsBenchmark.class, "appendWithWriteBytes")),
        inBothMemories(BitsBenchmark.class, "append"),
        copied);
  }

  private void streams(Programs programs) throws IOException {
    for (String capture : captures) {
      byte[] bytes = Inputs.capture(capture);
      for (String result : List.of("frames", "messages", "epochs")) {
        boolean isFraming = result.equals("frames");
        double peer = programs.rtklib(bytes).applyAsDouble(isFraming ? "crc_mb_s" : "decode_mb_s");
        row(
            "Bytes to " + result + ", " + name(capture),
            isFraming ? "RTKLIB's CRC" : "RTKLIB",
            List.of(peer),
            inBothMemories(StreamBenchmark.class, result, "capture", capture),
            Unit.speed(bytes.length));
      }
    }
  }

  private void encode(ToDoubleFunction<String> rtklib) {
    String capture = captures.get(0);
    row(
        "Epoch to an MSM7 frame, " + name(capture),
        "RTKLIB",
        List.of(1000 * rtklib.applyAsDouble("encode_us_per_frame")),
        inBothMemories(EncodeBenchmark.class, "msm7", "capture", capture),
        Unit.time(EncodeBenchmark.frameCount(capture), "a frame"));
  }

  private void orekit(String capture) {
    Unit message = Unit.time(OrekitBenchmark.payloadsOf(capture).size(), "a message");
    row(
        "Payload to message, " + name(capture),
        "Orekit",
        message.of(List.of(measure(OrekitBenchmark.class, "orekit", "capture", capture))),
        List.of(measure(OrekitBenchmark.class, "bitcast", "capture", capture)),
        message);
  }

  private void hostile() {
    for (int readBytes : List.of(Pipeline.READ_BYTES, 1)) {
      for (int size : isSmokeTest ? List.of(3000) : List.of(300_000, 3_000_000)) {
        Jmh.Cost cost =
            measure(
                HostileBenchmark.class,
                "falsePreambles",
                "size",
                "" + size,
                "readBytes",
                "" + readBytes);
        print(
            String.format(
                Locale.ROOT,
                "| A byte of %,d of `D3 03 FF`, in reads of %,d | | %s ns | | |",
                size,
                readBytes,
                digits(cost.nanos() / size)));
      }
    }
  }

  private void command(Programs programs) throws IOException {
    byte[] capture = Inputs.capture(captures.get(0));
    int runs = isSmokeTest ? 1 : 3;
    double peer = capture.length / programs.convbinSeconds(capture, runs) / 1e6;
    for (int megabytes : isSmokeTest ? List.of(1) : List.of(100, 1000)) {
      int copies = (int) Math.ceil(megabytes * 1e6 / capture.length);
      double own =
          (double) copies
              * capture.length
              / programs.decodeSeconds(capture, copies, megabytes > 100 ? 1 : runs)
              / 1e6;
      print(
          String.format(
              Locale.ROOT,
              "| `decode` of %,d MB in a 64 MiB heap | `convbin` %s MB/s | %s MB/s | %s | |",
              megabytes,
              digits(peer),
              digits(own),
              digits(own / peer)));
    }
    byte[] start = Arrays.copyOf(capture, Math.min(capture.length, 4096));
    print(
        String.format(
            Locale.ROOT,
            "| `decode` of 4 kB, start to exit | | %.2f s | | |",
            programs.decodeSeconds(start, 1, runs * runs)));
  }

  private void rinex(Programs programs) throws IOException {
    int day = isSmokeTest ? 60 : 86_400;
    String capture = captures.get(0);
    rinex(programs, name(capture), programs.repeated(Inputs.capture(capture), day));
    rinex(programs, "simulated", programs.simulated(day));
  }

  private void rinex(Programs programs, String name, Path recording) throws IOException {
    List<Double> seconds = programs.rinexSeconds(recording, isSmokeTest ? 1 : 3);
    print(
        String.format(
            Locale.ROOT,
            "| `rinex` of a day at 1 Hz in a 64 MiB heap, %s | `convbin` %s s | %s s | %s | |",
            name,
            digits(seconds.get(0)),
            digits(seconds.get(1)),
            digits(seconds.get(0) / seconds.get(1))));
  }

  /** A peer has one figure, or one for each of ours. */
  private void row(String work, String peer, List<Double> theirs, List<Jmh.Cost> costs, Unit unit) {
    List<Double> ours = unit.of(costs);
    List<Double> ratios =
        IntStream.range(0, ours.size())
            .mapToDouble(i -> ours.get(i) / theirs.get(i % theirs.size()))
            .mapToObj(ratio -> unit.isSpeed ? ratio : 1 / ratio)
            .toList();
    double allocated = costs.stream().mapToDouble(Jmh.Cost::bytes).max().orElseThrow() / unit.count;
    print(
        String.format(
            Locale.ROOT,
            "| %s | %s %s %s | %s %s | %s | %.1f B %s |",
            work,
            peer,
            digits(theirs),
            unit.name,
            digits(ours),
            unit.name,
            digits(ratios),
            allocated,
            unit.per));
  }

  /** How the cost of one operation, which handles {@code count} things, is shown. */
  private record Unit(String name, double count, String per, boolean isSpeed) {
    static Unit time(long count, String per) {
      return new Unit("ns", (double) count, per, false);
    }

    static Unit speed(long bytes) {
      return new Unit("MB/s", (double) bytes, "a byte", true);
    }

    List<Double> of(List<Jmh.Cost> costs) {
      return costs.stream()
          .map(cost -> isSpeed ? 1000 * count / cost.nanos() : cost.nanos() / count)
          .toList();
    }
  }

  private List<Jmh.Cost> inBothMemories(Class<?> type, String method, String... parameters) {
    return MEMORIES.stream()
        .skip(isSmokeTest ? 1 : 0)
        .map(
            memory ->
                measure(
                    type,
                    method,
                    Stream.concat(Stream.of("memory", memory), Stream.of(parameters))
                        .toArray(String[]::new)))
        .toList();
  }

  private Jmh.Cost measure(Class<?> type, String method, String... parameters) {
    return new Jmh(isSmokeTest).run(type, method, parameters);
  }

  private static String name(String capture) {
    return String.valueOf(Path.of(capture).getFileName()).replace(".rtcm3", "");
  }

  private static String digits(List<Double> values) {
    return values.stream().map(Report::digits).collect(Collectors.joining(", "));
  }

  private static String digits(double value) {
    return Double.isNaN(value)
        ? "n/a"
        : new BigDecimal(value).round(new MathContext(value < 100 ? 2 : 3)).toPlainString();
  }

  private void print(String line) {
    spec.commandLine().getOut().println(line);
  }
}
