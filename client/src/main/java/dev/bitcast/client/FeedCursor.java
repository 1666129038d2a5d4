package dev.bitcast.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.bitcast.client.internal.feed.EpochQueue;
import dev.bitcast.client.internal.feed.Takers;
import java.time.Duration;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Takes items from a queue on the caller's thread. */
final class FeedCursor<T> implements Feed.Cursor<T>, Takers.Taker<T> {
  private final Takers<T> feed;
  private final EpochQueue<T> queue;
  private final Semaphore news = new Semaphore(0);
  private volatile boolean ended;
  private @Nullable T next;

  FeedCursor(Takers<T> feed) {
    this.feed = feed;
    queue = feed.newQueue();
  }

  @Override
  public boolean hasNext() {
    try {
      return await(Long.MAX_VALUE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      close();
      return false;
    }
  }

  @Override
  public T next() {
    return (hasNext() ? take() : Optional.<T>empty()).orElseThrow(NoSuchElementException::new);
  }

  @Override
  public Optional<T> poll(Duration timeout) throws InterruptedException {
    await(NANOSECONDS.convert(timeout));
    return take();
  }

  @Override
  public void close() {
    ended = true;
    feed.leave(this);
    news.release();
  }

  @Override
  public EpochQueue<T> queue() {
    return queue;
  }

  @Override
  public void itemAdded() {
    if (news.availablePermits() == 0) {
      news.release();
    }
  }

  @Override
  public void end() {
    close();
  }

  private boolean await(long nanos) throws InterruptedException {
    while (next == null && !ended) {
      news.drainPermits();
      next = queue.poll();
      if (next == null && !ended && !news.tryAcquire(nanos, NANOSECONDS)) {
        break;
      }
    }
    return next != null;
  }

  private Optional<T> take() {
    Optional<T> item = Optional.ofNullable(next);
    next = null;
    return item;
  }
}
