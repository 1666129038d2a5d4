package dev.bitcast.client.internal.ntrip;

import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.ntrip.ChunkedBodyDecoder;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.internal.HeaderBlock;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects a sourcetable up to its last line, its length or the close. */
final class TableReader extends SimpleChannelInboundHandler<ByteBuf> {
  private static final int MAX_BYTES = 8 << 20;
  private static final int MAX_LINES = 100_000;
  private static final int MAX_LINE_BYTES = 64 << 10;
  private static final Duration MAX_TIME = Duration.ofMinutes(2);

  /** Casters that count characters declare too little, so the length alone ends nothing. */
  private static final Duration AFTER_LENGTH = Duration.ofMillis(500);

  private static final String LAST_LINE = "ENDSOURCETABLE";
  private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?(\\w[\\w-]*)");

  private final NtripExchange exchange;
  private final PeerConnection connection;
  private final boolean inVersion1;
  private final long start;
  private final long declaredLength;
  private final String contentType;
  private ByteArrayOutputStream body = new ByteArrayOutputStream();
  private boolean awaitsLastChunk;
  private int lines;
  private int lineBytes;

  /** How much of the last line the current line has matched, or -1 if it is another. */
  private int matched;

  TableReader(NtripExchange exchange, @Nullable HeaderBlock head) {
    this.exchange = exchange;
    connection = exchange.connection;
    start = connection.loop.now();
    Optional<HeaderBlock> headers = Optional.ofNullable(head);
    inVersion1 = head == null || !head.startLine().regionMatches(true, 0, "HTTP", 0, 4);
    awaitsLastChunk = head != null && head.isChunked();
    contentType = headers.flatMap(h -> h.header("Content-Type")).orElse("");
    declaredLength =
        headers
            .flatMap(h -> h.header("Content-Length"))
            .filter(length -> length.matches("\\d{1,18}") && !awaitsLastChunk)
            .map(Long::parseLong)
            .orElse(-1L);
  }

  @Override
  public void handlerAdded(ChannelHandlerContext ctx) {
    exchange.tableBegins(inVersion1);
    watch();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext ctx, ByteBuf data) {
    if (connection.isOver()) {
      return;
    }
    int stop = data.forEachByte(this::goesOn);
    int length = stop < 0 ? data.readableBytes() : stop + 1 - data.readerIndex();
    if (body.size() + length > MAX_BYTES) {
      connection.fail(Kind.TOO_LARGE, "the sourcetable is larger than 8 MiB");
    } else if (lines > MAX_LINES) {
      connection.fail(Kind.TOO_LARGE, "the sourcetable has more than " + MAX_LINES + " lines");
    } else if (lineBytes > MAX_LINE_BYTES) {
      connection.fail(Kind.TOO_LARGE, "a line of the sourcetable is longer than 64 KiB");
    } else if (connection.loop.now() - start > MAX_TIME.toNanos()) {
      connection.fail(Kind.TIMEOUT, "the sourcetable takes longer than 2 minutes");
    } else {
      body.writeBytes(ByteBufUtil.getBytes(data, data.readerIndex(), length));
      if (stop >= 0) {
        finish();
      } else {
        watch();
      }
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
    if (event == ChunkedBodyDecoder.Event.END) {
      finish();
    }
    awaitsLastChunk &= event != ChunkedBodyDecoder.Event.NOT_CHUNKED;
  }

  @Override
  public void channelInactive(ChannelHandlerContext ctx) {
    if (awaitsLastChunk || body.size() < declaredLength) {
      connection.fail(Kind.DISCONNECTED, "the sourcetable was cut off");
    } else {
      finish();
    }
    ctx.fireChannelInactive();
  }

  private void watch() {
    if (declaredLength >= 0 && body.size() >= declaredLength) {
      connection.watch(AFTER_LENGTH, this::finish);
    } else {
      connection.watch(connection.loop.times.connectTimeout(), "the sourcetable has stalled");
    }
  }

  /** Takes the next byte, and tells whether neither the end nor a limit has come with it. */
  private boolean goesOn(byte next) {
    if (next == '\n' || next == '\r') {
      matched = 0;
      lineBytes = 0;
      return true;
    }
    lines += lineBytes++ == 0 ? 1 : 0;
    if (matched >= 0) {
      matched = Character.toUpperCase(next & 0xFF) == LAST_LINE.charAt(matched) ? matched + 1 : -1;
    }
    return matched < LAST_LINE.length() && lines <= MAX_LINES && lineBytes <= MAX_LINE_BYTES;
  }

  private void finish() {
    if (connection.isOver()) {
      return;
    }
    Matcher named = CHARSET.matcher(contentType);
    Charset charset =
        named.find() && Charset.isSupported(named.group(1))
            ? Charset.forName(named.group(1))
            : StandardCharsets.UTF_8;
    byte[] bytes = body.toByteArray();
    body = new ByteArrayOutputStream(0); // Makes room for the records.
    // A table that is declared as UTF-8 may still hold a source's line in ISO-8859-1.
    Sourcetable table =
        charset.equals(StandardCharsets.UTF_8)
            ? Sourcetable.parse(bytes)
            : Sourcetable.parse(new String(bytes, charset));
    if (table.entries().isEmpty() && matched < LAST_LINE.length()) {
      connection.fail(Kind.BAD_REPLY, "the reply holds no sourcetable; check host and port");
    } else {
      exchange.table(table);
    }
  }
}
