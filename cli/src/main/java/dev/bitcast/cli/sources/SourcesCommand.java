package dev.bitcast.cli.sources;

import dev.bitcast.cli.shared.Coordinates;
import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.StandardOutput;
import dev.bitcast.cli.shared.link.CasterOptions;
import dev.bitcast.cli.shared.link.LinkLog;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.client.LinkException;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.StreamEntry;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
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
    name = "sources",
    description = "Lists the streams of a caster.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class SourcesCommand implements Callable<Integer> {
  private static final int MAX_FILE_BYTES = 8 << 20;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "URL",
      description =
          "ntrip://[USER:PASSWORD@]HOST[:PORT], ntrips:// for TLS, or a saved table as a file or -.")
  private String url = "";

  @Option(
      names = "--near",
      paramLabel = "LAT,LON",
      converter = Coordinates.class,
      description = "Sort by the distance from here.")
  private @Nullable GeodeticPosition near;

  @Option(
      names = "--match",
      paramLabel = "TEXT",
      description = "Only streams whose record has this text, in any case. May be repeated.")
  private List<String> matches = new ArrayList<>();

  @Option(names = "--limit", paramLabel = "N", description = "Only the first N streams.")
  private int limit = Integer.MAX_VALUE;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), json for one object a line, or raw for the records.")
  private SourcesFormat format = SourcesFormat.TABLE;

  @Mixin private CasterOptions options = new CasterOptions();

  @Override
  public Integer call() {
    if (limit < 1) {
      throw new ParameterException(spec.commandLine(), "--limit must be at least 1");
    }
    // Providers give their casters as HOST:PORT, or as the address for a browser.
    String link =
        url.matches("([^/]*@)?([\\w.-]+|\\[.*\\]):\\d+/?")
            ? "ntrip://" + url
            : url.replaceFirst("(?i)^http(s?):", "ntrip$1:");
    options.warnIfUselessFor(List.of(link));
    Sourcetable whole = Links.isLive(link) ? fetch(link) : read();
    Sourcetable table = whole.filter(this::isWanted);
    List<StreamEntry> streams = near == null ? table.streams() : table.streamsNear(near);
    if (streams.isEmpty()) {
      spec.commandLine()
          .getErr()
          .println(
              whole.streams().isEmpty()
                  ? "bitcast: no stream is listed"
                  : "bitcast: no stream matches");
    }
    return StandardOutput.run(
        out -> {
          format.write(table, streams.stream().limit(limit).toList(), near, out);
          return ExitCode.OK;
        });
  }

  private boolean isWanted(StreamEntry stream) {
    String line = stream.line().toLowerCase(Locale.ROOT);
    return matches.stream().allMatch(text -> line.contains(text.toLowerCase(Locale.ROOT)));
  }

  private Sourcetable fetch(String link) {
    try {
      options.requireUsefulFor(List.of(link));
      return options.download(link).fetchSourcetable().join();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), Links.name(link) + ": " + e.getMessage());
    } catch (CompletionException e) {
      throw e.getCause() instanceof LinkException cause ? new Failure(LinkLog.describe(cause)) : e;
    }
  }

  private Sourcetable read() {
    if (url.matches("[\\w.-]+") && !url.equals("-") && !Links.path(url).toFile().exists()) {
      throw new Failure("there is no file " + url + "; for a caster write ntrip://" + url);
    }
    try (InputStream in = Links.open(url)) {
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
      if (bytes.length > MAX_FILE_BYTES) {
        throw new Failure(url + " is larger than 8 MiB");
      }
      Sourcetable table = Sourcetable.parse(bytes);
      if (table.entries().isEmpty()) {
        throw new Failure(url + " has no line that starts with STR; or CAS; or NET;");
      }
      return table;
    } catch (IOException e) {
      throw new Failure("cannot read " + url, e);
    }
  }
}
