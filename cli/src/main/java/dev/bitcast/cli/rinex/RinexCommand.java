package dev.bitcast.cli.rinex;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.Interruption;
import dev.bitcast.cli.shared.StandardOutput;
import dev.bitcast.cli.shared.input.Capture;
import dev.bitcast.cli.shared.input.EpochNotes;
import dev.bitcast.cli.shared.input.EpochOptions;
import dev.bitcast.cli.shared.input.FromOptions;
import dev.bitcast.cli.shared.input.UbxNotes;
import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.io.EpochReader;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.rinex.RinexWriter;
import dev.bitcast.text.Printable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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

@Command(name = "rinex", description = "Converts RTCM 3 or UBX to RINEX 3.04.")
final class RinexCommand implements Callable<Integer> {
  /** Compressing a day takes a while. */
  private static final Duration LONGEST_FINISH = Duration.ofMinutes(5);

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--obs",
      paramLabel = "FILE",
      description = "The observation file, gzipped if it ends in .gz, or - for standard output.")
  private @Nullable String observationName;

  @Option(
      names = "--nav",
      paramLabel = "FILE",
      description = "The navigation file, gzipped if it ends in .gz, or - for standard output.")
  private @Nullable String navigationName;

  @Option(
      names = "--epoch-interval",
      paramLabel = "SECONDS",
      description = "Keep only the epochs at multiples of this time, like 30.")
  private @Nullable Double interval;

  @Option(
      names = "--station",
      paramLabel = "ID",
      description = "Take this station, where the stream has several (the first).")
  private @Nullable Integer station;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Stop after this long. By default a link is recorded until Ctrl-C.")
  private @Nullable Double seconds;

  @Mixin private FromOptions raw = new FromOptions();
  @Mixin private EpochOptions epochOptions = new EpochOptions();
  @Mixin private HeaderOptions header = new HeaderOptions();
  @Mixin private LinkOptions link = new LinkOptions();

  @Parameters(
      arity = "1..*",
      paramLabel = "IN",
      description =
          "A file, - for standard input, or a link as for relay. Several make one recording, in"
              + " the order given.")
  private List<String> inputs = new ArrayList<>();

  private final List<RinexFile> files = new ArrayList<>();

  @Override
  public Integer call() {
    return StandardOutput.run(
        stdout -> {
          try {
            return convert(newWriter());
          } finally {
            files.forEach(RinexFile::removeTemporary);
          }
        });
  }

  private RinexWriter newWriter() throws IOException {
    try {
      require(
          observationName != null || navigationName != null, "give --obs FILE, --nav FILE or both");
      require(seconds == null || seconds > 0, "--seconds must be more than 0");
      require(
          seconds == null || !inputs.stream().allMatch(Links::isRegularFile),
          "--seconds ends the recording of a link; files are converted whole");
      require(
          inputs.subList(0, inputs.size() - 1).stream().noneMatch(Links::isLive),
          "a link has no end, so it can only be the last input");
      require(
          !raw.isUbx() || !epochOptions.hasChannels(),
          "UBX tells the channels; leave out --channels");
      RinexWriter.Builder rinex = RinexWriter.builder();
      header.applyTo(rinex);
      epochOptions.date().ifPresent(rinex::date);
      if (interval != null) {
        rinex.epochInterval(Duration.ofMillis(Math.round(1000 * interval)));
      }
      if (station != null) {
        rinex.station(station);
      }
      if (observationName != null) {
        rinex.observations(addFile(observationName).path());
      }
      if (navigationName != null) {
        rinex.navigation(addFile(navigationName).path());
      }
      require(
          files.size() == 1 || !files.get(0).isSameAs(files.get(1)),
          "--obs and --nav need a file each");
      return rinex.build();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage());
    }
  }

  private RinexFile addFile(String name) throws IOException {
    RinexFile file = new RinexFile(name, inputs);
    files.add(file);
    return file;
  }

  private int convert(RinexWriter writer) throws IOException {
    String outputs = String.join(" or ", files.stream().map(RinexFile::name).toList());
    Conversion conversion = new Conversion(writer, outputs, seconds);
    Interruption signal = new Interruption(conversion::stop, LONGEST_FINISH);
    try (signal) {
      boolean isWhole;
      try {
        isWhole = read(conversion);
      } catch (Failure failure) {
        // What came before a failure is still good.
        note(String.valueOf(failure.getMessage()));
        isWhole = false;
      }
      conversion.close();
      for (RinexFile file : files) {
        file.deliver();
        file.removeTemporary();
      }
      writer.warnings().forEach(RinexCommand::note);
      if (station == null && writer.epochsOfOtherStations() + writer.stationChanges() > 0) {
        note("--station ID converts the station of your choice alone");
      }
      boolean hasRecords = writer.epochs() + writer.ephemerides() > 0;
      if (isWhole || hasRecords) {
        note(summary(writer));
      }
      return isWhole && hasRecords ? ExitCode.OK : ExitCode.SOFTWARE;
    }
  }

  /** Returns whether every input could be read. */
  private boolean read(Conversion conversion) {
    String last = inputs.get(inputs.size() - 1);
    if (raw.isUbx()) {
      JoinedInputs joined = new JoinedInputs(inputs, raw.format(), link, RinexCommand::note);
      UbxNotes notes = new UbxNotes(RinexCommand::note);
      conversion.run(joined, raw.converter(), notes, Links.isRegularFile(last));
      return !joined.hasFailed();
    }
    if (inputs.size() == 1) {
      RtcmReader reader = RtcmReader.open(Capture.open(last, link));
      Capture.read(last, reader, from -> read(conversion, from, last)).forEach(RinexCommand::note);
      return true;
    }
    JoinedInputs joined = new JoinedInputs(inputs, raw.format(), link, RinexCommand::note);
    RtcmReader whole = RtcmReader.open(joined);
    Capture.read(last, whole, from -> read(conversion, from, last));
    if (!joined.reportSkipped(whole.skippedBytes())) {
      whole.warnings().forEach(line -> note("the inputs as one stream: " + line));
    }
    return !joined.hasFailed();
  }

  private void read(Conversion conversion, RtcmReader reader, String last) {
    EpochReader epochs = epochOptions.applyTo(reader.epochs(), Links.isLive(last));
    EpochNotes notes = new EpochNotes(epochs, Links.isLive(last), RinexCommand::note);
    try {
      conversion.run(reader, epochs, notes, Links.isRegularFile(last));
    } finally {
      notes.finish();
    }
  }

  private String summary(RinexWriter writer) {
    List<String> parts = new ArrayList<>();
    if (observationName != null) {
      String name = files.get(0).name();
      parts.add(
          writer.epochs() == 0
              ? "no epochs, so " + name + " is not written"
              : writer.epochs() + (writer.epochs() == 1 ? " epoch in " : " epochs in ") + name);
    }
    if (navigationName != null) {
      String name = files.get(files.size() - 1).name();
      long count = writer.ephemerides();
      parts.add(
          count + writer.epochs() == 0
              ? "no ephemerides, so " + name + " is not written"
              : count + (count == 1 ? " ephemeris in " : " ephemerides in ") + name);
    }
    return String.join("; ", parts);
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }

  private static void note(String text) {
    System.err.println("bitcast: " + Printable.line(text));
  }
}
