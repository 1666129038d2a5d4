package dev.bitcast.stream.internal.repair;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.internal.MessageInfo;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which messages pass, by number and constellation. */
public record Selection(
    Set<Integer> keptTypes,
    Set<Constellation> kept,
    Set<Integer> droppedTypes,
    Set<Constellation> dropped) {

  static MessageInfo info(RtcmFrame frame) {
    int type = frame.type();
    return MessageInfo.of(type, (int) MessageInfo.of(type).subtype().read(frame, -1));
  }

  static @Nullable Constellation constellation(RtcmFrame frame) {
    return info(frame).constellation();
  }

  boolean isEmpty() {
    return keptTypes.isEmpty() && kept.isEmpty() && droppedTypes.isEmpty() && dropped.isEmpty();
  }

  boolean passes(RtcmFrame frame, int typeAfter) {
    int type = frame.type();
    Constellation system = constellation(frame);
    if (droppedTypes.contains(type) || (system != null && dropped.contains(system))) {
      return false;
    }
    if (system != null && kept.contains(system)) {
      return true;
    }
    if (keptTypes.isEmpty()) {
      // Whoever keeps constellations alone still needs the station's position.
      return kept.isEmpty() || system == null;
    }
    return keptTypes.contains(type) || keptTypes.contains(typeAfter);
  }
}
