package dev.bitcast.client;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a link receives, in one form, for any number of consumers. Each gets what arrives after it
 * joins, through a bounded queue of its own that drops the oldest whole epochs. Items belong to the
 * consumer and need no release. A feed ends when its link is closed, never because of a failure.
 *
 * <p>A listener or subscriber is called one item at a time, on the threads that {@link
 * LinkBuilder#eventLoopGroup} describes. What it throws is logged, and it stays subscribed. Any
 * thread may join.
 *
 * @param <T> the form of the items
 */
public final class Feed<T> implements Flow.Publisher<T>, Iterable<T> {
  private final Link link;
  private final List<Taker<T>> takers = new CopyOnWriteArrayList<>();
  private volatile boolean ended;
  private volatile @Nullable Group lastGroup;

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

  /** One consumer's end of a feed. */
  interface Taker<T> {
    EpochQueue<T> queue();

    void itemAdded();

    void end();
  }

  Feed(Link link) {
    this.link = link;
  }

  /** Passes each item to {@code listener} until the returned action is run. */
  public Runnable listen(Consumer<? super T> listener) {
    requireNonNull(listener);
    FeedSubscription<T> subscription =
        new FeedSubscription<>(this, link, new Listening<>(listener));
    subscription.request(Long.MAX_VALUE);
    join(subscription);
    return subscription::cancel;
  }

  /** Passes on as many items as the subscriber asks for; the others wait in its queue. */
  @Override
  public void subscribe(Flow.Subscriber<? super T> subscriber) {
    FeedSubscription<T> subscription =
        new FeedSubscription<>(this, link, requireNonNull(subscriber));
    join(subscription);
    subscription.itemAdded();
  }

  /** Returns an iterator that waits for each item. An interrupt ends it, and stays set. */
  @Override
  public Cursor<T> iterator() {
    FeedCursor<T> cursor = new FeedCursor<>(this, link);
    join(cursor);
    return cursor;
  }

  boolean isWanted() {
    return !takers.isEmpty();
  }

  /** Gives each consumer an item of its own. */
  void publish(Supplier<T> item, int bytes, Group group) {
    lastGroup = group;
    for (Taker<T> taker : takers) {
      taker.queue().add(item.get(), bytes, group);
      taker.itemAdded();
    }
  }

  void leave(Taker<T> taker) {
    takers.remove(taker);
    taker.queue().clear();
  }

  void end() {
    ended = true;
    takers.forEach(Taker::end);
  }

  private void join(Taker<T> taker) {
    taker.queue().startAfter(lastGroup);
    takers.add(taker);
    if (ended) {
      taker.end();
    }
  }

  private record Listening<T>(Consumer<? super T> listener) implements Flow.Subscriber<T> {
    @Override
    public void onSubscribe(Flow.Subscription subscription) {}

    @Override
    public void onNext(T item) {
      listener.accept(item);
    }

    @Override
    public void onError(Throwable failure) {}

    @Override
    public void onComplete() {}
  }
}
