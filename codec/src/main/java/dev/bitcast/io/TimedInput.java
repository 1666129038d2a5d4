package dev.bitcast.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Reads blocks of a stream with a time limit, which streams do not offer. A read that may have to
 * wait is left to a daemon thread, which ends by itself when it has no work. It never reads ahead.
 */
final class TimedInput {
  final byte[] block = new byte[32 << 10];

  private final InputStream source;
  private final ExecutorService background =
      new ThreadPoolExecutor(
          0, 1, 2, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), TimedInput::newThread);
  private @Nullable Future<Integer> pending;

  TimedInput(InputStream source) {
    this.source = source;
  }

  /**
   * Fills the start of {@link #block}, and returns the number of bytes: -1 at the end, and 0 if the
   * time is up.
   *
   * @param limit is null to wait for as long as it takes
   */
  int read(@Nullable Duration limit) throws IOException {
    if (pending == null) {
      if (limit == null || source.available() > 0) {
        return source.read(block);
      }
      pending = background.submit(() -> source.read(block));
    }
    try {
      int count =
          limit == null ? pending.get() : pending.get(limit.toNanos(), TimeUnit.NANOSECONDS);
      pending = null;
      return count;
    } catch (TimeoutException e) {
      return 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for input");
    } catch (ExecutionException e) {
      pending = null;
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    }
  }

  void stop() {
    background.shutdownNow();
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "bitcast-reader");
    thread.setDaemon(true);
    return thread;
  }
}
