package dev.bitcast.server.session;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.ntrip.Sourcetable;
import io.netty.buffer.ByteBuf;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Words sourcetables on a thread of its own. Anyone may ask for one, and thousands of records take
 * long enough to delay the streams of an event loop. Any thread may call it.
 */
final class Tables implements AutoCloseable {
  private static final int MAX_WAITING = 16_384;

  /** A table with more records is used again for a second. A smaller one is always up to date. */
  private static final int SMALL = 200;

  private static final long REUSE_MILLIS = 1000;

  private final Services services;
  private final ExecutorService writer;

  private @Nullable Sourcetable last;
  private long madeAt;

  Tables(Services services) {
    this(
        services,
        new ThreadPoolExecutor(
            1,
            1,
            0,
            SECONDS,
            new LinkedBlockingQueue<>(MAX_WAITING),
            new DefaultThreadFactory("bitcast-tables", true)));
  }

  Tables(Services services, ExecutorService writer) {
    this.services = services;
    this.writer = writer;
  }

  /**
   * Makes a reply, which must need no release. Cancel the result when the peer has gone.
   *
   * @throws RejectedExecutionException if too many are waiting
   */
  CompletableFuture<ByteBuf> reply(Function<Sourcetable, ByteBuf> wording) {
    return CompletableFuture.supplyAsync(() -> wording.apply(table()), writer);
  }

  private Sourcetable table() {
    long now = services.now();
    if (last == null || last.entries().size() <= SMALL || now - madeAt >= REUSE_MILLIS) {
      last = services.catalog().sourcetable();
      madeAt = now;
    }
    return last;
  }

  @Override
  public void close() {
    writer.shutdownNow();
  }
}
