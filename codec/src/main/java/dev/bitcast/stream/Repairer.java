package dev.bitcast.stream;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.stream.internal.queue.FrameStep;
import dev.bitcast.stream.internal.repair.RepairLosses;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@link Repairs} to one stream without a channel. One thread at a time may use it.
 *
 * <pre>{@code
 * Repairer repairer = repairs.repairer(frame -> send(frame.content()));
 * frames.forEach(repairer::add);
 * repairer.flush();
 * repairer.warnings().forEach(System.err::println);
 * }</pre>
 */
public final class Repairer {
  /**
   * Something that the stream loses although nobody asked for it, or that was asked for and is not
   * there.
   *
   * @param text English for people that starts with the repair's name; it may change in a release
   * @param count how many signals or messages it is about so far, or 0 if it counts nothing
   */
  public record Warning(String text, long count) {
    @Override
    public String toString() {
      return count == 0 ? text : text + " (" + count + " so far)";
    }
  }

  private final Consumer<? super RtcmFrame> out;
  private final LongSupplier nanoTime;
  private final RepairLosses losses;
  private final FrameStep chain;
  private @Nullable Runnable alarm;
  private long alarmNanos;

  Repairer(Repairs repairs, Consumer<? super RtcmFrame> out, LongSupplier nanoTime) {
    this.out = out;
    this.nanoTime = nanoTime;
    losses = repairs.newLosses();
    chain = repairs.chain(losses, new PolledHost());
  }

  /** Takes the stream's next frame. It stays the caller's, who must not change its bytes. */
  public void add(RtcmFrame frame) {
    chain.accept(frame.retainedDuplicate());
  }

  /**
   * Passes on an observation that has waited too long for the rest of its epoch. There is no timer,
   * so call this every 25 ms or so for a live stream. A file needs no call.
   */
  public void passOnOverdue() {
    if (alarm != null && nanoTime.getAsLong() - alarmNanos >= 0) {
      alarm.run();
    }
  }

  /** Passes on all that is held, as at the end of the stream. More frames may follow. */
  public void flush() {
    chain.flush();
  }

  /** Returns the warnings that hold for the stream so far. */
  public List<Warning> warnings() {
    return losses.warnings().entrySet().stream()
        .map(warning -> new Warning(warning.getKey(), warning.getValue()))
        .toList();
  }

  private final class PolledHost implements FrameStep.Host {
    @Override
    public void passOn(RtcmFrame frame) {
      try {
        out.accept(frame);
      } finally {
        frame.release();
      }
    }

    @Override
    public LongSupplier nanoTime() {
      return nanoTime;
    }

    @Override
    public void setAlarm(int millis, Runnable action) {
      alarm = action;
      alarmNanos = nanoTime.getAsLong() + MILLISECONDS.toNanos(millis);
    }

    @Override
    public void cancelAlarm() {
      alarm = null;
    }
  }
}
