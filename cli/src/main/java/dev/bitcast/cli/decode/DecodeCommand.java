package dev.bitcast.cli.decode;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.StandardOutput;
import dev.bitcast.cli.shared.input.Capture;
import dev.bitcast.cli.shared.input.EpochOptions;
import dev.bitcast.cli.shared.input.InputFormat;
import dev.bitcast.cli.shared.json.JsonLines;
import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.cli.shared.protocol.FrameProtocol;
import dev.bitcast.cli.shared.protocol.LayoutOptions;
import dev.bitcast.frame.Frame;
import dev.bitcast.io.EpochReader;
import dev.bitcast.io.FrameReader;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.layout.Message;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.text.Printable;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "decode",
    description = "Prints RTCM 3, UBX, SPARTN or a format of your own, as one JSON object a line.")
final class DecodeCommand implements Callable<Integer> {
  private static final int MAX_RTCM_TYPE = 4095;

  enum Format {
    JSON,
    FIELDS,
    BITS,
    EPOCHS
  }

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "json for values (the default), fields for where they lie, bits for the same as a table, or epochs for observations in metres and cycles.")
  private Format format = Format.JSON;

  @Option(
      names = "--from",
      paramLabel = "PROTOCOL",
      description =
          "ubx or spartn, to print the frames of that format as they are; relay converts UBX.")
  private InputFormat inputFormat = InputFormat.RTCM3;

  @Mixin private LayoutOptions layout = new LayoutOptions();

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
    Optional<FrameProtocol> other = protocol();
    return StandardOutput.run(
        stdout -> {
          JsonLines out = new JsonLines(stdout);
          int status = ExitCode.OK;
          for (String in : inputs) {
            try {
              decode(in, other, out);
            } catch (Failure failure) {
              note(String.valueOf(failure.getMessage()));
              status = ExitCode.SOFTWARE;
            }
          }
          return status;
        });
  }

  /** Returns the protocol that takes the place of RTCM 3, if any. */
  private Optional<FrameProtocol> protocol() {
    Optional<FrameProtocol> builtIn = inputFormat.otherProtocol();
    if (builtIn.isPresent()) {
      if (layout.isGiven() || format == Format.EPOCHS) {
        throw new ParameterException(
            spec.commandLine(),
            layout.isGiven()
                ? "give --from or --layout, not both"
                : "--format epochs is for RTCM 3; 'bitcast relay --from ubx IN -' makes that of UBX");
      }
      return builtIn;
    }
    if (layout.isGiven() && format == Format.EPOCHS) {
      throw new ParameterException(
          spec.commandLine(), "--format epochs is for RTCM 3, not for --layout");
    }
    for (int type : types) {
      if (type > MAX_RTCM_TYPE && !layout.isGiven()) {
        throw new ParameterException(
            spec.commandLine(), "--type: '" + type + "' is not a message number from 0 to 4095");
      }
    }
    return layout.compile();
  }

  private void decode(String in, Optional<FrameProtocol> other, JsonLines out) {
    InputStream source = Capture.open(in, link);
    UndecodedCounts undecoded = new UndecodedCounts();
    List<String> leftOut;
    try {
      leftOut =
          other.isPresent()
              ? decodeOther(in, source, other.get(), undecoded, out)
              : decodeRtcm(in, source, out);
    } finally {
      out.flush();
    }
    leftOut.forEach(DecodeCommand::note);
    undecoded.summary().ifPresent(line -> note(Capture.name(in) + ": " + line));
  }

  private List<String> decodeRtcm(String in, InputStream source, JsonLines out) {
    RtcmReader reader = RtcmReader.open(source);
    reader.beforeWaiting(out::flush);
    Consumer<String> notes = text -> note(Capture.name(in) + ": " + text);
    Capture.Work<RtcmReader> work =
        format == Format.EPOCHS
            ? from ->
                new EpochLines(out)
                    .write(epochs(in, from), !types.isEmpty(), Links.isLive(in), notes)
            : from -> writeFrames(from, new FirstEpochs(notes), out);
    return Capture.read(in, reader, work);
  }

  private void writeFrames(RtcmReader reader, FirstEpochs first, JsonLines out) {
    for (RtcmFrame frame : reader.frames()) {
      if (isWanted(frame.type())) {
        write(frame.offset(), frame.content(), frame.payload(), RtcmMessage::decode, out)
            .ifPresent(decoded -> first.add(decoded.message()));
      }
    }
    first.finish();
  }

  private List<String> decodeOther(
      String in,
      InputStream source,
      FrameProtocol protocol,
      UndecodedCounts undecoded,
      JsonLines out) {
    if (protocol.format() == null) {
      return UnframedInput.read(
          in,
          source,
          bytes -> {
            ByteBuf payload = Unpooled.wrappedBuffer(bytes);
            write(0, payload, payload, protocol.decoder(), out).ifPresent(undecoded::add);
          });
    }
    FrameReader reader = FrameReader.open(source, protocol.format());
    reader.beforeWaiting(out::flush);
    return Capture.read(
        in,
        reader,
        from -> {
          for (Frame frame : from.frames()) {
            write(frame.offset(), frame.content(), frame.payload(), protocol.decoder(), out)
                .ifPresent(undecoded::add);
          }
        });
  }

  private EpochReader epochs(String in, RtcmReader reader) {
    return epochOptions.applyTo(reader.epochs().observationTypes(this::isWanted), Links.isLive(in));
  }

  /** Prints and returns a frame if its message is wanted. */
  private Optional<Decoded> write(
      long offset,
      ByteBuf frame,
      ByteBuf payload,
      Function<ByteBuf, ? extends Message> decoder,
      JsonLines out) {
    Decoded decoded = new Decoded(offset, frame, payload, decoder.apply(payload));
    if (!isWanted(decoded.message().type())) {
      return Optional.empty();
    }
    switch (format) {
      case FIELDS -> out.line(line -> FieldsFormat.write(decoded, line));
      case BITS -> out.plain(BitsFormat.of(decoded, decoder));
      case JSON, EPOCHS -> out.line(decoded.message()::accept);
    }
    return Optional.of(decoded);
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
      if (!text.matches("\\d{1,9}|0[xX]\\p{XDigit}{1,7}")) {
        throw new TypeConversionException(
            "'" + text + "' is not a message number like 1005 or 0x0215");
      }
      return text.matches("\\d+") ? Integer.valueOf(text) : Integer.decode(text);
    }
  }
}
