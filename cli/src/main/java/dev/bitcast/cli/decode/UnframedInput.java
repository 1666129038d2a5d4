package dev.bitcast.cli.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.input.Capture;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.io.FrameReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The input of a layout without framing: one payload, or lines of hex that are one each. */
final class UnframedInput {
  private static final int MAX_BYTES = 16 << 20;
  private static final FrameFormat ANY_BYTE = FrameFormat.builder().fixedPayload(1).build();
  private static final Pattern HEX_LINES = Pattern.compile("\uFEFF?[\\p{XDigit}\\s]+");

  /** A dump has an offset that is longer than the words after it. */
  private static final Pattern DUMP = Pattern.compile("\uFEFF?\\s*0{4,}\\s+\\p{XDigit}{2,6}\\s");

  private UnframedInput() {}

  /** Passes each payload on, and returns a line for each kind of input that was left out. */
  static List<String> read(String in, InputStream source, Consumer<byte[]> payloads) {
    byte[] all;
    try (source) {
      all = bounded(in, source);
    } catch (IOException e) {
      throw new Failure("cannot read " + Capture.name(in), e);
    }
    String text = new String(all, UTF_8);
    List<byte[]> parts =
        HEX_LINES.matcher(text).matches() && !text.isBlank() && !DUMP.matcher(text).lookingAt()
            ? text.lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.getBytes(UTF_8))
                .toList()
            : List.of(all);
    List<String> leftOut = new ArrayList<>();
    for (byte[] part : parts) {
      Capture.Work<FrameReader> work =
          reader -> {
            byte[] payload = bounded(in, reader.bytes());
            if (payload.length > 0) {
              payloads.accept(payload);
            }
          };
      leftOut.addAll(
          Capture.read(in, FrameReader.open(new ByteArrayInputStream(part), ANY_BYTE), work));
    }
    return leftOut;
  }

  private static byte[] bounded(String in, InputStream source) throws IOException {
    byte[] bytes = source.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new Failure(
          Capture.name(in) + " has more than 16 MiB, the limit for a layout without framing");
    }
    return bytes;
  }
}
