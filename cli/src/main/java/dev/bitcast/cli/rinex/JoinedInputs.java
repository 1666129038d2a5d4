package dev.bitcast.cli.rinex;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.input.Capture;
import dev.bitcast.cli.shared.input.InputFormat;
import dev.bitcast.cli.shared.input.Progress;
import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.io.FrameReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The plain bytes of several inputs as one stream, so that phases, dates and even frames carry on
 * from one log file to the next. An input that fails is reported, and the next is read.
 */
final class JoinedInputs extends InputStream {
  private final Queue<String> left;
  private final InputFormat format;
  private final Progress progress;
  private final LinkOptions link;
  private final Consumer<String> notes;
  private final List<String> skipLines = new ArrayList<>();
  private long skippedBytes;
  private @Nullable FrameReader reader;
  private InputStream bytes = InputStream.nullInputStream();
  private volatile boolean hasFailed;
  private volatile boolean isFile;

  JoinedInputs(List<String> inputs, InputFormat format, LinkOptions link, Consumer<String> notes) {
    left = new ArrayDeque<>(inputs);
    this.format = format;
    progress = new Progress(inputs);
    this.link = link;
    this.notes = notes;
  }

  boolean hasFailed() {
    return hasFailed;
  }

  /**
   * Reports the skipped bytes input by input, if they add up to those of the whole stream. They do
   * not where a frame runs from one input into the next, as each alone skips its part of it.
   *
   * @return false if the caller has to report those of the whole stream instead
   */
  boolean reportSkipped(long ofWholeStream) {
    if (ofWholeStream != skippedBytes) {
      return false;
    }
    skipLines.forEach(notes);
    return true;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    while (!left.isEmpty()) {
      String in = left.element();
      try {
        int count = read(in, into, offset, length);
        if (count >= 0) {
          return count;
        }
      } catch (Failure failure) {
        notes.accept(String.valueOf(failure.getMessage()));
        hasFailed = true;
      }
      reader = null;
      left.remove();
    }
    return -1;
  }

  private int read(String in, byte[] into, int offset, int length) {
    if (reader == null) {
      isFile = Links.isRegularFile(in);
      reader = format.reader(progress.open(in, link));
      bytes = reader.bytes();
    }
    try {
      int count = bytes.read(into, offset, length);
      if (count < 0) {
        List<String> lines = new ArrayList<>(Capture.read(in, reader, ended -> {}));
        if (reader.skippedBytes() > 0) {
          skippedBytes += reader.skippedBytes();
          skipLines.add(lines.remove(lines.size() - 1));
        }
        lines.forEach(notes);
      }
      return count;
    } catch (IOException e) {
      // This closes the reader, and words the failure.
      Capture.read(
          in,
          reader,
          failed -> {
            throw e;
          });
      return -1;
    }
  }

  /** A reader takes any wait without bytes at hand for a pause of the sender. */
  @Override
  public int available() {
    return isFile ? 1 : 0;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
