package dev.bitcast.stream.internal.queue;

import dev.bitcast.gnss.internal.EpochBorders;
import dev.bitcast.rtcm.RtcmFrame;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Passes the frames that a predicate keeps, and moves the end-of-epoch flag to the last observation
 * that remains. For that it holds each observation back until the next one shows what it must say.
 */
public final class EpochFilter implements FrameStep {
  private static final int MAX_WAIT_MILLIS = 1000;
  private static final int LIKELY_END_WAIT_MILLIS = 50;
  private static final int MAX_HELD_FRAMES = 256;

  private final Predicate<? super RtcmFrame> keep;
  private final boolean addsMissingFlags;
  private final EpochBorders borders;
  private final Host host;
  private final Consumer<RtcmFrame> next;
  private final EpochEndPredictor ends = new EpochEndPredictor();

  /** The last observation that was kept, and the other frames that came after it. */
  private final Deque<RtcmFrame> held = new ArrayDeque<>();

  /** Whether the held observation gets the flag if no other of its epoch is kept. */
  private boolean mayEndEpoch;

  public EpochFilter(
      Predicate<? super RtcmFrame> keep,
      boolean addsMissingFlags,
      EpochBorders borders,
      Host host,
      Consumer<RtcmFrame> next) {
    this.keep = keep;
    this.addsMissingFlags = addsMissingFlags;
    this.borders = borders;
    this.host = host;
    this.next = next;
  }

  @Override
  public void accept(RtcmFrame frame) {
    try {
      boolean kept = keep.test(frame);
      if (frame.rawEpochTime().isPresent()) {
        addObservation(frame, kept);
      } else if (kept) {
        held.add(frame.retain());
        if (held.size() == 1 || held.size() == MAX_HELD_FRAMES) {
          flush();
        }
      }
    } finally {
      frame.release();
    }
  }

  private void addObservation(RtcmFrame frame, boolean kept) {
    boolean followsUnended = borders.startsAnother(frame);
    boolean isLikelyLast = ends.isLikelyLast(frame, followsUnended);
    if (followsUnended) {
      flush();
    }
    mayEndEpoch = !kept && !held.isEmpty();
    if (kept) {
      flush();
      held.add(frame.retain());
      mayEndEpoch = addsMissingFlags && !frame.endsEpoch();
    }
    if (frame.endsEpoch()) {
      flush();
    } else if (isLikelyLast && !held.isEmpty()) {
      host.setAlarm(LIKELY_END_WAIT_MILLIS, this::flush);
    } else if (kept) {
      host.setAlarm(MAX_WAIT_MILLIS, this::flush);
    }
  }

  @Override
  public void flush() {
    host.cancelAlarm();
    if (mayEndEpoch) {
      mayEndEpoch = false;
      held.addFirst(FrameEdits.endingItsEpoch(held.remove(), true));
    }
    while (!held.isEmpty()) {
      next.accept(held.remove());
    }
  }
}
