package dev.bitcast.client.internal.net;

import dev.bitcast.ntrip.Gga;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A link, as those who connect it see it. They call it on its event loop. */
public interface LinkEvents {
  boolean isOutput();

  /** Casters ban a source that connects and sends nothing. */
  boolean hasUseForCaster();

  /** Returns the position to put into a request. */
  @Nullable Gga position();

  /** The link has no data for this caster yet. */
  void idle(Endpoint endpoint);

  void connecting(Endpoint endpoint);

  /** The port is open, and has no peer. */
  void listening(InetSocketAddress address);

  /** The stream may start. */
  void connected(PeerConnection connection);

  void waiting(Endpoint endpoint, LinkFailure failure, Duration retryIn);

  /** Something fails, and the link keeps its connection all the same. */
  void stalled(LinkFailure failure);

  /** The link cannot go on. */
  void ended(LinkFailure failure);

  /** Something is left out or ignored that is no failure. */
  void warn(String warning);

  /** Bytes of the stream are lost. Any thread may call this. */
  void dropped(long bytes);
}
