package dev.bitcast.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.cli.shared.Day;
import dev.bitcast.cli.shared.StandardOutput;
import dev.bitcast.cli.shared.input.FromOptions;
import dev.bitcast.cli.shared.json.JsonLines;
import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.stream.Finding;
import dev.bitcast.stream.StreamReport;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description = {
      "Sums up a stream, and says why a rover would get no fix from it.",
      "With --position it also checks the distance to the base."
    })
final class InspectCommand implements Callable<Integer> {
  private static final Duration TICK = Duration.ofMillis(250);

  /** How long a link is watched if nobody is there to stop it. */
  private static final Duration SHORTEST = Duration.ofSeconds(10);

  private static final Duration LONGEST = Duration.ofSeconds(40);

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private FromOptions from = new FromOptions();
  @Mixin private LinkOptions link = new LinkOptions();

  @Option(names = "--json", description = "Print the report as one JSON object.")
  private boolean json;

  @Option(names = "--check", description = "Exit with status 1 if a finding is serious.")
  private boolean check;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description =
          "Stop after this long. By default a link is watched until Ctrl-C on a terminal, and"
              + " otherwise for 10 to 40 s.")
  private @Nullable Double seconds;

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      converter = Day.class,
      description = "A day near a recording, whose leap seconds GLONASS is held to.")
  private @Nullable LocalDate date;

  @Parameters(
      paramLabel = "IN",
      description = "A file, - for standard input, or a link as for relay.")
  private String in = "";

  private boolean hasPrinted;

  @Override
  public Integer call() {
    if (seconds != null && !(seconds > 0)) {
      throw new ParameterException(spec.commandLine(), "--seconds must be more than 0");
    }
    if (date != null && Links.isLive(in)) {
      throw new ParameterException(spec.commandLine(), "--date needs a file as IN, not a link");
    }
    return StandardOutput.run(
        out -> {
          Screen screen = new Screen(out, !json && !Links.isRegularFile(in) && Screen.isTerminal());
          try (InspectedInput inspection = start()) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> print(inspection, screen)));
            watch(inspection, screen);
            StreamReport report = print(inspection, screen);
            inspection.throwFailure();
            boolean isSerious =
                inspection
                    .spartn()
                    .map(counts -> counts.frames() == 0)
                    .orElseGet(() -> report.findings().stream().anyMatch(Finding::serious));
            return check && isSerious ? ExitCode.SOFTWARE : ExitCode.OK;
          }
        });
  }

  private InspectedInput start() {
    try {
      link.requireUsefulFor(List.of(in));
      link.warnIfUselessFor(List.of(in));
      link.warnIfNoPositionIsSent(List.of(in), List.of());
      return InspectedInput.start(in, from, link, date);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), Links.name(in) + ": " + e.getMessage());
    }
  }

  private void watch(InspectedInput inspection, Screen screen) {
    long start = System.nanoTime();
    while (!inspection.awaitEnd(TICK)) {
      StreamReport report = inspection.report();
      Duration watched = Duration.ofNanos(System.nanoTime() - start);
      if (isOver(watched, report, screen) && !inspection.isConnecting()) {
        return;
      }
      redraw(inspection, report, screen);
    }
  }

  private boolean isOver(Duration watched, StreamReport report, Screen screen) {
    if (seconds != null) {
      return watched.toMillis() >= 1000 * seconds;
    }
    return Links.isLive(in)
        && (check || !screen.updates())
        && watched.compareTo(report.isConclusive() ? SHORTEST : LONGEST) >= 0;
  }

  private synchronized void redraw(InspectedInput inspection, StreamReport report, Screen screen) {
    if (screen.updates() && !hasPrinted) {
      screen.redraw(toText(inspection, report) + "\nCtrl-C stops.\n");
    }
  }

  private static String toText(InspectedInput inspection, StreamReport report) {
    return inspection
        .spartn()
        .map(counts -> counts.toText(inspection.title()))
        .orElseGet(() -> ReportText.of(inspection.title(), report));
  }

  private static String toJson(Map<String, ?> values) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    JsonLines lines = new JsonLines(out);
    lines.line(json -> values.forEach(json::any));
    lines.flush();
    return out.toString(UTF_8);
  }

  /** Prints once, at the end or on Ctrl-C. */
  private synchronized StreamReport print(InspectedInput inspection, Screen screen) {
    StreamReport report = inspection.report();
    if (!hasPrinted) {
      hasPrinted = true;
      screen.restore();
      Optional<SpartnReport> spartn = inspection.spartn();
      if (inspection.hasFailed() && spartn.map(SpartnReport::frames).orElse(report.frames()) == 0) {
        return report;
      }
      screen.write(
          json
              ? toJson(spartn.isPresent() ? spartn.get().toMap() : report.toMap())
              : toText(inspection, report));
      inspection.noteLosses();
    }
    return report;
  }
}
