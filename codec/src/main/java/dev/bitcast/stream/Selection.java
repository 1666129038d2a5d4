package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.RtcmFrame;
import java.util.Set;

/** Which messages pass, by number and constellation. */
record Selection(
    Set<Integer> keptTypes,
    Set<Constellation> kept,
    Set<Integer> droppedTypes,
    Set<Constellation> dropped) {

  boolean isEmpty() {
    return keptTypes.isEmpty() && kept.isEmpty() && droppedTypes.isEmpty() && dropped.isEmpty();
  }

  boolean passes(RtcmFrame frame, boolean becomesMsm4) {
    int type = frame.type();
    Constellation system = MessageKinds.constellation(frame);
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
    return keptTypes.contains(type)
        || (becomesMsm4 && keptTypes.contains(Msm4Converter.typeAfter(type)));
  }
}
