package dev.bitcast.cli.shared.input;

import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.function.LongSupplier;

/** Keeps a line up to date that says how far some files are read, once that takes a second. */
public final class Progress {
  private static final long QUIET_NANOS = 1_000_000_000;
  private static final long STEP_NANOS = 200_000_000;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream terminal;
  private final LongSupplier nanoTime;
  private final long total;
  private long done;
  private long due;
  private boolean isShown;

  /** Takes all the INs of one job, which share the line. */
  public Progress(List<String> inputs) {
    this(
        inputs.stream()
            .filter(Links::isRegularFile)
            .mapToLong(in -> Links.path(in).toFile().length())
            .sum(),
        System.err,
        System::nanoTime);
  }

  Progress(long total, PrintStream terminal, LongSupplier nanoTime) {
    this.total = total;
    this.terminal = terminal;
    this.nanoTime = nanoTime;
    this.due = nanoTime.getAsLong() + QUIET_NANOS;
  }

  /** Shows a few words in place of the line, for an input that has no size. */
  public static void show(String state) {
    if (isWatched()) {
      System.err.print(line(state));
    }
  }

  /** Opens one of the INs. */
  public InputStream open(String in, LinkOptions options) {
    InputStream source = Links.open(in, options);
    return isWatched() && Links.isRegularFile(in) ? follow(source) : source;
  }

  /** Java cannot tell whether standard error alone is a terminal, so the start script does. */
  private static boolean isWatched() {
    return Boolean.getBoolean("bitcast.progress");
  }

  /** The cursor goes back, so that a note on standard error overwrites this. */
  private static String line(String state) {
    return ERASE_LINE + state + "\r";
  }

  InputStream follow(InputStream file) {
    return new FilterInputStream(file) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        advance(Math.max(0, count));
        return count;
      }

      @Override
      public void close() throws IOException {
        terminal.print(isShown ? ERASE_LINE : "");
        isShown = false;
        super.close();
      }
    };
  }

  private void advance(int bytes) {
    done += bytes;
    long now = nanoTime.getAsLong();
    if (now - due >= 0 && done < total) {
      terminal.print(line(100 * done / total + "% of " + total / 1_000_000 + " MB"));
      isShown = true;
      due = now + STEP_NANOS;
    }
  }
}
