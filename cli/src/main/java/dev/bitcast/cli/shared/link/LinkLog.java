package dev.bitcast.cli.shared.link;

import dev.bitcast.client.Link;
import dev.bitcast.client.LinkException;
import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.client.LinkListener;
import dev.bitcast.client.LinkState;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says on standard error what happens to a link. */
public class LinkLog implements LinkListener {
  public static final Logger LOG = LoggerFactory.getLogger(LinkLog.class);

  public static String describe(LinkException failure) {
    return failure.getMessage()
        + (failure.reason() == Reason.NO_POSITION ? " (see --position)" : "");
  }

  @Override
  public void stateChanged(Link link, LinkState state) {
    if (state == LinkState.LISTENING) {
      LOG.info("{}: listening on port {}", link, link.listenAddress().orElseThrow().getPort());
    } else if (state == LinkState.CONNECTED && Links.isLive(link.toString())) {
      LOG.info("{}: connected", link);
    }
  }

  @Override
  public void failed(Link link, LinkException failure, Duration retryIn) {
    if (link.state() == LinkState.CONNECTED) {
      LOG.warn("{}; still waiting", describe(failure));
    } else if (!isExiting()) {
      LOG.warn("{}; next try in {} s", describe(failure), retryIn.plusMillis(500).toSeconds());
    }
  }

  /** jSerialComm then closes its ports, which would read as if they were unplugged. */
  private static boolean isExiting() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException exiting) {
      return true;
    }
  }

  @Override
  public void dropped(Link link, long bytes) {
    LOG.warn("{}: dropped {} bytes that were not taken in time", link, bytes);
  }
}
