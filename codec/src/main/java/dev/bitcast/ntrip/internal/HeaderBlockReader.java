package dev.bitcast.ntrip.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.TooLongFrameException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads one {@link HeaderBlock} from the cumulated buffer of a {@code ByteToMessageDecoder}. Lines
 * end in LF or CR LF, and blank lines in front are skipped. One thread uses a reader, for one
 * block.
 */
public final class HeaderBlockReader {
  private final int maxBytes;
  private final Predicate<String> startsBody;
  private final List<String> lines = new ArrayList<>();
  private int consumed;
  private int searched;

  /** Reads up to the blank line, which must come within {@code maxBytes}. */
  public HeaderBlockReader(int maxBytes) {
    this(maxBytes, line -> false);
  }

  /** Also stops in front of a line that {@code startsBody}, for peers that omit the blank line. */
  public HeaderBlockReader(int maxBytes, Predicate<String> startsBody) {
    this.maxBytes = maxBytes;
    this.startsBody = startsBody;
  }

  /**
   * Consumes whole lines of the block and nothing behind it. The caller keeps owning {@code in},
   * and passes its unread bytes again with those that follow.
   *
   * @return the block, or null while it is incomplete
   * @throws TooLongFrameException if the block passes the limit
   */
  public @Nullable HeaderBlock read(ByteBuf in) {
    while (true) {
      int start = in.readerIndex();
      int window = Math.min(in.readableBytes(), maxBytes - consumed);
      int end = in.indexOf(start + searched, start + window, (byte) '\n');
      if (end < 0) {
        if (consumed + window >= maxBytes) {
          throw new TooLongFrameException("the headers are longer than " + maxBytes + " bytes");
        }
        searched = window;
        return null;
      }
      searched = 0;
      String line = in.toString(start, end - start, ISO_8859_1).trim();
      if (!lines.isEmpty() && startsBody.test(line)) {
        return block();
      }
      in.readerIndex(end + 1);
      consumed += end + 1 - start;
      if (!line.isEmpty()) {
        lines.add(line);
      } else if (!lines.isEmpty()) {
        return block();
      }
    }
  }

  /** Returns the lines read so far, or null if there are none, for a peer that closes early. */
  public @Nullable HeaderBlock partial() {
    return lines.isEmpty() ? null : block();
  }

  private HeaderBlock block() {
    return new HeaderBlock(lines.get(0), lines.subList(1, lines.size()));
  }
}
