package dev.bitcast.client.internal.net;

import dev.bitcast.text.Printable;
import java.util.function.Consumer;

/** One place that a link connects to, and how. */
public interface Endpoint {
  /** Makes one link's tries at an endpoint, and may learn from one for the next. */
  interface Opener {
    /** Calls {@code accepted} if the stream starts, and {@code failed} when it ends or does not. */
    void open(Consumer<PeerConnection> accepted, Consumer<LinkFailure> failed);
  }

  /** Returns a name for messages, without a password. */
  String name();

  Medium medium();

  Opener opener(LinkLoop loop, LinkEvents link);

  /** Tells whether peers come to it, of which there may be several. */
  default boolean listens() {
    return false;
  }

  /** Makes text from a peer fit for one line of a message. */
  default String quote(String text) {
    String line = Printable.line(text, ' ').strip();
    return line.length() > 200 ? line.substring(0, 200) + "..." : line;
  }
}
