package dev.bitcast.server.stream;

import java.time.Clock;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * The inspectors of all sources on this node. They work one after the other, away from the event
 * loops: that delays no stream, and is cheaper, as their code stays in the processor's cache.
 */
public final class Inspectors {
  private final Set<SourceInspector> running = ConcurrentHashMap.newKeySet();
  private final Uptime uptime;
  private final Clock dates;

  public Inspectors(Uptime uptime, Clock dates) {
    this.uptime = uptime;
    this.dates = dates;
  }

  /** Inspects what has come since the last call. It is due once a second, on any thread. */
  public void catchUp() {
    running.forEach(SourceInspector::catchUp);
  }

  SourceInspector start(Consumer<Inspection> onChange) {
    SourceInspector inspector = new SourceInspector(uptime, dates, onChange);
    running.add(inspector);
    return inspector;
  }

  void stop(SourceInspector inspector) {
    running.remove(inspector);
  }
}
