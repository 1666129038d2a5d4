package dev.bitcast.server.stream;

import dev.bitcast.ntrip.StreamEntry;
import org.jspecify.annotations.Nullable;

/**
 * What a stream says about itself.
 *
 * @param entry its sourcetable record, before the operator's overrides
 * @param site the place in its last 1005 or 1006, if that is on Earth
 */
public record Description(StreamEntry entry, @Nullable Site site, Inspection inspection) {
  public static Description unknown(String mountpoint) {
    return new Description(StreamEntry.builder(mountpoint).build(), null, Inspection.NONE);
  }
}
