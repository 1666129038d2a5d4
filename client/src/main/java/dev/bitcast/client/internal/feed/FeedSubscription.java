package dev.bitcast.client.internal.feed;

import dev.bitcast.client.internal.net.LinkLoop;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Moves items from a queue to a subscriber as it asks for them, on one thread at a time. */
final class FeedSubscription<T> implements Flow.Subscription, Takers.Taker<T> {
  private final Takers<T> feed;
  private final EpochQueue<T> queue;
  private final Executor executor;
  private final Flow.Subscriber<? super T> subscriber;
  private final AtomicLong demand = new AtomicLong();
  private final AtomicInteger signals = new AtomicInteger();
  private volatile boolean cancelled;
  private volatile boolean ended;
  private volatile boolean misused;
  private boolean subscribed;

  FeedSubscription(Takers<T> feed, Flow.Subscriber<? super T> subscriber) {
    this.feed = feed;
    this.subscriber = subscriber;
    queue = feed.newQueue();
    executor = feed.executor;
  }

  @Override
  public void request(long count) {
    if (count <= 0) {
      misused = true;
    } else {
      demand.accumulateAndGet(count, (had, more) -> had + more < 0 ? Long.MAX_VALUE : had + more);
    }
    itemAdded();
  }

  @Override
  public void cancel() {
    cancelled = true;
    feed.leave(this);
  }

  @Override
  public EpochQueue<T> queue() {
    return queue;
  }

  @Override
  public void end() {
    ended = true;
    itemAdded();
  }

  @Override
  public void itemAdded() {
    if (signals.getAndIncrement() != 0) {
      return;
    }
    try {
      executor.execute(this::deliver);
    } catch (RejectedExecutionException e) {
      if (ended) {
        deliver();
      } else {
        // The executor may only be full, so the next item tries again.
        signals.set(0);
      }
    }
  }

  private void deliver() {
    for (int seen = signals.get(); seen != 0; seen = signals.addAndGet(-seen)) {
      if (!subscribed) {
        subscribed = true;
        LinkLoop.guard(() -> subscriber.onSubscribe(this));
      }
      while (!cancelled && !ended && !misused && demand.get() > 0) {
        T item = queue.poll();
        if (item == null) {
          break;
        }
        demand.decrementAndGet();
        LinkLoop.guard(() -> subscriber.onNext(item));
      }
      if (!cancelled && (ended || misused)) {
        cancel();
        LinkLoop.guard(
            misused
                ? () -> subscriber.onError(new IllegalArgumentException("demand must be positive"))
                : subscriber::onComplete);
      }
    }
  }
}
