package dev.bitcast.client;

import dev.bitcast.client.internal.net.LinkLoop;
import java.time.Duration;
import org.slf4j.Logger;

/** Stands in where the user has set no listener, so that no failure goes unsaid. */
final class LoggingListener implements LinkListener {
  private static final Logger LOG = LinkLoop.LOG;

  @Override
  public void stateChanged(Link link, LinkState state) {
    if (state == LinkState.CONNECTED) {
      LOG.info("{}: connected", link);
    }
  }

  @Override
  public void failed(Link link, LinkException failure, Duration retryIn) {
    LOG.warn("{}", failure.getMessage());
  }

  @Override
  public void dropped(Link link, long bytes) {
    LOG.warn("{}: dropped {} bytes that were not taken in time", link, bytes);
  }
}
