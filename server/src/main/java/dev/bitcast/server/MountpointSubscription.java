package dev.bitcast.server;

import dev.bitcast.server.stream.ProgramSubscriber;
import java.util.concurrent.atomic.AtomicBoolean;

/** What {@link Caster#subscribe} has started. Any thread may call it. */
public final class MountpointSubscription implements AutoCloseable {
  private final ProgramSubscriber subscriber;
  private final Runnable unsubscribe;
  private final AtomicBoolean closed = new AtomicBoolean();

  MountpointSubscription(ProgramSubscriber subscriber, Runnable unsubscribe) {
    this.subscriber = subscriber;
    this.unsubscribe = unsubscribe;
  }

  /** Returns the bytes of the epochs that grew too old while the consumer was busy. */
  public long droppedBytes() {
    return subscriber.droppedBytes();
  }

  /** Ends the subscription. It does not wait for a call of the consumer that is under way. */
  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      subscriber.close();
      unsubscribe.run();
    }
  }
}
