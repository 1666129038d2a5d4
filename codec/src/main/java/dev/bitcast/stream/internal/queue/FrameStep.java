package dev.bitcast.stream.internal.queue;

import dev.bitcast.rtcm.RtcmFrame;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A step on the way of one stream's frames, for one thread. It takes each frame over. */
public interface FrameStep extends Consumer<RtcmFrame> {
  /** What a step needs of whatever runs it: a channel, or a plain loop. */
  interface Host {
    /** Takes over a frame that has passed. */
    void passOn(RtcmFrame frame);

    /** Returns monotonic nanoseconds. */
    LongSupplier nanoTime();

    /** Runs an action after a wait, in place of any that was asked for before. */
    void setAlarm(int millis, Runnable action);

    void cancelAlarm();
  }

  /** Passes on all that is held. */
  void flush();
}
