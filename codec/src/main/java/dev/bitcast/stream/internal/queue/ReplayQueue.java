package dev.bitcast.stream.internal.queue;

import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.gnss.internal.StreamClock;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameScanner;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * The bytes of a recording that were read ahead, with the pauses that its epochs put among them.
 */
public final class ReplayQueue {
  private static final int MAX_GAP_MILLIS = 60_000;

  private record Pause(long offset, long millis) {}

  private final RtcmFrameScanner scanner = new RtcmFrameScanner();
  private final StreamClock clock = StreamClock.ofMessages(MAX_GAP_MILLIS);
  private final ByteBuf ahead = Unpooled.buffer();
  private final Queue<Pause> pauses = new ArrayDeque<>();
  private long offset;
  private boolean isEnded;

  public void add(byte[] bytes, int length) {
    ahead.discardReadBytes().writeBytes(bytes, 0, length);
    scanner.add(bytes, 0, length);
    findPauses();
  }

  public void end() {
    isEnded = true;
    scanner.finish();
    findPauses();
  }

  public boolean isEnded() {
    return isEnded;
  }

  /** Takes bytes up to the next pause, but none that may start a frame of the next epoch. */
  public int take(byte[] into, int start, int length) {
    Pause pause = pauses.peek();
    int count = (int) Math.min(length, (pause == null ? scanner.offset() : pause.offset) - offset);
    ahead.readBytes(into, start, count);
    offset += count;
    return count;
  }

  /** Takes the pause at which {@link #take} has stopped: its milliseconds, or 0 for none. */
  public long takePause() {
    return pauses.isEmpty() ? 0 : pauses.remove().millis;
  }

  private void findPauses() {
    for (RtcmFrame frame; (frame = scanner.next()) != null; ) {
      ObservationHeader header = ObservationHeader.of(frame);
      if (header != null) {
        // A base without satellites still has a pace, so the time of an empty message counts too.
        clock.next(header.stationId() << 12 | header.type(), header.millis());
        if (clock.lastStep() > 0) {
          pauses.add(new Pause(frame.offset(), clock.lastStep()));
        }
      }
    }
  }
}
