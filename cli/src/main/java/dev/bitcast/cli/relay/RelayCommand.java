package dev.bitcast.cli.relay;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.cli.shared.input.FromOptions;
import dev.bitcast.cli.shared.link.LinkLog;
import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.cli.shared.link.RelayOutput;
import dev.bitcast.client.LinkBuilder;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "relay",
    description = "Copies a stream between casters, receivers, sockets and files.",
    preprocessor = Str2strOptions.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nIN and OUT are a path, - for standard input or output, or one of:",
      "  ntrip://USER:PASSWORD@HOST:PORT/MOUNT   as OUT it uploads; ntrips:// is TLS",
      "  tcp://HOST:PORT    tcp-listen://HOST:PORT",
      "  udp://HOST:PORT    udp-listen://HOST:PORT",
      "  serial:///dev/ttyUSB0?baud=115200",
      "An OUT like logs/%%Y-%%m-%%d_%%H.rtcm3 starts a new file each hour or day.",
      "A password that is left out is taken from BITCAST_PASSWORD.",
      "GGA from an OUT goes back to IN, unless --position is given."
    })
final class RelayCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "A link reconnects by itself. A file or - is copied to its end.")
  private String in = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "OUT",
      description = "Each gets the whole stream. A file is overwritten once data comes.")
  private List<String> outs = new ArrayList<>();

  @Mixin private FromOptions from = new FromOptions();
  @Mixin private RepairOptions repairs = new RepairOptions();
  @Mixin private LinkOptions options = new LinkOptions();
  @Mixin private ReceiverOptions receivers = new ReceiverOptions();

  @Option(
      names = "--fallback",
      paramLabel = "LINK",
      description = "Turn to this when IN fails. May be repeated.")
  private List<String> fallbacks = new ArrayList<>();

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description =
          "Pace a file by its epochs: 1 is real time, max is no pacing. The default is 1 for an upload, and otherwise max.")
  private @Nullable String speed;

  @Override
  public void run() {
    boolean live = Links.isLive(in);
    require(live || fallbacks.isEmpty(), "--fallback needs a link as IN, not a file");
    require(!live || speed == null, "--speed needs a file as IN, not a link");
    require(
        !from.isUbx() || fallbacks.isEmpty(),
        "--fallback does not go with --from ubx, as two receivers' phases would pass for one");
    RelayFilter filter = filter();
    requireDistinctFiles();
    try {
      options.requireUsefulFor(
          Stream.of(List.of(in), fallbacks, outs, receivers.nmeaOuts)
              .flatMap(List::stream)
              .toList());
      receivers.requireUsefulFor(in, outs);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage());
    }
    List<String> ins = Stream.concat(Stream.of(in), fallbacks.stream()).toList();
    options.warnIfUselessFor(ins, allOuts());
    if (receivers.hasTalker() && !options.sendsPosition(ins, allOuts())) {
      LinkLog.LOG.warn("--gga-talker has no effect, as no position is sent");
    }
    EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    List<RelayOutput> outputs = new ArrayList<>();
    List<RelayOutput> nmeaOutputs = new ArrayList<>();
    try {
      for (String out : outs) {
        int place = outputs.size() + 1;
        Consumer<LinkBuilder> settings = builder -> receivers.output(builder, place);
        outputs.add(check(out, () -> new RelayOutput(out, place, options, !live, group, settings)));
      }
      for (String out : receivers.nmeaOuts) {
        int place = outputs.size() + nmeaOutputs.size() + 1;
        nmeaOutputs.add(check(out, () -> new RelayOutput(out, place, options, false, group)));
      }
      nmeaOutputs.forEach(to -> passNmeaOn(outputs, to));
      if (live) {
        LinkBuilder input = check(in, () -> receivers.input(linkTo(in)));
        fallbacks.forEach(other -> check(other, () -> input.fallback(linkTo(other))));
        check(in, () -> new LiveRelay(input, !fallbacks.isEmpty(), group.next()))
            .run(from, filter, outputs, receivers::goesBack);
      } else {
        new FileRelay(in, from, filter, factor()).run(outputs);
      }
    } finally {
      outputs.forEach(output -> output.link.close());
      nmeaOutputs.forEach(
          output ->
              output
                  .link
                  .finish()
                  .exceptionally(closed -> null)
                  .completeOnTimeout(null, 1, SECONDS)
                  .join());
      nmeaOutputs.forEach(output -> output.link.close());
      group.shutdownGracefully(0, 1, SECONDS).awaitUninterruptibly();
    }
  }

  private LinkBuilder linkTo(String input) {
    return receivers.withTalker(options.input(input));
  }

  private List<String> allOuts() {
    return Stream.concat(outs.stream(), receivers.nmeaOuts.stream()).toList();
  }

  /** Corrections matter more than their rovers' track, so this output never ends the relay. */
  private static void passNmeaOn(List<RelayOutput> rovers, RelayOutput to) {
    for (RelayOutput rover : rovers) {
      rover.link.sentences().listen(line -> to.link.write((line + "\r\n").getBytes(US_ASCII)));
    }
    to.start(() -> to.problem().ifPresent(problem -> LinkLog.LOG.error("{}", problem)));
  }

  private RelayFilter filter() {
    try {
      return new RelayFilter(repairs.toRepairs());
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), "--" + e.getMessage());
    }
  }

  private @Nullable Double factor() {
    if (speed == null) {
      return null;
    }
    if (speed.equalsIgnoreCase("max")) {
      return Double.POSITIVE_INFINITY;
    }
    require(
        speed.matches("\\d*\\.?\\d+") && Double.parseDouble(speed) > 0,
        "--speed is a number above 0, or max");
    return Double.valueOf(speed);
  }

  /** Writing an OUT empties it, which must not happen to IN or to another OUT. */
  private void requireDistinctFiles() {
    List<String> earlier = new ArrayList<>(List.of(in.equals("-") ? "/dev/stdin" : in));
    for (String out : allOuts()) {
      require(
          earlier.stream().noneMatch(other -> isSameFile(other, out)),
          Links.name(out) + " is already IN or another OUT");
      earlier.add(out);
    }
  }

  private static boolean isSameFile(String one, String other) {
    if (Links.isLive(one) || Links.isLive(other) || one.equals("-") || other.equals("-")) {
      return one.equals(other) && !one.endsWith(":0");
    }
    Path first = Links.path(one).toAbsolutePath().normalize();
    Path second = Links.path(other).toAbsolutePath().normalize();
    try {
      return (Files.isRegularFile(second) || Files.notExists(second))
          && Files.isSameFile(first, second);
    } catch (IOException notBothThere) {
      return false;
    }
  }

  private <T> T check(String link, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), Links.name(link) + ": " + e.getMessage());
    }
  }

  private void require(boolean holds, String rule) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), rule);
    }
  }
}
