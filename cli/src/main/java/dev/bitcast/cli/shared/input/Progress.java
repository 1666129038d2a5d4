package dev.bitcast.cli.shared.input;

import dev.bitcast.cli.shared.link.Links;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.function.LongSupplier;

/** Reads a file, and keeps a line up to date that says how far it is, once that takes a second. */
final class Progress extends FilterInputStream {
  private static final long QUIET_NANOS = 1_000_000_000;
  private static final long STEP_NANOS = 200_000_000;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream terminal;
  private final LongSupplier nanoTime;
  private final long total;
  private long done;
  private long due;
  private boolean isShown;

  Progress(InputStream file, long total, PrintStream terminal, LongSupplier nanoTime) {
    super(file);
    this.total = total;
    this.terminal = terminal;
    this.nanoTime = nanoTime;
    this.due = nanoTime.getAsLong() + QUIET_NANOS;
  }

  /** Java cannot tell whether standard error alone is a terminal, so the start script does. */
  static InputStream ifWatched(String in, InputStream source) {
    return Boolean.getBoolean("bitcast.progress") && Links.isRegularFile(in)
        ? new Progress(source, Links.path(in).toFile().length(), System.err, System::nanoTime)
        : source;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = in.read(bytes, offset, length);
    done += Math.max(0, count);
    long now = nanoTime.getAsLong();
    if (now - due >= 0 && done < total) {
      // The cursor goes back, so that a note on standard error overwrites this.
      terminal.print(ERASE_LINE + 100 * done / total + "% of " + total / 1_000_000 + " MB\r");
      isShown = true;
      due = now + STEP_NANOS;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    terminal.print(isShown ? ERASE_LINE : "");
    isShown = false;
    super.close();
  }
}
