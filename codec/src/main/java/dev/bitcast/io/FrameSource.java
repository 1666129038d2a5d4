package dev.bitcast.io;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.io.internal.BlockInput;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Pulls the frames out of one capture. What came before a failure is given before the failure. */
final class FrameSource {
  private static final Duration TICK = Duration.ofMillis(50);

  /** How long a live stream may stay silent behind what could be a false header. */
  private static final Duration LOOK_PAST_AFTER = Duration.ofMillis(200);

  final FrameScanner scanner;
  final CaptureInput capture;
  Runnable beforeWaiting = () -> {};

  private final String name;
  private final boolean isFile;
  private final BiFunction<byte[], Long, String> noFrames;
  private final Silence silence;
  private final TimedInput input;
  private boolean isEnded;
  private volatile boolean isClosed;
  private @Nullable Exception failure;
  private long heldAt;
  private Duration heldFor = Duration.ZERO;

  /**
   * {@code noFrames} words the problem of an input without frames, given its first bytes and its
   * bad CRCs.
   */
  FrameSource(
      String name,
      InputStream source,
      boolean isFile,
      Supplier<? extends FrameScanner> scanners,
      BiFunction<byte[], Long, String> noFrames) {
    this.name = name;
    this.isFile = isFile;
    this.noFrames = noFrames;
    scanner = scanners.get();
    silence = new Silence(source);
    capture = new CaptureInput(name, silence, scanners);
    input = new TimedInput(capture);
  }

  /** Waits for the next frame, and returns null at the end. */
  @Nullable Frame next() throws IOException {
    while (true) {
      Frame frame = poll();
      if (frame != null) {
        return frame;
      }
      if (isEnded) {
        throwFailure();
        return null;
      }
      fill(false);
    }
  }

  /** Returns the next frame among the bytes at hand. */
  @Nullable Frame poll() {
    if (isClosed) {
      throw new IllegalStateException("the reader of " + name + " is closed");
    }
    return scanner.next();
  }

  boolean isEnded() {
    return isEnded;
  }

  /**
   * Waits for more bytes, and returns how long that took, as far as it was measured.
   *
   * @param hasDeadline makes it return after a short while, even if nothing has come
   */
  Duration fill(boolean hasDeadline) {
    beforeWaiting.run();
    boolean isTimed = !isFile && (hasDeadline || scanner.heldBytes() > 0);
    try {
      add(input.block, 0, input.read(isTimed ? TICK : null));
    } catch (IOException | RuntimeException e) {
      failure = e;
      add(input.block, 0, -1);
    }
    // A pause of this process is no silence of the source, so it must not count in full.
    Duration waited = Duration.ofNanos(Math.min(silence.take(), isTimed ? TICK.toNanos() : 0));
    heldFor = (scanner.offset() == heldAt ? heldFor : Duration.ZERO).plus(waited);
    heldAt = scanner.offset();
    if (!isEnded && heldFor.compareTo(LOOK_PAST_AFTER) >= 0) {
      scanner.lookPastFalseHeaders();
    }
    return waited;
  }

  /** Throws what went wrong, once all frames have been taken. */
  void throwFailure() throws IOException {
    if (failure instanceof IOException checked) {
      throw checked;
    }
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (scanner.frames() == 0 && !isEmpty()) {
      throw new CaptureException(name, noFrames.apply(capture.head(), scanner.badCrcs()));
    }
  }

  boolean isEmpty() {
    return isEnded && failure == null && capture.head().length == 0;
  }

  /** Returns the bytes that frames are looked for in. The frames are only counted. */
  InputStream bytes() {
    return new BlockInput() {
      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        beforeWaiting.run();
        int count = isEnded ? -1 : capture.read(into, offset, length);
        add(into, offset, count);
        while (poll() != null) {}
        if (isEnded) {
          throwFailure();
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        FrameSource.this.close();
      }
    };
  }

  void close() throws IOException {
    isClosed = true;
    input.stop();
    capture.close();
  }

  private void add(byte[] bytes, int offset, int count) {
    if (count < 0) {
      isEnded = true;
      scanner.finish();
    } else {
      scanner.add(bytes, offset, count);
    }
  }
}
