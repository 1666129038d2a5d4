package dev.bitcast.client.internal.feed;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The consumers of one feed, each with a queue of its own. Any thread may join or leave. */
public final class Takers<T> {
  /** One consumer's end of a feed. */
  public interface Taker<T> {
    EpochQueue<T> queue();

    void itemAdded();

    void end();
  }

  final Executor executor;
  private final QueueRules rules;
  private final List<Taker<T>> takers = new CopyOnWriteArrayList<>();
  private volatile boolean ended;
  private volatile @Nullable DropGroup lastGroup;

  public Takers(QueueRules rules, Executor executor) {
    this.rules = rules;
    this.executor = executor;
  }

  /** Passes each item to {@code listener} until the returned action is run. */
  public Runnable listen(Consumer<? super T> listener) {
    FeedSubscription<T> subscription = new FeedSubscription<>(this, new Listening<>(listener));
    subscription.request(Long.MAX_VALUE);
    join(subscription);
    return subscription::cancel;
  }

  public void subscribe(Flow.Subscriber<? super T> subscriber) {
    FeedSubscription<T> subscription = new FeedSubscription<>(this, subscriber);
    join(subscription);
    subscription.itemAdded();
  }

  public EpochQueue<T> newQueue() {
    return new EpochQueue<>(rules, false);
  }

  public void join(Taker<T> taker) {
    taker.queue().startAfter(lastGroup);
    takers.add(taker);
    if (ended) {
      taker.end();
    }
  }

  public void leave(Taker<T> taker) {
    takers.remove(taker);
    taker.queue().clear();
  }

  public boolean isWanted() {
    return !takers.isEmpty();
  }

  /** Gives each consumer an item of its own. */
  public void publish(Supplier<T> item, int bytes, DropGroup group) {
    lastGroup = group;
    for (Taker<T> taker : takers) {
      taker.queue().add(item.get(), bytes, group);
      taker.itemAdded();
    }
  }

  public void end() {
    ended = true;
    takers.forEach(Taker::end);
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
