package dev.bitcast.stream.internal.repair;

import dev.bitcast.internal.RecentMap;
import dev.bitcast.rtcm.RtcmFrame;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Where a base sends the same signals at two levels, keeps the first: as MSM4 they would be the
 * same.
 */
final class DuplicateMsmFilter implements Predicate<RtcmFrame> {
  private static final int MAX_MESSAGES = 256;

  private record Signals(
      int station, int type, int time, long satellites, long signals, long cells) {}

  private final Map<Signals, Integer> levels = new RecentMap<>(MAX_MESSAGES);

  @Override
  public boolean test(RtcmFrame frame) {
    MsmShape shape = MsmShape.of(frame);
    if (shape == null || shape.level() < 4) {
      return true;
    }
    Signals signals =
        new Signals(
            frame.stationId().orElseThrow(),
            Msm4Converter.typeAfter(frame.type()),
            frame.rawEpochTime().orElseThrow(),
            shape.satelliteMask(),
            shape.signalMask(),
            shape.cellMask());
    Integer first = levels.putIfAbsent(signals, shape.level());
    return first == null || first == shape.level();
  }
}
