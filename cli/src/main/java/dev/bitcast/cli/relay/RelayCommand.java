package dev.bitcast.cli.relay;

import static java.util.concurrent.TimeUnit.SECONDS;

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
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nIN and OUT are a path, - for standard input or output, or one of:",
      "  ntrip://USER:PASSWORD@HOST:PORT/MOUNT   as OUT it uploads; ntrips:// is TLS",
      "  tcp://HOST:PORT",
      "  tcp-listen://HOST:PORT",
      "  serial:///dev/ttyUSB0?baud=115200",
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
      description = "Each gets the whole stream. A file is overwritten.")
  private List<String> outs = new ArrayList<>();

  @Mixin private RepairOptions repairs = new RepairOptions();
  @Mixin private LinkOptions options = new LinkOptions();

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
    RelayFilter filter = filter();
    requireDistinctFiles();
    try {
      options.requireUsefulFor(
          Stream.of(List.of(in), fallbacks, outs).flatMap(List::stream).toList());
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage());
    }
    EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    List<RelayOutput> outputs = new ArrayList<>();
    try {
      for (String out : outs) {
        outputs.add(
            check(out, () -> new RelayOutput(out, outputs.size() + 1, options, !live, group)));
      }
      if (live) {
        LinkBuilder input = check(in, () -> options.input(in));
        fallbacks.forEach(other -> check(other, () -> input.fallback(options.input(other))));
        check(in, () -> new LiveRelay(input, !fallbacks.isEmpty(), group.next()))
            .run(filter, outputs);
      } else {
        new FileRelay(in, filter, factor()).run(outputs);
      }
    } finally {
      outputs.forEach(output -> output.link.close());
      group.shutdownGracefully(0, 1, SECONDS).awaitUninterruptibly();
    }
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

  /** Opening an OUT empties it, which must not happen to IN or to another OUT. */
  private void requireDistinctFiles() {
    List<String> earlier = new ArrayList<>(List.of(in.equals("-") ? "/dev/stdin" : in));
    for (String out : outs) {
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
