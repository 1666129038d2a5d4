package dev.bitcast.benchmarks;

import dev.bitcast.benchmarks.Table.Unit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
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
  /** The methods of {@link StreamBenchmark}, with what they make. */
  private static final List<Map.Entry<String, String>> STAGES =
      List.of(
          Map.entry("epochsRead", "epochs, every value read"),
          Map.entry("epochs", "epochs"),
          Map.entry("messagesRead", "messages, every value read"),
          Map.entry("messages", "messages"),
          Map.entry("frames", "frames"));

  private static final List<Map.Entry<String, String>> BIT_READERS =
      List.of(
          Map.entry("readWithDsiutils", "dsiutils"),
          Map.entry("readWithKaitai", "Kaitai's runtime"),
          Map.entry("readWithJbbp", "JBBP"),
          Map.entry("readWithCommonsCompress", "commons-compress"));

  enum Part {
    STREAMS,
    ENCODE,
    MESSAGES,
    READ,
    BITS,
    HOSTILE,
    COMMAND,
    RINEX
  }

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(names = "--only", split = ",", description = "Some of: ${COMPLETION-CANDIDATES}.")
  private Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(names = "--reads", split = ",", description = "Bytes in a read (16384,1400).")
  private List<Integer> readSizes = List.of(16 << 10, 1400);

  @Option(names = "--forks", description = "JVMs or runs for each figure (3).")
  private int forks = 3;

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
    if (isSmokeTest) {
      System.setProperty(MixedProfile.ROUNDS, "1");
    }
    table().head();
    byte[] capture = Inputs.capture(captures.get(0));
    try (Programs programs = new Programs(isSmokeTest ? 1 : forks)) {
      for (Part part : EnumSet.copyOf(parts)) {
        switch (part) {
          case STREAMS -> streams(programs);
          case ENCODE -> encode(programs.rtklib(capture));
          case MESSAGES -> messages();
          case READ -> read(programs.rtklib(capture));
          case BITS -> bits(programs.rtklib(capture));
          case HOSTILE -> hostile();
          case COMMAND -> command(programs, capture);
          case RINEX -> rinex(programs, capture);
        }
      }
    }
    return 0;
  }

  private void streams(Programs programs) throws IOException {
    for (String capture : captures) {
      byte[] bytes = Inputs.capture(capture);
      for (int readBytes : readSizes) {
        Function<String, Figure> rtklib = programs.rtklib(bytes);
        String[] parameters = {"capture", capture, "readBytes", "" + readBytes};
        for (Map.Entry<String, String> stage : STAGES) {
          boolean isFraming = stage.getKey().equals("frames");
          table()
              .row(
                  "%s in reads of %s, to %s"
                      .formatted(name(capture), Table.count(readBytes), stage.getValue()),
                  measure(StreamBenchmark.class, stage.getKey(), parameters),
                  isFraming ? "RTKLIB's bare CRC" : "RTKLIB",
                  rtklib.apply(isFraming ? "crc_mb_s" : "decode_mb_s"),
                  Unit.speed(bytes.length));
        }
      }
    }
  }

  private void encode(Function<String, Figure> rtklib) {
    String capture = captures.get(0);
    table()
        .row(
            name(capture) + ", epoch to an MSM7 frame",
            measure(EncodeBenchmark.class, "msm7", "capture", capture),
            "RTKLIB",
            rtklib.apply("encode_us_per_frame").map(micros -> 1000 * micros),
            Unit.time(EncodeBenchmark.frameCount(capture), "a frame"));
  }

  private void messages() {
    for (String capture : Inputs.fromCorpus("icy-eph", "ssr-orbit-clock")) {
      Unit unit = Unit.time(OrekitBenchmark.payloadsOf(capture).size(), "a message");
      Figure orekit = unit.of(measure(OrekitBenchmark.class, "orekit", "capture", capture));
      String work = name(capture) + ", payload to message";
      Jmh.Cost decoded = measure(OrekitBenchmark.class, "bitcast", "capture", capture);
      table().row(work, decoded, "Orekit", orekit, unit);
      // An ephemeris has no rows whose reading could be put off.
      if (!name(capture).equals("icy-eph")) {
        Jmh.Cost read = measure(OrekitBenchmark.class, "bitcastRead", "capture", capture);
        table().row(work + ", every value read", read, "Orekit", orekit, unit);
      }
    }
    Unit unit = Unit.time(JbbpBenchmark.MESSAGES, "a message");
    Figure jbbp = unit.of(measure(JbbpBenchmark.class, "jbbp"));
    Jmh.Cost ours = measure(JbbpBenchmark.class, "bitcast");
    table().row("1005, payload to coordinates", ours, "JBBP's generated code", jbbp, unit);
  }

  private void read(Function<String, Figure> rtklib) {
    Unit field = Unit.time(BitsBenchmark.FIELDS, "a field");
    Jmh.Cost direct = measureBits("read", "direct");
    Jmh.Cost heap = measureBits("read", "heap");
    String work = "Read 1 to 32 bits, ";
    Figure getbitu = rtklib.apply("getbitu_ns");
    table().row(work + "heap", heap, "RTKLIB's `getbitu`", getbitu, field);
    table().row(work + "direct", direct, "RTKLIB's `getbitu`", getbitu, field);
    for (Map.Entry<String, String> peer : BIT_READERS) {
      Figure theirs = field.of(measureBits(peer.getKey(), "heap"));
      table().row(work + "direct", direct, peer.getValue(), theirs, field);
    }
  }

  private void bits(Function<String, Figure> rtklib) {
    Unit field = Unit.time(BitsBenchmark.FIELDS, "a field");
    Figure setbitu = rtklib.apply("setbitu_ns");
    table().row("Write 1 to 32 bits", measureBits("write"), "RTKLIB's `setbitu`", setbitu, field);
    Figure bitByBit = field.of(measureBits("huffmanBitByBit"));
    table().row("Huffman decoding", measureBits("huffman"), "A bit at a time", bitByBit, field);
    Unit copied = Unit.speed(BitsBenchmark.APPEND_BYTES);
    Figure aligned = copied.of(measureBits("appendWithWriteBytes"));
    table().row("Unaligned append of 1 GB", measureBits("append"), "`writeBytes`", aligned, copied);
  }

  private void hostile() {
    for (int readBytes : List.of(Pipeline.READ_BYTES, 1)) {
      for (int size : isSmokeTest ? List.of(3000) : List.of(300_000, 3_000_000)) {
        String[] parameters = {"size", "" + size, "readBytes", "" + readBytes};
        Figure nanos = measure(HostileBenchmark.class, "falsePreambles", parameters).nanos();
        String work =
            "A byte of %s of `D3 03 FF`, in reads of %s"
                .formatted(Table.count(size), Table.count(readBytes));
        table().rowWithoutPeer(work, nanos.map(all -> all / size), "ns");
      }
    }
  }

  private void command(Programs programs, byte[] capture) throws IOException {
    Figure peer = programs.convbinSeconds(capture).map(seconds -> capture.length / seconds / 1e6);
    int copies = (int) Math.ceil((isSmokeTest ? 1e6 : 100e6) / capture.length);
    long size = (long) copies * capture.length;
    Figure own = programs.decodeSeconds(capture, copies).map(seconds -> size / 1e6 / seconds);
    table()
        .row("`decode` of 100 MB to JSON", own, "`convbin` to RINEX", peer, Unit.speed(size), "");
    byte[] start = Arrays.copyOf(capture, Math.min(capture.length, 4096));
    table()
        .rowWithoutPeer("`decode` of 4 kB, start to exit", programs.decodeSeconds(start, 1), "s");
  }

  private void rinex(Programs programs, byte[] capture) throws IOException {
    int day = isSmokeTest ? 60 : 86_400;
    rinex(programs, name(captures.get(0)), programs.repeated(capture, day));
    rinex(programs, "the simulator", programs.simulated(day));
  }

  private void rinex(Programs programs, String source, Path recording) throws IOException {
    List<Figure> seconds = programs.rinexSeconds(recording);
    String work = "`rinex` of a day at 1 Hz, with the signals of " + source;
    table().row(work, seconds.get(1), "`convbin`", seconds.get(0), new Unit("s", 1, ""), "");
  }

  private Jmh.Cost measureBits(String method) {
    return measureBits(method, "direct");
  }

  private Jmh.Cost measureBits(String method, String memory) {
    return measure(BitsBenchmark.class, method, "memory", memory);
  }

  private Jmh.Cost measure(Class<?> type, String method, String... parameters) {
    return new Jmh(isSmokeTest, forks).run(type, method, parameters);
  }

  private Table table() {
    return new Table(spec.commandLine().getOut());
  }

  private static String name(String capture) {
    return String.valueOf(Path.of(capture).getFileName()).replace(".rtcm3", "");
  }
}
