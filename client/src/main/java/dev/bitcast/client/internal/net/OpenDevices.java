package dev.bitcast.client.internal.net;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The devices that a link holds. They close on threads of their own, so whoever closes the link
 * waits for them here, even on its event loop. Thread-safe.
 */
public final class OpenDevices {
  private final Set<Runnable> closers = new HashSet<>();
  private boolean closed;

  /** Takes what closes a device and waits for that; false if it is too late to open one. */
  public synchronized boolean add(Runnable closer) {
    return !closed && closers.add(closer);
  }

  public synchronized void remove(Runnable closer) {
    closers.remove(closer);
  }

  void closeAll() {
    List<Runnable> open;
    synchronized (this) {
      closed = true;
      open = List.copyOf(closers);
    }
    open.forEach(Runnable::run);
  }
}
