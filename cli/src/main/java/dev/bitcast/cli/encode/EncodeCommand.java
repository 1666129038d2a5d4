package dev.bitcast.cli.encode;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.StandardOutput;
import dev.bitcast.cli.shared.input.Capture;
import dev.bitcast.cli.shared.json.JsonObjects;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.io.RtcmWriter;
import dev.bitcast.rtcm.RtcmMessage;
import java.io.BufferedOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
    name = "encode",
    description = "Turns the JSON of decode, edited or not, back into frames.")
final class EncodeCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The JSON; standard input by default.")
  private String file = "-";

  @Override
  public Integer call() {
    return StandardOutput.run(
        stdout -> {
          try (OutputStream out = new BufferedOutputStream(stdout, 1 << 16);
              InputStream in = flushingBeforeItWaits(Links.open(file), out)) {
            encode(new JsonObjects(in), RtcmWriter.open(out));
          } catch (IOException e) {
            throw new Failure("cannot read " + Capture.name(file), e);
          }
          return ExitCode.OK;
        });
  }

  private void encode(JsonObjects objects, RtcmWriter out) throws IOException {
    try {
      for (Map<String, @Nullable Object> values = objects.next();
          values != null;
          values = objects.next()) {
        if (values.containsKey("fields") || values.containsKey("time")) {
          throw new IllegalArgumentException(
              "only the output of 'decode --format json' can be encoded");
        }
        out.write(RtcmMessage.fromValues(values));
      }
    } catch (IllegalArgumentException e) {
      throw new Failure(Capture.name(file) + ", line " + objects.line() + ": " + e.getMessage());
    }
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
