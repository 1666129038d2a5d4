package dev.bitcast.client;

import dev.bitcast.client.internal.net.LinkLoop;
import java.time.Duration;

/**
 * Hears what happens to a link. It is called on the link's event loop and must not block. What it
 * throws is logged.
 */
public interface LinkListener {
  /** The link has entered another state. */
  default void stateChanged(Link link, LinkState state) {}

  /**
   * A connection or an attempt has failed. Unless the link is closed, it tries again later. A
   * {@link LinkBuilder#lossless} link stays connected to a serial port that takes no data.
   */
  default void failed(Link link, LinkException failure, Duration retryIn) {}

  /** A consumer or peer was too slow, and has lost whole epochs of that many bytes. */
  default void dropped(Link link, long bytes) {}

  /**
   * The link ignores something, such as a second rover's position, and goes on. Unless this is
   * overridden, it is logged through SLF4J.
   */
  default void warned(Link link, String warning) {
    LinkLoop.LOG.warn("{}: {}", link, warning);
  }
}
