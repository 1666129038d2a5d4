package dev.bitcast.stream.internal.repair;

import dev.bitcast.gnss.internal.orbit.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to say about the station in place of what it says itself.
 *
 * @param passes1006 whether the station's own 1006 reaches the output, and so stands for a 1005
 * @param antenna as many as are given of name and serial number
 * @param receiver as many as are given of name, firmware and serial number
 */
public record StationEdits(
    @Nullable Integer id,
    @Nullable Vector position,
    @Nullable Double antennaHeight,
    boolean passes1006,
    List<Integer> addedTypes,
    List<String> antenna,
    List<String> receiver) {

  boolean isEmpty() {
    return id == null && position == null && addedTypes.isEmpty();
  }
}
