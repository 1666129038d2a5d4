package dev.bitcast.client.internal.feed;

import dev.bitcast.client.internal.net.LinkEvents;
import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.net.PeerConnection;
import io.netty.buffer.Unpooled;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sends bytes to the peer of an input, against the stream, or counts them as dropped. */
public final class BackChannel {
  /**
   * A receiver's configuration or assistance data comes in one burst, faster than a port takes it.
   */
  private static final int MAX_WAITING_BYTES = 1 << 20;

  /** What a write costs beyond its bytes, so that tiny ones cannot pile up. */
  private static final int OVERHEAD = 64;

  private final LinkLoop loop;
  private final LinkEvents link;
  private final AtomicLong waiting = new AtomicLong();
  private @Nullable PeerConnection connection;

  public BackChannel(LinkLoop loop, LinkEvents link) {
    this.loop = loop;
    this.link = link;
  }

  public void attach(PeerConnection next) {
    connection = next;
  }

  /** Takes bytes that the caller leaves alone, from any thread. */
  public void send(byte[] bytes) {
    if (waiting.addAndGet(bytes.length + OVERHEAD) > MAX_WAITING_BYTES) {
      done(bytes.length, false);
    } else {
      loop.execute(() -> write(bytes));
    }
  }

  private void write(byte[] bytes) {
    if (connection == null || connection.isOver()) {
      done(bytes.length, false);
      return;
    }
    var unused =
        connection
            .channel()
            .writeAndFlush(Unpooled.wrappedBuffer(bytes))
            .addListener(result -> done(bytes.length, result.isSuccess()));
  }

  private void done(int size, boolean sent) {
    waiting.addAndGet(-(size + OVERHEAD));
    if (!sent) {
      link.dropped(size);
    }
  }
}
