package dev.bitcast.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets what was used longest ago, so that no peer can make it grow for ever. */
public final class RecentMap<K, V> extends LinkedHashMap<K, V> {
  private static final long serialVersionUID = 1;

  private final int limit;

  public RecentMap(int limit) {
    super(16, 0.75f, true);
    this.limit = limit;
  }

  @Override
  protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
    return size() > limit;
  }
}
