package dev.bitcast.client;

import static java.util.Objects.requireNonNull;

import dev.bitcast.client.internal.feed.Takers;
import java.time.Duration;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.Flow;
import java.util.function.Consumer;

/**
 * What a link receives, in one form, for any number of consumers. Each gets what arrives after it
 * joins, through a bounded queue of its own that drops the oldest whole epochs. Items belong to the
 * consumer and need no release. A feed ends when its link is closed, never because of a failure.
 *
 * <pre>{@code
 * try (Feed.Cursor<Epoch> epochs = link.epochs().iterator()) {
 *   link.start();
 *   epochs.forEachRemaining(epoch -> System.out.println(epoch.time()));
 * }
 * }</pre>
 *
 * <p>A listener or subscriber is called one item at a time, on the threads that {@link
 * LinkBuilder#eventLoopGroup} describes. What it throws is logged, and it stays subscribed. Any
 * thread may join.
 *
 * @param <T> the form of the items
 */
public final class Feed<T> implements Flow.Publisher<T>, Iterable<T> {
  private final Takers<T> takers;

  /**
   * A blocking iterator, for one thread that is not the link's event loop. Any thread may close it.
   *
   * @param <T> the form of the items
   */
  public interface Cursor<T> extends Iterator<T>, AutoCloseable {
    /** Returns the next item, or nothing after {@code timeout} or at the end. */
    Optional<T> poll(Duration timeout) throws InterruptedException;

    /** Leaves the feed and ends the iteration. The link goes on. */
    @Override
    void close();
  }

  Feed(Takers<T> takers) {
    this.takers = takers;
  }

  /** Passes each item to {@code listener} until the returned action is run. */
  public Runnable listen(Consumer<? super T> listener) {
    return takers.listen(requireNonNull(listener));
  }

  /** Passes on as many items as the subscriber asks for; the others wait in its queue. */
  @Override
  public void subscribe(Flow.Subscriber<? super T> subscriber) {
    takers.subscribe(requireNonNull(subscriber));
  }

  /** Returns an iterator that waits for each item. An interrupt ends it, and stays set. */
  @Override
  public Cursor<T> iterator() {
    FeedCursor<T> cursor = new FeedCursor<>(takers);
    takers.join(cursor);
    return cursor;
  }
}
