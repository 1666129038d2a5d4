package dev.bitcast.cli.shared.link;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.client.Feed;
import dev.bitcast.client.InputLink;
import dev.bitcast.client.Link;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.client.LinkException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A link as a blocking stream. Once data has come it reconnects; before that, it gives up. */
final class LiveInput extends InputStream {
  private final InputLink link;
  private final Feed.Cursor<byte[]> pieces;
  private ByteArrayInputStream piece = new ByteArrayInputStream(new byte[0]);
  private volatile @Nullable LinkException failure;

  LiveInput(LinkBuilder builder) {
    link = LinkOptions.forRecording(builder).listener(new GiveUp()).buildInput();
    pieces = link.bytes().iterator();
    link.start();
  }

  @Override
  public int read() {
    return fill() ? piece.read() : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    if (length == 0) {
      return 0;
    }
    return fill() ? piece.read(into, offset, length) : -1;
  }

  @Override
  public void close() {
    link.close();
  }

  private boolean fill() {
    if (piece.available() == 0 && pieces.hasNext()) {
      piece = new ByteArrayInputStream(pieces.next());
    }
    LinkException fatal = failure;
    if (fatal != null) {
      throw new Failure(LinkLog.describe(fatal));
    }
    return piece.available() > 0;
  }

  private final class GiveUp extends LinkLog {
    @Override
    public void failed(Link failed, LinkException cause, Duration retryIn) {
      if (failed.counters().bytes() > 0) {
        super.failed(failed, cause, retryIn);
      } else {
        failure = cause;
        failed.close();
      }
    }
  }
}
