package dev.bitcast.server.stream;

import java.time.Clock;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The inspectors of all sources on this node. They work one after the other, away from the event
 * loops: that delays no stream, and is cheaper, as their code stays in the processor's cache.
 */
public final class Inspectors {
  private final Set<SourceInspector> running = ConcurrentHashMap.newKeySet();
  private final LongSupplier millis;
  private final Clock dates;

  public Inspectors(LongSupplier millis, Clock dates) {
    this.millis = millis;
    this.dates = dates;
  }

  /** Inspects what has come since the last call. It is due once a second, on any thread. */
  public void catchUp() {
    running.forEach(SourceInspector::catchUp);
  }

  SourceInspector start(Consumer<Inspection> onChange) {
    SourceInspector inspector = new SourceInspector(millis, dates, onChange);
    running.add(inspector);
    return inspector;
  }

  void stop(SourceInspector inspector) {
    running.remove(inspector);
  }
}
