package dev.bitcast.client.internal.ntrip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.ntrip.internal.HeaderBlock;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a web page from a stream, and collects its words for the message. */
final class PageReader extends SimpleChannelInboundHandler<ByteBuf> {
  private static final int MAX_BYTES = 64 << 10;

  /** A server that keeps the connection open does not get longer for its page. */
  private static final Duration MAX_TIME = Duration.ofSeconds(1);

  private static final String BLANK = "(\u00EF\u00BB\u00BF)?\\s*";

  /** Receivers start replies with the same sign, as in {@code <OK}, so the tags are named. */
  private static final String TAG =
      "<(!doctype|!--|\\?xml|html|head|body|title|meta|link|style|script|h[1-6]|center|div|span"
          + "|pre|font|table|form|(p|b|br|hr|a)[\\s/>])";

  private static final Pattern MARKUP = Pattern.compile("(?i)" + BLANK + TAG);

  /** Six characters of text, in ASCII or UTF-8, that do not start NMEA or a receiver's log. */
  private static final Pattern WORDS =
      Pattern.compile(
          "(?i)"
              + BLANK
              + "("
              + TAG
              + "|(?![$!#%\\s])([\\s!-~]|[\u00C2-\u00F4][\u0080-\u00BF]{1,3}){6})");

  private static final Pattern SHORT_WORDS = Pattern.compile("(?i)" + BLANK + "[a-z{]");
  private static final Pattern END = Pattern.compile("(?i)</html>");

  /** What is not shown, each to its end or that of the text, so that no search fails slowly. */
  private static final Pattern HIDDEN =
      Pattern.compile("(?is)<(script|style)\\b.*?(</\\1>|\\z)|<!--.*?(-->|\\z)|<[^>]*+(>|\\z)");

  private final NtripExchange exchange;
  private final StringBuilder page = new StringBuilder();

  PageReader(NtripExchange exchange) {
    this.exchange = exchange;
  }

  /** Tells whether headers announce something to be read by people rather than a stream. */
  static boolean isDeclared(@Nullable HeaderBlock head) {
    String type = head == null ? "" : head.header("Content-Type").orElse("");
    return type.matches("(?is)(text/html|application/(xhtml|json)).*")
        || (type.matches("(?is)(text/.*)?") && length(head) > 0);
  }

  /** Returns a matcher that looks at the start of a body if that is a page. */
  static Matcher start(@Nullable HeaderBlock head, String body) {
    if (!isDeclared(head)) {
      return MARKUP.matcher(body);
    }
    long length = length(head);
    return (length > 0 && length < 8 ? SHORT_WORDS : WORDS).matcher(body);
  }

  private static long length(@Nullable HeaderBlock head) {
    String length = head == null ? "" : head.header("Content-Length").orElse("");
    return length.matches("\\d{1,6}") ? Long.parseLong(length) : 0;
  }

  @Override
  public void handlerAdded(ChannelHandlerContext ctx) {
    exchange.connection.watch(MAX_TIME, this::finish);
    // The peer closes after its page, and a write to it must not get in first with another cause.
    exchange.connection.explainFailureBy(() -> exchange.webPageFailure(words()));
  }

  @Override
  protected void channelRead0(ChannelHandlerContext ctx, ByteBuf data) {
    int searchFrom = Math.max(0, page.length() - END.pattern().length());
    int length = Math.min(data.readableBytes(), MAX_BYTES - page.length());
    page.append(data.toString(data.readerIndex(), length, ISO_8859_1));
    Matcher end = END.matcher(page);
    boolean isWhole = end.find(searchFrom);
    if (isWhole) {
      page.setLength(end.end());
    }
    if (isWhole || page.length() == MAX_BYTES) {
      finish();
    }
  }

  private void finish() {
    exchange.connection.fail(exchange.webPageFailure(words()));
  }

  private String words() {
    String text = new String(page.toString().getBytes(ISO_8859_1), UTF_8);
    return HIDDEN
        .matcher(text)
        .replaceAll(" ")
        .replace("&nbsp;", " ")
        .replace("&quot;", "\"")
        .replace("&#39;", "'")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&")
        .replaceAll("\\s+", " ");
  }
}
