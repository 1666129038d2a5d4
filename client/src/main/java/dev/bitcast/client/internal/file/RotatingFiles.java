package dev.bitcast.client.internal.file;

import static java.util.Objects.requireNonNull;

import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.serial.Device;
import dev.bitcast.ntrip.internal.SmallFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Appends a stream to the file whose time it is, and changes to the next at a frame's start. */
public final class RotatingFiles implements Device {
  /** A stream in which no frame has shown by then is of another format, and is cut anywhere. */
  private static final int MOST_HELD_BYTES = 16 << 10;

  private static final Duration LONGEST_HOLD = Duration.ofSeconds(5);

  private final Function<Instant, Path> names;
  private final Clock clock;
  private final boolean writesAreWhole;

  /**
   * What has come since the next file was due, and may still be the end of the last one's frame.
   */
  private final ByteArrayOutputStream held = new ByteArrayOutputStream();

  private Instant heldSince = Instant.EPOCH;
  private @Nullable Path path;
  private @Nullable OutputStream file;
  private boolean closed;

  /** With {@code writesAreWhole}, each write starts with a packet, whatever that holds. */
  public RotatingFiles(Function<Instant, Path> names, Clock clock, boolean writesAreWhole) {
    this.names = names;
    this.clock = clock;
    this.writesAreWhole = writesAreWhole;
  }

  /** Finds a mistake early, but makes no file before there is something for it. */
  @Override
  public void open() throws IOException {
    Path first = names.apply(clock.instant());
    try {
      if (!Files.isWritable(Files.exists(first) ? first : makeFolderOf(first))) {
        throw new AccessDeniedException(first.toString());
      }
    } catch (IOException e) {
      throw explained(first, e);
    }
  }

  @Override
  public synchronized int write(byte[] bytes, int offset) throws IOException {
    if (closed) {
      throw new IOException("the link is closed");
    }
    Instant now = clock.instant();
    Path due = names.apply(now);
    heldSince = held.size() == 0 ? now : heldSince;
    held.write(bytes, offset, bytes.length - offset);
    byte[] next = held.toByteArray();
    int border = path == null || due.equals(path) || writesAreWhole ? 0 : FrameBorder.first(next);
    boolean waitsOn =
        next.length < MOST_HELD_BYTES
            && Duration.between(heldSince, now).abs().compareTo(LONGEST_HOLD) < 0;
    if (border != FrameBorder.NONE || !waitsOn) {
      held.reset();
      if (border > 0) {
        append(requireNonNull(path), next, 0, border);
      }
      append(due, next, Math.max(border, 0), next.length);
    }
    return bytes.length - offset;
  }

  @Override
  public synchronized void close() {
    closed = true;
    try (OutputStream last = file) {
      if (last != null) {
        held.writeTo(last);
      }
    } catch (IOException e) {
      LinkLoop.LOG.warn("cannot write the end of {}: {}", path, e.getMessage());
    }
  }

  private void append(Path to, byte[] bytes, int start, int end) throws IOException {
    try {
      if (file == null || !to.equals(path)) {
        if (file != null) {
          file.close();
        }
        makeFolderOf(to);
        file = Files.newOutputStream(to, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        path = to;
      }
      file.write(bytes, start, end - start);
    } catch (IOException e) {
      throw explained(to, e);
    }
  }

  private static Path makeFolderOf(Path file) throws IOException {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    // On JDK 17 a symbolic link to a folder would be refused.
    return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
  }

  private static IOException explained(Path file, IOException cause) {
    return new IOException("cannot write " + file + ": " + SmallFiles.reason(cause));
  }
}
