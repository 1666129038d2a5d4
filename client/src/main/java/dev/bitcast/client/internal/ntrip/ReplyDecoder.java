package dev.bitcast.client.internal.ntrip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.client.internal.net.SocketOpener;
import dev.bitcast.ntrip.ChunkedBodyDecoder;
import dev.bitcast.ntrip.internal.HeaderBlock;
import dev.bitcast.ntrip.internal.HeaderBlockReader;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a caster's reply in any dialect, tells its {@link NtripExchange} what it means, and passes
 * on the body. It judges by the bytes rather than by what was asked, and the same at any read
 * split.
 */
final class ReplyDecoder extends ByteToMessageDecoder {
  private static final int MAX_HEADER_BYTES = SocketOpener.MAX_HEADER_BYTES;
  private static final int MAX_REPLIES = 4;
  private static final int LOOKAHEAD = 1024;
  private static final int RTCM_PREAMBLE = 0xD3;

  /** How long the start of a stream is held back while it could still turn out to be text. */
  private static final Duration DOUBT = Duration.ofSeconds(1);

  private static final Pattern ICY = text("[\r\n]*ICY +200 +OK");
  private static final Pattern BARE_OK = text("[\r\n]*OK");
  private static final Pattern ICY_LINE_END = text(" *\r?\n");
  private static final Pattern ICY_HEADER = text("[a-z][\\w-]{0,39}:[\t -~\u0080-\u00FF]*\r?\n");
  private static final Pattern BLANK_LINE = text("\r?\n");
  private static final Pattern NUL = text("\0");
  private static final Pattern NEXT_REPLY =
      text("[\r\n]*(HTTP/1\\.[01] |ICY \\d|SOURCETABLE \\d|ERROR - )");
  private static final Pattern TABLE =
      text("(\u00EF\u00BB\u00BF)?\\s*(STR;|CAS;|NET;|ENDSOURCETABLE)");
  private static final Pattern CHUNK_SIZE = text("\\p{XDigit}+[^\n]*\n");
  private static final Pattern STATUS = text("(HTTP(?:/\\S+)?|ICY|SOURCETABLE) +(\\d{3})\\b");

  private enum State {
    STATUS,
    HEADERS,
    ICY_LINE_END,
    ICY_HEADERS,
    ICY_NUL,
    BODY_START,
    AFTER_UPLOAD_REPLY,
    PASS,
    DISCARD
  }

  private final NtripExchange exchange;
  private State state;
  private HeaderBlockReader reader = newReader();
  private @Nullable HeaderBlock head;
  private @Nullable Future<?> doubtTimer;
  private @Nullable Future<?> pageTimer;
  private boolean decideNow;
  private boolean icyChunked;
  private int icyBytes;
  private int replies = 1;

  ReplyDecoder(NtripExchange exchange) {
    this.exchange = exchange;
    state = State.STATUS;
  }

  /** Continues behind a chunk decoder. */
  private ReplyDecoder(ReplyDecoder outer) {
    exchange = outer.exchange;
    head = outer.head;
    replies = outer.replies;
    state = State.BODY_START;
  }

  @Override
  protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    // A step that only changes the state must not end the loop, or the bytes wait for more.
    State before;
    do {
      if (exchange.connection.isOver() && state != State.PASS) {
        state = State.DISCARD;
      }
      before = state;
      switch (state) {
        case STATUS -> readStatus(in);
        case HEADERS -> readHeaders(ctx, in);
        case ICY_LINE_END -> skipOptional(ctx, in, ICY_LINE_END, State.ICY_HEADERS);
        case ICY_HEADERS -> readIcyHeader(ctx, in);
        case ICY_NUL -> skipOptional(ctx, in, NUL, State.BODY_START);
        case BODY_START -> startBody(ctx, in);
        case AFTER_UPLOAD_REPLY -> checkUploadReply(ctx, in);
        case PASS -> passOn(in, out);
        case DISCARD -> in.skipBytes(in.readableBytes());
      }
    } while (state != before);
  }

  @Override
  protected void decodeLast(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    decideNow = true;
    decode(ctx, in, out);
    refuseEmptyPage();
  }

  private void refuseEmptyPage() {
    if (pageTimer != null && awaitsBody()) {
      exchange.connection.fail(exchange.webPageFailure(""));
    }
  }

  private boolean awaitsBody() {
    return !exchange.connection.isOver()
        && (state == State.BODY_START || state == State.AFTER_UPLOAD_REPLY);
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext ctx, Object event) throws Exception {
    if (event == ChunkedBodyDecoder.Event.END) {
      decide(ctx);
      refuseEmptyPage();
    }
    super.userEventTriggered(ctx, event);
  }

  @Override
  protected void handlerRemoved0(ChannelHandlerContext ctx) {
    stopDoubting();
    if (pageTimer != null) {
      pageTimer.cancel(false);
    }
  }

  private void readStatus(ByteBuf in) {
    String start = peek(in);
    Matcher icy = ICY.matcher(start);
    if (icy.lookingAt()) {
      in.skipBytes(icy.end());
      acceptIcy();
      return;
    }
    if (exchange.uploads() && BARE_OK.matcher(start).lookingAt()) {
      acceptIcy();
      return;
    }
    String text = start.stripLeading();
    int end = text.indexOf('\n');
    if (!text.isEmpty() && (text.charAt(0) < ' ' || text.charAt(0) > '~')) {
      exchange.notNtrip(text.charAt(0) == RTCM_PREAMBLE);
    } else if (end < 0 && start.length() == LOOKAHEAD) {
      throw new TooLongFrameException("the status line is longer than " + LOOKAHEAD + " bytes");
    } else if (end >= 0 || (decideNow && !text.isEmpty())) {
      judgeStatus(end < 0 ? text : text.substring(0, end).strip());
    }
  }

  private void judgeStatus(String line) {
    Matcher status = STATUS.matcher(line);
    int code = status.lookingAt() ? Integer.parseInt(status.group(2)) : 0;
    if (code >= 100 && code < 400) {
      reader = newReader();
      state = State.HEADERS;
    } else if (TABLE.matcher(line).lookingAt()) {
      state = State.BODY_START;
    } else {
      exchange.refused(code, line);
    }
  }

  private void expectAnotherReply() {
    if (++replies > MAX_REPLIES) {
      throw new TooLongFrameException("more than " + MAX_REPLIES + " replies to one request");
    }
    state = State.STATUS;
  }

  private void acceptIcy() {
    head = null;
    state = exchange.uploads() ? State.DISCARD : State.ICY_LINE_END;
    exchange.accepted(false);
  }

  private void readHeaders(ChannelHandlerContext ctx, ByteBuf in) {
    HeaderBlock block = reader.read(in);
    if (block == null && (decideNow || startsBody(peek(in)))) {
      block = reader.partial();
    }
    if (block == null) {
      return;
    }
    head = block;
    Matcher status = STATUS.matcher(block.startLine());
    int code = status.lookingAt() ? Integer.parseInt(status.group(2)) : 0;
    if (code < 200) {
      expectAnotherReply();
    } else if (code >= 300) {
      exchange.redirected(block.header("Location").orElse("an address that it does not name"));
    } else if (exchange.uploads() && !declaresTable()) {
      state = State.AFTER_UPLOAD_REPLY;
      acceptUnlessPage(!status.group(1).equalsIgnoreCase("ICY"));
    } else {
      if (!declaresTable() && !block.isChunked()) {
        acceptUnlessPage(true);
      }
      endHeaders(ctx, block.isChunked());
    }
  }

  /** Some casters label a stream as a page, so such a reply counts once no text has followed. */
  private void acceptUnlessPage(boolean inHttp) {
    if (!PageReader.isDeclared(head) || exchange.wantsTable()) {
      exchange.accepted(inHttp);
      return;
    }
    pageTimer =
        exchange.connection.loop.schedule(
            DOUBT,
            () -> {
              pageTimer = null;
              if (awaitsBody()) {
                exchange.accepted(inHttp);
              }
            });
  }

  /** The acceptance of an upload has no body, but a page has. */
  private void checkUploadReply(ChannelHandlerContext ctx, ByteBuf in) {
    String start = peek(in);
    boolean chunked = head != null && head.isChunked();
    Matcher size = CHUNK_SIZE.matcher(start);
    boolean sized = chunked && size.lookingAt();
    Matcher page = PageReader.start(head, sized ? start.substring(size.end()) : start);
    if (chunked && !sized && size.hitEnd() && start.length() < LOOKAHEAD) {
      return;
    }
    if (page.lookingAt()) {
      startPage(ctx, chunked);
    } else if (!page.hitEnd() || start.length() == LOOKAHEAD) {
      state = State.DISCARD;
      exchange.accepted(true);
    }
  }

  private void startPage(ChannelHandlerContext ctx, boolean chunked) {
    state = State.PASS;
    ctx.pipeline().addAfter(ctx.name(), null, new PageReader(exchange));
    if (chunked) {
      ctx.pipeline().addAfter(ctx.name(), null, new ChunkedBodyDecoder());
    }
  }

  /** An ICY reply may or may not have headers, so only what has their exact shape is taken. */
  private void readIcyHeader(ChannelHandlerContext ctx, ByteBuf in) {
    String start = peek(in);
    Matcher header = ICY_HEADER.matcher(start);
    Matcher blank = BLANK_LINE.matcher(start);
    if (header.lookingAt()) {
      icyChunked |= header.group().matches("(?is)Transfer-Encoding:.*chunked.*");
      icyBytes += header.end();
      in.skipBytes(header.end());
      stopDoubting();
      if (icyBytes > MAX_HEADER_BYTES) {
        throw new TooLongFrameException(
            "the headers are longer than " + MAX_HEADER_BYTES + " bytes");
      }
    } else if (blank.lookingAt()) {
      in.skipBytes(blank.end());
      state = State.ICY_NUL;
      if (icyChunked) {
        endHeaders(ctx, true);
      }
    } else if (header.hitEnd() && start.length() == LOOKAHEAD) {
      throw new TooLongFrameException("a header is longer than " + LOOKAHEAD + " bytes");
    } else if (!inDoubt(ctx, start, header.hitEnd() || blank.hitEnd())) {
      state = State.BODY_START;
    }
  }

  private void skipOptional(ChannelHandlerContext ctx, ByteBuf in, Pattern filler, State next) {
    String start = peek(in);
    Matcher found = filler.matcher(start);
    if (found.lookingAt()) {
      in.skipBytes(found.end());
      state = next;
    } else if (!inDoubt(ctx, start, found.hitEnd())) {
      state = next;
    }
  }

  private void endHeaders(ChannelHandlerContext ctx, boolean chunked) {
    state = chunked ? State.PASS : State.BODY_START;
    if (chunked) {
      ReplyDecoder inner = new ReplyDecoder(this);
      ctx.pipeline().addAfter(ctx.name(), null, inner);
      ctx.pipeline().addAfter(ctx.name(), null, new ChunkedBodyDecoder());
      if (!declaresTable()) {
        inner.acceptUnlessPage(true);
      }
    }
  }

  private void startBody(ChannelHandlerContext ctx, ByteBuf in) {
    String start = peek(in);
    Matcher reply = NEXT_REPLY.matcher(start);
    Matcher table = TABLE.matcher(start);
    Matcher markup = PageReader.start(exchange.wantsTable() ? null : head, start);
    if (declaresTable() || table.lookingAt()) {
      startTable(ctx);
    } else if (reply.lookingAt()) {
      // A proxy has put its own reply in front.
      expectAnotherReply();
    } else if (markup.lookingAt() && (decideNow || !(table.hitEnd() || reply.hitEnd()))) {
      startPage(ctx, false);
    } else if (!inDoubt(ctx, start, reply.hitEnd() || table.hitEnd() || markup.hitEnd())) {
      if (!exchange.wantsTable()) {
        state = State.PASS;
        exchange.accepted(true);
      } else if (start.charAt(0) == RTCM_PREAMBLE) {
        exchange.notNtrip(true);
      } else {
        startTable(ctx);
      }
    }
  }

  private void startTable(ChannelHandlerContext ctx) {
    state = State.PASS;
    ctx.pipeline().addAfter(ctx.name(), null, new TableReader(exchange, head));
  }

  private boolean declaresTable() {
    return head != null
        && (head.header("Content-Type").orElse("").matches("(?is)gnss/sourcetable.*")
            || head.startLine().matches("(?is)SOURCETABLE.*"));
  }

  /** Tells whether to wait for more bytes, and sees to it that the wait ends. */
  private boolean inDoubt(ChannelHandlerContext ctx, String start, boolean couldStillMatch) {
    if (start.isEmpty()) {
      return true;
    }
    boolean waits = couldStillMatch && !decideNow && start.length() < LOOKAHEAD;
    stopDoubting();
    if (waits) {
      doubtTimer = exchange.connection.loop.schedule(DOUBT, () -> decide(ctx));
    }
    return waits;
  }

  private void decide(ChannelHandlerContext ctx) {
    if (state == State.STATUS || state == State.HEADERS) {
      return;
    }
    decideNow = true;
    try {
      channelRead(ctx, ctx.alloc().buffer(0));
    } catch (Exception e) {
      ctx.fireExceptionCaught(e);
    }
    decideNow = false;
  }

  private void stopDoubting() {
    if (doubtTimer != null) {
      doubtTimer.cancel(false);
      doubtTimer = null;
    }
  }

  private static void passOn(ByteBuf in, List<Object> out) {
    if (in.isReadable()) {
      out.add(in.readRetainedSlice(in.readableBytes()));
    }
  }

  private static HeaderBlockReader newReader() {
    return new HeaderBlockReader(MAX_HEADER_BYTES, ReplyDecoder::startsBody);
  }

  /** Tells a body that follows the headers without a blank line. */
  private static boolean startsBody(String line) {
    return line.startsWith("\u00D3") || TABLE.matcher(line).lookingAt();
  }

  private static String peek(ByteBuf in) {
    return in.toString(in.readerIndex(), Math.min(in.readableBytes(), LOOKAHEAD), ISO_8859_1);
  }

  private static Pattern text(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }
}
