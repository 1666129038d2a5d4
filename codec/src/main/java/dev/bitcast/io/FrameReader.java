package dev.bitcast.io;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.io.internal.Head;
import dev.bitcast.io.internal.paste.NotationChoice;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Reads the frames of any format from a file or a stream. {@link RtcmReader} is the one for RTCM 3.
 *
 * <pre>{@code
 * try (FrameReader in = FrameReader.open(path, format)) {
 *   for (Frame frame : in.frames()) {
 *     System.out.println(frame.payloadSize() + " bytes at " + frame.offset());
 *   }
 * }
 * }</pre>
 *
 * <p>The input may be plain, gzipped, a saved HTTP reply with chunks, or bytes that were printed as
 * text, such as a hex dump or base64. Bytes between frames are skipped and counted.
 *
 * <p>The input is read once, by one thread, in constant memory. A frame of a live stream is given
 * as soon as it is whole. If reading fails, a loop gets the frames before the failure and then an
 * {@link UncheckedIOException}. Its cause is a {@link CaptureException} if the input has bytes but
 * no frame.
 */
public sealed class FrameReader implements Closeable permits RtcmReader {
  static final String A_STREAM = "the input";
  private static final int SHORT_INPUT_BYTES = 4096;

  final FrameSource source;
  final ReadOnce<Frame> frames;
  private boolean isTakenOver;

  FrameReader(FrameSource source) {
    this.source = source;
    frames = new ReadOnce<>(source::next);
  }

  /** Opens a file, which may be a named pipe. */
  public static FrameReader open(Path file, FrameFormat format) throws IOException {
    Objects.requireNonNull(format, "format");
    return open(file.toString(), Files.newInputStream(file), Files.isRegularFile(file), format);
  }

  /** Reads from a stream, which {@link #close} closes. */
  public static FrameReader open(InputStream stream, FrameFormat format) {
    return open(A_STREAM, Objects.requireNonNull(stream, "stream"), false, format);
  }

  private static FrameReader open(String name, InputStream in, boolean isFile, FrameFormat format) {
    BiFunction<byte[], Long, String> noFrames =
        (head, badCrcs) ->
            "has no frames of this format"
                + looksLike(NotationChoice.describe(head, bytes -> Optional.empty()))
                + (badCrcs > 1
                    ? " ("
                        + badCrcs
                        + " failed a check; if this is that format, see that the algorithm, range, byte order and trailer are right)"
                    : asOneFrame(head, format::payloadOf));
    return new FrameReader(
        new FrameSource(name, in, isFile, () -> new FrameScanner(format), noFrames));
  }

  /** A short input is mostly meant as one frame, and its fault can then be named. */
  static String asOneFrame(byte[] head, Consumer<byte[]> parser) {
    byte[] bytes = NotationChoice.likeliestBytes(head);
    try {
      if (head.length < Head.MAX_BYTES && bytes.length <= SHORT_INPUT_BYTES) {
        parser.accept(bytes);
      }
      return "";
    } catch (IllegalArgumentException refusal) {
      return " (" + refusal.getMessage() + ")";
    }
  }

  static String looksLike(Optional<String> kind) {
    return kind.map(words -> ": it looks like " + words).orElse("");
  }

  /**
   * Returns the frames that have not been read yet. They may be kept, and need no release. A loop
   * that starts after another has reached the end throws {@link IllegalStateException}.
   */
  public Iterable<? extends Frame> frames() {
    return () -> iterator(frame -> frame);
  }

  /**
   * Returns the input as plain bytes, with the noise left in, in place of its frames. The frames
   * are still counted, and the stream throws {@link CaptureException} at its end if there was none.
   *
   * @throws IllegalStateException if reading has begun
   */
  public final InputStream bytes() {
    if (source.scanner.offset() + source.scanner.heldBytes() > 0) {
      throw new IllegalStateException("bytes() must be called before any frame is read");
    }
    takeOver();
    return source.bytes();
  }

  /**
   * Sets what runs on the reading thread whenever all that was at hand has been given out. Flush
   * your output there, and it is both fast for a file and prompt for a live stream.
   */
  public final void beforeWaiting(Runnable action) {
    source.beforeWaiting = Objects.requireNonNull(action, "action");
  }

  /** Returns the number of frames so far. */
  public final long frameCount() {
    return source.scanner.frames();
  }

  /** Returns the number of bytes so far that belonged to no frame. */
  public final long skippedBytes() {
    return source.scanner.skippedBytes();
  }

  /** Returns the number of frames so far whose check failed. Their bytes count as skipped too. */
  public final long badCrcs() {
    return source.scanner.badCrcs();
  }

  /** Tells whether the input has ended without a single byte. */
  public final boolean isEmpty() {
    return source.isEmpty();
  }

  /** Tells whether the input has turned out to be a saved reply, whose chunk sizes are removed. */
  public final boolean isChunkedReply() {
    return source.capture.isChunked();
  }

  /**
   * Returns a line for each kind of input that was left out so far, and none for a clean input.
   * That for skipped bytes is the last.
   */
  public final List<String> warnings() {
    List<String> lines = new ArrayList<>(source.capture.warnings());
    if (skippedBytes() > 0) {
      lines.add(
          frameCount()
              + " frames, "
              + skippedBytes()
              + " bytes skipped, "
              + badCrcs()
              + " bad CRCs");
    }
    return List.copyOf(lines);
  }

  /** Closes the file or stream. */
  @Override
  public final void close() throws IOException {
    source.close();
  }

  final <T> Iterator<T> iterator(Function<Frame, T> conversion) {
    requireOwnInput();
    return frames.iterator(conversion);
  }

  /** Leaves the rest of the input to something that reads ahead. */
  final void takeOver() {
    requireOwnInput();
    frames.requireUnused();
    isTakenOver = true;
  }

  private void requireOwnInput() {
    if (isTakenOver) {
      throw new IllegalStateException("bytes() or epochs() has the input; open it again");
    }
  }
}
