package dev.bitcast.cli.encode;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.StandardOutput;
import dev.bitcast.cli.shared.input.Capture;
import dev.bitcast.cli.shared.json.JsonObjects;
import dev.bitcast.cli.shared.json.JsonObjects.Limits;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.cli.shared.protocol.FrameProtocol;
import dev.bitcast.cli.shared.protocol.LayoutOptions;
import dev.bitcast.io.RtcmWriter;
import dev.bitcast.layout.runtime.Conversions;
import dev.bitcast.rtcm.RtcmMessage;
import java.io.BufferedOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "encode",
    description = "Turns the JSON of decode, edited or not, back into frames.")
final class EncodeCommand implements Callable<Integer> {
  @Mixin private LayoutOptions layout = new LayoutOptions();

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The JSON; standard input by default.")
  private String file = "-";

  @Override
  public Integer call() {
    Optional<FrameProtocol> own = layout.compile();
    return StandardOutput.run(
        stdout -> {
          try (OutputStream out = new BufferedOutputStream(stdout, 1 << 16);
              InputStream in = flushingBeforeItWaits(Links.open(file), out)) {
            if (own.isPresent()) {
              encode(own.get(), in, out);
            } else {
              RtcmWriter writer = RtcmWriter.open(out);
              forEach(
                  new JsonObjects(in, Limits.RTCM),
                  values -> writer.write(RtcmMessage.fromValues(values)));
            }
          } catch (IOException e) {
            throw new Failure("cannot read " + Capture.name(file), e);
          }
          return ExitCode.OK;
        });
  }

  private void encode(FrameProtocol protocol, InputStream in, OutputStream out) throws IOException {
    long messages =
        forEach(
            new JsonObjects(in, Limits.ANY_LAYOUT),
            values ->
                out.write(
                    Conversions.toBytes(protocol.format(), protocol.fromValues().apply(values))));
    if (protocol.format() == null && messages > 1) {
      System.err.println(
          "bitcast: the layout has no framing, so nothing parts these " + messages + " payloads");
    }
  }

  /**
   * Returns the number of objects, or throws a {@link Failure} with the line of the first mistake.
   */
  private long forEach(JsonObjects objects, Encoding encoding) throws IOException {
    long count = 0;
    boolean isOtherFormat = false;
    try {
      for (Map<String, @Nullable Object> values; (values = objects.next()) != null; count++) {
        // A layout may have such keys too, so they only explain a refusal.
        isOtherFormat =
            (values.containsKey("fields") && values.containsKey("status"))
                || (values.containsKey("time") && values.containsKey("signals"));
        encoding.write(values);
        isOtherFormat = false;
      }
    } catch (IllegalArgumentException e) {
      String cause =
          isOtherFormat
              ? "only the output of 'decode --format json' can be encoded"
              : e.getMessage();
      throw new Failure(Capture.name(file) + ", line " + objects.line() + ": " + cause);
    }
    return count;
  }

  private interface Encoding {
    void write(Map<String, @Nullable Object> values) throws IOException;
  }

  /** In a live pipe, a frame must not sit in the buffer until the next line comes. */
  private static InputStream flushingBeforeItWaits(InputStream source, OutputStream out) {
    return new FilterInputStream(source) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        out.flush();
        return super.read(bytes, offset, length);
      }
    };
  }
}
