package dev.bitcast.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The real captures beside the project, read in place. See {@link Needs} for their absence. */
public final class Corpus {
  private static final String SUFFIX = ".rtcm3";
  private static final int FRAME_OVERHEAD = 6;
  private static final Pattern FRAME = Pattern.compile("\"offset\": ?(\\d+), ?\"length\": ?(\\d+)");

  private Corpus() {}

  /** Returns the name of every capture, like {@code msm3} or {@code synthetic/rtcm-rs}. */
  public static List<String> names() {
    Path root = Needs.shared("corpus");
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(name -> name.endsWith(SUFFIX))
          .map(name -> name.substring(0, name.length() - SUFFIX.length()))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Path path(String capture) {
    return Needs.shared("corpus").resolve(capture + SUFFIX);
  }

  public static byte[] bytes(String capture) {
    try {
      return Files.readAllBytes(path(capture));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the whole frames that an independent decoder found in a capture. */
  public static List<byte[]> frames(String capture) {
    byte[] bytes = bytes(capture);
    Path expected = Needs.shared("corpus").resolve(capture + ".expected.jsonl.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(expected))) {
      return FRAME
          .matcher(new String(in.readAllBytes(), UTF_8))
          .results()
          .map(
              frame -> {
                int start = Integer.parseInt(frame.group(1));
                int size = Integer.parseInt(frame.group(2)) + FRAME_OVERHEAD;
                return Arrays.copyOfRange(bytes, start, start + size);
              })
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
