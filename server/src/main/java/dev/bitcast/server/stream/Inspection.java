package dev.bitcast.server.stream;

import java.util.List;

/**
 * What the inspector says of one source.
 *
 * @param upload tells this source from the mountpoint's earlier ones; 0 if that is not known
 * @param isEarly whether the source is so new that a fault need not have shown yet
 */
public record Inspection(long upload, boolean isEarly, List<CasterFinding> findings) {
  public static final Inspection NONE = new Inspection(0, true, List.of());
}
