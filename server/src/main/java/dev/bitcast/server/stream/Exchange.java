package dev.bitcast.server.stream;

import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one way from sources to rovers. Any thread may call it, and no method blocks. */
public interface Exchange {
  /**
   * Asks to be a mountpoint's only source. One that has been silent for {@code staleMillis} is
   * replaced, and hears of it through its {@code onReplaced}, on any thread.
   */
  CompletionStage<Claim> claim(String mountpoint, long staleMillis, Runnable onReplaced);

  /**
   * Delivers a mountpoint's packets, across changes of source: in order, one at a time, on any
   * thread. The first has no bytes and tells the station's frames. The subscriber must not block.
   *
   * @return what ends the subscription
   */
  Runnable subscribe(String mountpoint, Consumer<Packet> subscriber);

  /** Completes, within a second, once the present subscribers will get whatever is sent next. */
  default CompletionStage<?> subscribed(String mountpoint) {
    return CompletableFuture.completedFuture(true);
  }

  /** Returns a mountpoint that has a source or lately had one. */
  @Nullable Status status(String mountpoint);

  /** Returns every mountpoint that has a source or lately had one. */
  Collection<? extends Status> statuses();

  /** Returns null on a caster that is in no cluster. */
  default @Nullable Membership membership() {
    return null;
  }

  /** The answer to a claim. */
  sealed interface Claim permits Publisher, Denial {}

  /** Why a claim failed. */
  enum Denial implements Claim {
    IN_USE,
    FULL
  }

  /** The right to feed a mountpoint. Once it is replaced or closed, its calls do nothing. */
  non-sealed interface Publisher extends Claim {
    void publish(Packet packet);

    void describe(Description description);

    void close();
  }

  /** What is known of a mountpoint's stream; the values may change between calls. */
  interface Status {
    String mountpoint();

    boolean hasSource();

    /** Tells whether the source is on another node of the cluster. */
    default boolean isElsewhere() {
      return false;
    }

    /** Returns the clock's time of the last data, or of the claim if none has come since. */
    long heardAt();

    long receivedBytes();

    Description description();

    /** Tells whether a source is there and has been heard within {@code staleMillis}. */
    default boolean isLive(long now, long staleMillis) {
      return hasSource() && now - heardAt() < staleMillis;
    }
  }
}
