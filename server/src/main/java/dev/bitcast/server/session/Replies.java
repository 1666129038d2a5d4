package dev.bitcast.server.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.server.page.TablePage;
import dev.bitcast.server.session.Request.Dialect;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Words the caster's replies. The caller owns each buffer. */
record Replies(Dialect dialect, Clock clock) {
  private static final String ICY = "ICY 200 OK\r\n\r\n";
  private static final String TEXT =
      "Content-Type: text/plain; charset=utf-8\r\nX-Content-Type-Options: nosniff\r\n";
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
          .withZone(ZoneOffset.UTC);

  static ByteBuf bytes(String text) {
    return Unpooled.wrappedBuffer(text.getBytes(UTF_8));
  }

  ByteBuf download(boolean chunked) {
    if (dialect == Dialect.NTRIP_1) {
      return bytes(ICY);
    }
    return bytes(
        head("HTTP/1.1 200 OK")
            + "Cache-Control: no-store, no-cache, max-age=0\r\nPragma: no-cache\r\n"
            + "Content-Type: gnss/data\r\nX-Content-Type-Options: nosniff\r\n"
            + (chunked ? "Transfer-Encoding: chunked\r\n\r\n" : "\r\n"));
  }

  ByteBuf upload(boolean expectsContinue) {
    if (dialect == Dialect.NTRIP_1) {
      return bytes(ICY);
    }
    String interim = expectsContinue ? "HTTP/1.1 100 Continue\r\n\r\n" : "";
    return bytes(interim + head("HTTP/1.1 200 OK") + "\r\n");
  }

  ByteBuf table(Sourcetable table) {
    String head =
        switch (dialect) {
          case NTRIP_1 -> head("SOURCETABLE 200 OK") + "Content-Type: text/plain\r\n";
          case NTRIP_2 ->
              head("HTTP/1.1 200 OK")
                  + "Ntrip-Flags: st_filter,st_match,st_strict\r\n"
                  + "Content-Type: gnss/sourcetable\r\n";
          case HTTP -> head("HTTP/1.1 200 OK") + TEXT;
        };
    return withBody(head, table.format());
  }

  ByteBuf page(Sourcetable table) {
    return withBody(
        head("HTTP/1.1 200 OK")
            + "Content-Type: text/html; charset=utf-8\r\nCache-Control: no-store\r\n"
            + ("Content-Security-Policy: " + TablePage.POLICY + "\r\n"),
        TablePage.of(table));
  }

  ByteBuf refusal(Refusal refusal, String mountpoint) {
    String head = head((dialect == Dialect.NTRIP_1 ? "HTTP/1.0 " : "HTTP/1.1 ") + refusal.status);
    if (refusal == Refusal.NO_LOGIN || refusal == Refusal.BAD_LOGIN) {
      String realm = MountpointNames.isValid(mountpoint) ? mountpoint : "";
      head += "WWW-Authenticate: Basic realm=\"/" + realm + "\"\r\n";
    }
    return withBody(head + TEXT, refusal.label() + "\r\n");
  }

  static ByteBuf sourceError(Refusal refusal) {
    return bytes("ERROR - " + refusal.sourceError + "\r\n");
  }

  private String head(String statusLine) {
    return statusLine
        + (dialect == Dialect.NTRIP_2 ? "\r\nNtrip-Version: Ntrip/2.0" : "")
        + "\r\nServer: NTRIP Bitcast/"
        + (dialect == Dialect.NTRIP_1 ? "1.0" : "2.0")
        + "\r\nDate: "
        + DATE.format(clock.instant())
        + "\r\nConnection: close\r\n";
  }

  private static ByteBuf withBody(String head, String body) {
    return bytes(head + "Content-Length: " + ByteBufUtil.utf8Bytes(body) + "\r\n\r\n" + body);
  }
}
