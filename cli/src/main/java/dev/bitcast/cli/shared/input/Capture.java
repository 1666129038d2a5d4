package dev.bitcast.cli.shared.input;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.io.CaptureException;
import dev.bitcast.io.FrameReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Runs a command's work on the reader of an IN, and words what went wrong or was left out. */
public final class Capture {
  /** What a command does with a reader. */
  public interface Work<R> {
    void on(R reader) throws IOException;
  }

  private Capture() {}

  public static String name(String in) {
    return in.equals("-") ? "standard input" : Links.name(in);
  }

  /** Opens an IN for a reader, with a progress line if it is a large file. */
  public static InputStream open(String in, LinkOptions options) {
    return new Progress(List.of(in)).open(in, options);
  }

  /**
   * Closes the reader after the work, and returns a line for each kind of input that it left out.
   *
   * @throws Failure if the input cannot be read, or holds bytes but no frame
   */
  public static <R extends FrameReader> List<String> read(String in, R reader, Work<R> work) {
    try (reader) {
      work.on(reader);
    } catch (UncheckedIOException e) {
      throw failure(in, e.getCause() == null ? new IOException(e) : e.getCause());
    } catch (IOException e) {
      throw failure(in, e);
    }
    return reader.isEmpty()
        ? List.of(name(in) + " is empty")
        : reader.warnings().stream().map(warning -> name(in) + ": " + warning).toList();
  }

  private static Failure failure(String in, IOException cause) {
    return cause instanceof CaptureException unusable
        ? new Failure(name(in) + " " + unusable.problem())
        : new Failure("cannot read " + name(in), cause);
  }
}
