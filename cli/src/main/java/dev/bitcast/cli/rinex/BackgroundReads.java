package dev.bitcast.cli.rinex;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** Reads on another thread, so that a silent receiver cannot keep a recording from ending. */
final class BackgroundReads {
  private static final int WAIT_MILLIS = 200;

  private final BlockingQueue<byte[]> blocks = new ArrayBlockingQueue<>(4);
  private final Thread reader;
  private volatile @Nullable RuntimeException failure;

  BackgroundReads(JoinedInputs source) {
    reader = new Thread(() -> readAll(source), "reader");
    reader.setDaemon(true);
    reader.start();
  }

  /** Returns the next bytes, or none after a short wait. */
  byte[] next() {
    try {
      byte[] block = blocks.poll(WAIT_MILLIS, MILLISECONDS);
      return block == null ? new byte[0] : block;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while reading", e);
    }
  }

  /** Returns whether all bytes have been taken, and then throws what ended them, if anything. */
  boolean isEnded() {
    boolean isEnded = !reader.isAlive() && blocks.isEmpty();
    RuntimeException cause = failure;
    if (isEnded && cause != null) {
      throw cause;
    }
    return isEnded;
  }

  private void readAll(JoinedInputs source) {
    byte[] block = new byte[64 << 10];
    try {
      for (int size; (size = source.read(block, 0, block.length)) >= 0; ) {
        blocks.put(Arrays.copyOf(block, size));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      failure = e;
    }
  }
}
