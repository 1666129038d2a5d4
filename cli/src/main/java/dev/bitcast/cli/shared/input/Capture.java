package dev.bitcast.cli.shared.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.ntrip.ChunkedBodyDecoder;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import dev.bitcast.stream.PacedInputStream;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.util.concurrent.Ticker;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** An input as people have it: plain, gzipped, a saved NTRIP reply, or pasted as hex. */
public final class Capture {
  private static final int HEAD_BYTES = 16 << 10;
  private static final int READ_BYTES = 32 << 10;
  private static final Pattern CHUNKED_REPLY =
      Pattern.compile(
          "(?i)\\A(?:HTTP/\\S+ 200.*\\R\\R)?HTTP/.*\\R(?:.+\\R){0,99}?Transfer-Encoding:.*chunked.*\\R(?:.+\\R){0,99}\\R"
              .replace("\\R", "\\r?\\n")
              .replace(".", "[^\\r\\n]"));

  private final String name;
  private final UnaryOperator<InputStream> pace;
  private final RtcmFrameDecoder framer = new RtcmFrameDecoder();
  private byte[] head = {};

  private Capture(String in, UnaryOperator<InputStream> pace) {
    this.name = name(in);
    this.pace = pace;
  }

  public static String name(String in) {
    return in.equals("-") ? "standard input" : Links.name(in);
  }

  /**
   * Sends the frames of an input through handlers, to its end.
   *
   * @param beforeWaiting runs whenever all bytes at hand have gone through
   * @param notes is told of bytes that were skipped
   * @throws Failure if it cannot be read, or holds bytes but no frame
   */
  public static void read(
      String in, List<ChannelHandler> handlers, Runnable beforeWaiting, Consumer<String> notes) {
    read(in, new LinkOptions(), handlers, beforeWaiting, notes);
  }

  public static void read(
      String in,
      LinkOptions options,
      List<ChannelHandler> handlers,
      Runnable beforeWaiting,
      Consumer<String> notes) {
    new Capture(in, bytes -> bytes)
        .send(Progress.ifWatched(in, Links.open(in, options)), handlers, beforeWaiting, notes);
  }

  /** Like {@link #read}, at the pace of its epochs and from a source that this method closes. */
  public static void replay(String in, InputStream source, ChannelHandler handler) {
    new Capture(in, bytes -> new PacedInputStream(bytes, 1, Ticker.systemTicker()))
        .send(source, List.of(handler), () -> {}, note -> {});
  }

  private void send(
      InputStream source,
      List<ChannelHandler> handlers,
      Runnable beforeWaiting,
      Consumer<String> notes) {
    EmbeddedChannel channel = new EmbeddedChannel(framer);
    FirstFailure failure = new FirstFailure();
    handlers.forEach(channel.pipeline()::addLast);
    channel.pipeline().addLast(failure);
    try (source) {
      try {
        InputStream bytes = pace.apply(unwrap(source, channel.pipeline()));
        byte[] block = new byte[READ_BYTES];
        for (int size = bytes.read(block); size >= 0; size = bytes.read(block)) {
          channel.writeInbound(Unpooled.wrappedBuffer(Arrays.copyOf(block, size)));
          failure.rethrow();
          beforeWaiting.run();
        }
      } finally {
        // What came before a failure is still good.
        channel.finishAndReleaseAll();
        failure.rethrow();
        beforeWaiting.run();
      }
    } catch (EOFException e) {
      throw new Failure(name + " is cut off: its gzip data ends too soon");
    } catch (IOException e) {
      throw new Failure("cannot read " + name, e);
    } catch (DecoderException e) {
      throw new Failure("cannot read " + name + ": " + e.getMessage());
    }
    report(notes);
  }

  private InputStream unwrap(InputStream source, ChannelPipeline pipeline) throws IOException {
    InputStream bytes = peek(source);
    if (head.length >= 2 && head[0] == 0x1F && head[1] == (byte) 0x8B) {
      bytes = peek(new GZIPInputStream(withMoreToCome(bytes), READ_BYTES));
    }
    Matcher reply = CHUNKED_REPLY.matcher(new String(head, ISO_8859_1));
    if (reply.lookingAt()) {
      bytes.skipNBytes(reply.end());
      pipeline.addFirst(new ChunkedBodyDecoder());
    } else if (framesIn(head) == 0) {
      // Text that is all escapes is hex as well, and only as hex may it be wrapped in lines.
      int asHex = framesIn(new HexText(new ByteArrayInputStream(head), head).readAllBytes());
      if (framesIn(new EscapedText(new ByteArrayInputStream(head)).readAllBytes()) > asHex) {
        return new EscapedText(bytes);
      }
      return asHex > 0 ? new HexText(bytes, head) : bytes;
    }
    return bytes;
  }

  /** Reads ahead only as far as the first frame, so that a live stream is not held up. */
  private InputStream peek(InputStream source) throws IOException {
    byte[] block = new byte[HEAD_BYTES];
    int size = 0;
    for (int count = 0;
        count >= 0 && size < block.length && framesIn(Arrays.copyOf(block, size)) == 0; ) {
      count = source.read(block, size, block.length - size);
      size += Math.max(count, 0);
    }
    head = Arrays.copyOf(block, size);
    PushbackInputStream whole =
        new PushbackInputStream(source, HEAD_BYTES) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            // Left alone, it would wait for the source to fill up the rest.
            return super.read(
                bytes, offset, pos < buf.length ? Math.min(length, buf.length - pos) : length);
          }
        };
    whole.unread(head);
    return whole;
  }

  /**
   * Gzip files may be joined, and Java looks for a next one only if bytes are said to be at hand.
   */
  private static InputStream withMoreToCome(InputStream source) {
    return new FilterInputStream(source) {
      @Override
      public int available() {
        return 1;
      }
    };
  }

  private static int framesIn(byte[] bytes) {
    EmbeddedChannel channel = new EmbeddedChannel(new RtcmFrameDecoder());
    channel.writeInbound(Unpooled.wrappedBuffer(bytes));
    channel.finish();
    int frames = channel.inboundMessages().size();
    channel.releaseInbound();
    return frames;
  }

  private void report(Consumer<String> notes) {
    if (head.length == 0) {
      notes.accept(name + " is empty");
    } else if (framer.frames() == 0) {
      throw new Failure(
          name
              + " has no RTCM 3 frames"
              + ForeignFormat.of(head).map(kind -> ": it looks like " + kind).orElse(""));
    } else if (framer.skippedBytes() > 0) {
      notes.accept(
          name
              + ": "
              + framer.frames()
              + " frames, "
              + framer.skippedBytes()
              + " bytes skipped, "
              + framer.badCrcs()
              + " bad CRCs");
    }
  }

  /**
   * A handler that fails, as when the output is gone, does so again for each frame of the block.
   */
  private static final class FirstFailure extends ChannelInboundHandlerAdapter {
    private @Nullable Throwable first;

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
      first = first == null ? cause : first;
    }

    void rethrow() {
      if (first != null) {
        throw first instanceof RuntimeException known ? known : new IllegalStateException(first);
      }
    }
  }
}
