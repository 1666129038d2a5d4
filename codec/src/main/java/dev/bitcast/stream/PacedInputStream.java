package dev.bitcast.stream;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.concurrent.Ticker;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;

/**
 * Replays a recording at the pace of its observations: a read blocks until its epoch is due. Every
 * byte is passed on unchanged. A jump back in time, or ahead by more than a minute, takes no time.
 * One thread reads it and closes it, which closes the source.
 */
public final class PacedInputStream extends InputStream {
  private static final int MAX_FRAME_BYTES = 1029;
  private static final int MAX_GAP_MILLIS = 60_000;
  private static final long MAX_CATCH_UP_NANOS = 1_000_000_000;

  private record Pause(long offset, long millis) {}

  private record Seen(int epochTime, long replayMillis) {}

  private final InputStream source;
  private final double speed;
  private final Ticker ticker;
  private final EmbeddedChannel framer = new EmbeddedChannel(new RtcmFrameDecoder());
  private final ByteBuf ahead = Unpooled.buffer();
  private final Queue<Pause> pauses = new ArrayDeque<>();

  /** By message type, as constellations count time differently. */
  private final Map<Integer, Seen> lastSeen = new HashMap<>();

  private long replayMillis;
  private long offset;
  private long dueNanos;

  /**
   * Starts a replay.
   *
   * @param speed 1 for real time, 10 for ten times as fast
   * @param ticker usually {@link Ticker#systemTicker}
   */
  public PacedInputStream(InputStream source, double speed, Ticker ticker) {
    if (!(speed > 0)) {
      throw new IllegalArgumentException("the speed must be more than 0");
    }
    this.source = source;
    this.speed = speed;
    this.ticker = ticker;
    dueNanos = ticker.nanoTime();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int start, int length) throws IOException {
    Objects.checkFromIndexSize(start, length, into.length);
    while (length > 0) {
      Pause pause = pauses.peek();
      // The last bytes may start a frame of the next epoch.
      int certain = ahead.readableBytes() - (framer.isOpen() ? MAX_FRAME_BYTES : 0);
      int count = (int) Math.min(length, pause == null ? certain : pause.offset() - offset);
      if (count > 0) {
        ahead.readBytes(into, start, count);
        offset += count;
        return count;
      } else if (pause != null) {
        sleep(pauses.remove().millis());
      } else if (framer.isOpen()) {
        readAhead();
      } else {
        return -1;
      }
    }
    return 0;
  }

  @Override
  public void close() throws IOException {
    framer.finishAndReleaseAll();
    source.close();
  }

  private void readAhead() throws IOException {
    byte[] block = new byte[8192];
    int size = source.read(block);
    if (size < 0) {
      framer.finish();
    } else {
      ahead.discardReadBytes().writeBytes(block, 0, size);
      framer.writeInbound(Unpooled.wrappedBuffer(block, 0, size));
    }
    for (RtcmFrame frame; (frame = framer.readInbound()) != null; frame.release()) {
      if (frame.rawEpochTime().isPresent()) {
        schedule(frame, frame.rawEpochTime().getAsInt());
      }
    }
  }

  private void schedule(RtcmFrame frame, int epochTime) {
    Seen last = lastSeen.get(frame.type());
    long due = replayMillis;
    if (last != null
        && epochTime >= last.epochTime()
        && epochTime - last.epochTime() <= MAX_GAP_MILLIS) {
      due = last.replayMillis() + epochTime - last.epochTime();
    }
    lastSeen.put(frame.type(), new Seen(epochTime, due));
    if (due > replayMillis) {
      pauses.add(new Pause(frame.offset(), due - replayMillis));
      replayMillis = due;
    }
  }

  private void sleep(long millis) throws InterruptedIOException {
    dueNanos += (long) (millis * 1e6 / speed);
    long left = dueNanos - ticker.nanoTime();
    if (left < -MAX_CATCH_UP_NANOS) {
      // The reader was held up, and a burst of epochs would not make up for that.
      dueNanos -= left;
    }
    try {
      ticker.sleep(Math.max(0, left), NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the replay was interrupted");
    }
  }
}
