package dev.bitcast.hostile.scale;

import static dev.bitcast.hostile.Checks.require;
import static java.util.stream.Collectors.joining;

import com.sun.management.ThreadMXBean;
import dev.bitcast.client.EmbeddedClient;
import dev.bitcast.client.EmbeddedClient.Wish;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Frames;
import dev.bitcast.hostile.LoggedFaults;
import dev.bitcast.hostile.MessageJson;
import dev.bitcast.hostile.Pipelines;
import dev.bitcast.hostile.Samples;
import dev.bitcast.hostile.Scratch;
import dev.bitcast.hostile.fuzz.CapturesTarget;
import dev.bitcast.hostile.fuzz.CasterTarget;
import dev.bitcast.hostile.fuzz.ConfigurationTarget;
import dev.bitcast.hostile.fuzz.LayoutsTarget;
import dev.bitcast.ntrip.ChunkedBodyDecoder;
import dev.bitcast.ntrip.GgaDecoder;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import dev.bitcast.rtcm.RtcmMessageDecoder;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.session.EmbeddedCaster;
import dev.bitcast.spec.Layouts;
import dev.bitcast.stream.StreamInspector;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayInputStream;
import java.lang.management.ManagementFactory;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Measures each parser at a usual size and at ten times that, on good input and on the worst that
 * is known. A cost that grows far beyond proportion gives exit status 1.
 */
public final class Scale {
  private static final int FACTOR = 10;

  /** Proportion would be 10, and a square 100. */
  private static final double MOST_GROWTH = 20;

  private static final long WARM_UP_NANOS = 500_000_000;
  private static final int RUNS = 7;
  private static final ThreadMXBean THREAD =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

  private interface Parser {
    void parse(byte[] input) throws Exception;
  }

  private record Case(String name, int usual, IntFunction<String> input, Parser parser) {}

  private record Cost(long nanos, long allocated) {}

  private Scale() {}

  public static void main(String[] arguments) throws Exception {
    LoggedFaults.requireNone();
    System.out.println(
        "| Input | Usual size | CPU time | Time at 10× | Allocation at 10× |\n|---|---|---|---|---|");
    boolean proportional = true;
    for (Case each : cases()) {
      byte[] usual = Bytes.of(each.input.apply(each.usual));
      byte[] large = Bytes.of(each.input.apply(each.usual * FACTOR));
      for (long start = THREAD.getCurrentThreadCpuTime();
          THREAD.getCurrentThreadCpuTime() - start < WARM_UP_NANOS; ) {
        each.parser.parse(usual);
      }
      Cost small = new Cost(Long.MAX_VALUE, Long.MAX_VALUE);
      Cost big = small;
      for (int run = 0; run < RUNS; run++) {
        big = cheaper(big, each.parser, large);
        small = cheaper(small, each.parser, usual);
      }
      double time = (double) big.nanos / small.nanos;
      double memory = (double) big.allocated / small.allocated;
      System.out.printf(
          Locale.ROOT,
          "| %s | %d kB | %.1f ms | %.1f× | %.1f× |%n",
          each.name,
          Math.round(usual.length / 1e3),
          small.nanos / 1e6,
          time,
          memory);
      proportional &= time <= MOST_GROWTH && memory <= MOST_GROWTH;
    }
    LoggedFaults.requireNone();
    System.exit(proportional ? 0 : 1);
  }

  private static Cost cheaper(Cost best, Parser parser, byte[] input) throws Exception {
    // A collection in the middle would be charged to whichever run it meets.
    System.gc();
    long nanos = THREAD.getCurrentThreadCpuTime();
    long allocated = THREAD.getCurrentThreadAllocatedBytes();
    parser.parse(input);
    return new Cost(
        Math.min(best.nanos, THREAD.getCurrentThreadCpuTime() - nanos),
        Math.min(best.allocated, THREAD.getCurrentThreadAllocatedBytes() - allocated));
  }

  private static List<Case> cases() {
    String minute = Bytes.text(Samples.stream(60));
    String json =
        Frames.in(Samples.stream(60)).stream()
            .map(frame -> Bytes.of(frame.bytes().substring(3, frame.bytes().length() - 3)))
            .map(payload -> Bytes.text(MessageJson.write(Samples.decode(payload))))
            .collect(joining());
    EmbeddedClient client = new EmbeddedClient();
    Configuration settings = CasterTarget.configuration("secret");
    Parser download = input -> client.ask(Wish.DOWNLOAD, false, packets(input));
    Parser table =
        input ->
            require(
                !client.ask(Wish.TABLE, false, packets(input)).table().isEmpty(),
                "there is a table");
    Parser caster = input -> serve(settings, input);
    Parser configuration = input -> ConfigurationTarget.read(Scratch.write("caster.yaml", input));
    Parser layout = input -> Layouts.read(List.of(Scratch.write("layout.yaml", input))).reference();
    String upload = "SOURCE secret /UP\r\n\r\n";
    return List.of(
        new Case("Frames to epochs", 3, minute::repeat, Scale::decode),
        new Case("False preambles", 100_000, "\u00d3"::repeat, Scale::decode),
        new Case("Frames to a diagnosis", 3, minute::repeat, Scale::inspect),
        new Case(
            "JSON",
            1,
            json::repeat,
            input -> MessageJson.read(new ByteArrayInputStream(input), message -> {})),
        new Case(
            "A hex dump",
            2,
            CapturesTarget.dump(Samples.stream(30))::repeat,
            CapturesTarget::frames),
        new Case(
            "Chunks of one byte",
            20_000,
            Bytes.chunk("x")::repeat,
            input ->
                Pipelines.run(
                    packets(input), line -> line.addLast(new ChunkedBodyDecoder()), result -> {})),
        new Case(
            "GGA",
            1000,
            (Samples.GGA + "\r\n")::repeat,
            input ->
                Pipelines.run(
                    packets(input), line -> line.addLast(new GgaDecoder()), result -> {})),
        new Case("Client: a stream", 3, n -> "ICY 200 OK\r\n" + minute.repeat(n), download),
        new Case(
            "Client: false preambles",
            100_000,
            n -> "ICY 200 OK\r\n" + "\u00d3".repeat(n),
            download),
        new Case(
            "Client: headers",
            200,
            n -> "HTTP/1.1 200 OK\r\n" + "a: b\r\n".repeat(n) + "\r\n",
            download),
        new Case(
            "Client: a sourcetable",
            1000,
            n -> "SOURCETABLE 200 OK\r\n\r\n" + (Samples.STR + "\r\n").repeat(n),
            table),
        new Case("Caster: an upload", 3, n -> upload + minute.repeat(n), caster),
        new Case("Caster: false preambles", 100_000, n -> upload + "\u00d3".repeat(n), caster),
        new Case(
            "Caster: a request line",
            800,
            n -> "GET /" + "a/".repeat(n / 4) + " ".repeat(n / 2) + "x\r\n\r\n",
            caster),
        new Case(
            "Configuration: accounts",
            1000,
            n ->
                "version: 1\naccounts:\n"
                    + Bytes.lines(
                        n, "  u%d: {password: " + ConfigurationTarget.HASH + ", download: A}\n"),
            configuration),
        new Case(
            "Configuration: one long value",
            6000,
            n -> "version: 1\nsourcetable: NET;" + "x".repeat(n),
            configuration),
        new Case(
            "Layout: messages",
            50,
            n ->
                LayoutsTarget.HEAD
                    + "messages:\n"
                    + Bytes.lines(
                        n,
                        "  Sample%1$d: {variants: [%1$d], layout: [{name: type, type: u12}, {name: x, type: s20, scale: 0.1}]}\n"),
            layout),
        new Case(
            "Layout: one long value",
            25_000,
            n ->
                LayoutsTarget.HEAD
                    + "messages: {Sample: {layout: [{name: x, type: u8}]}}\ndoc: "
                    + "x".repeat(n),
            layout));
  }

  private static Iterable<byte[]> packets(byte[] input) {
    int size = 1400;
    return () ->
        IntStream.iterate(0, at -> at < input.length, at -> at + size)
            .mapToObj(at -> Arrays.copyOfRange(input, at, Math.min(input.length, at + size)))
            .iterator();
  }

  private static void decode(byte[] input) {
    EpochDecoder epochs = EpochDecoder.recorded(Samples.start()).build();
    Pipelines.run(
        packets(input),
        line -> line.addLast(new RtcmFrameDecoder(), new RtcmMessageDecoder(), epochs),
        result -> {});
  }

  private static void inspect(byte[] input) {
    StreamInspector inspector = StreamInspector.recorded(Clock.systemUTC());
    packets(input).forEach(packet -> inspector.add(Unpooled.wrappedBuffer(packet)));
    inspector.finish();
    inspector.report();
  }

  private static void serve(Configuration settings, byte[] input) {
    try (EmbeddedCaster caster = new EmbeddedCaster(settings)) {
      packets(input).forEach(caster.connect(false)::send);
    }
  }
}
