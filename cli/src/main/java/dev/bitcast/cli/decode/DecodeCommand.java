package dev.bitcast.cli.decode;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.StandardOutput;
import dev.bitcast.cli.shared.input.Capture;
import dev.bitcast.cli.shared.input.EpochOptions;
import dev.bitcast.cli.shared.json.JsonLines;
import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.io.EpochReader;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.text.Printable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(name = "decode", description = "Prints RTCM 3 as one JSON object a line.")
final class DecodeCommand implements Callable<Integer> {
  enum Format {
    JSON,
    FIELDS,
    EPOCHS
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "json for values (the default), fields for bits, or epochs for observations in metres and cycles.")
  private Format format = Format.JSON;

  @Mixin private EpochOptions epochOptions = new EpochOptions();

  @Option(
      names = "--type",
      paramLabel = "N",
      converter = MessageNumber.class,
      split = "\\s*,\\s*",
      splitSynopsisLabel = ",",
      description = "Only these message numbers.")
  private Set<Integer> types = new HashSet<>();

  @Mixin private LinkOptions link = new LinkOptions();

  @Parameters(
      arity = "1..*",
      paramLabel = "IN",
      description =
          "A file, - for standard input, or a link as for relay. Each is a stream of its own.")
  private List<String> inputs = new ArrayList<>();

  @Override
  public Integer call() {
    if (epochOptions.hasChannels() && format != Format.EPOCHS) {
      note("--channels has no effect without --format epochs");
    }
    return StandardOutput.run(
        stdout -> {
          JsonLines out = new JsonLines(stdout);
          int status = ExitCode.OK;
          for (String in : inputs) {
            try {
              decode(in, out);
            } catch (Failure failure) {
              note(String.valueOf(failure.getMessage()));
              status = ExitCode.SOFTWARE;
            }
          }
          return status;
        });
  }

  private void decode(String in, JsonLines out) {
    RtcmReader reader = RtcmReader.open(Capture.open(in, link));
    reader.beforeWaiting(out::flush);
    Consumer<String> notes = text -> note(Capture.name(in) + ": " + text);
    Capture.Work<RtcmReader> work =
        format == Format.EPOCHS
            ? from ->
                new EpochLines(out)
                    .write(epochs(in, from), !types.isEmpty(), Links.isLive(in), notes)
            : from -> from.frames().forEach(frame -> write(frame, out));
    List<String> leftOut;
    try {
      leftOut = Capture.read(in, reader, work);
    } finally {
      out.flush();
    }
    leftOut.forEach(DecodeCommand::note);
  }

  private EpochReader epochs(String in, RtcmReader reader) {
    return epochOptions.applyTo(reader.epochs().only(this::isWanted), Links.isLive(in));
  }

  private void write(RtcmFrame frame, JsonLines out) {
    if (isWanted(frame.type())) {
      RtcmMessage message = RtcmMessage.decode(frame.payload());
      out.line(
          format == Format.JSON
              ? message::accept
              : line -> FieldsFormat.write(frame, message, line));
    }
  }

  private boolean isWanted(int type) {
    return types.isEmpty() || types.contains(type);
  }

  private static void note(String text) {
    System.err.println("bitcast: " + Printable.line(text));
  }

  static final class MessageNumber implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("\\d{1,4}") || Integer.parseInt(text) > 4095) {
        throw new TypeConversionException("'" + text + "' is not a message number from 0 to 4095");
      }
      return Integer.valueOf(text);
    }
  }
}
