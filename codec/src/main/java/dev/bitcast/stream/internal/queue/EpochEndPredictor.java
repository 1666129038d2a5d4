package dev.bitcast.stream.internal.queue;

import dev.bitcast.rtcm.RtcmFrame;

/** Learns where epochs without a flag end, so that their last message need not await the next. */
final class EpochEndPredictor {
  private record Place(int index, int type) {}

  private static final Place NONE = new Place(0, RtcmFrame.NO_TYPE);

  private Place latest = NONE;
  private Place lastEnd = NONE;
  private Place usual = NONE;

  /** Takes each observation, and tells one at which the last two epochs ended without a flag. */
  boolean isLikelyLast(RtcmFrame observation, boolean followsUnended) {
    if (followsUnended) {
      usual = latest.equals(lastEnd) ? latest : NONE;
      lastEnd = latest;
    }
    latest = new Place(followsUnended ? 1 : latest.index + 1, observation.type());
    if (observation.endsEpoch()) {
      latest = lastEnd = usual = NONE;
      return false;
    }
    return latest.equals(usual);
  }
}
