package dev.bitcast.client;

import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.StreamEntry;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One NTRIP request, and what each answer to it means. */
final class Handshake {
  enum Request {
    DOWNLOAD,
    UPLOAD,
    TABLE
  }

  /** What came back, which tells whether the other version is worth a try. */
  enum Answer {
    NOT_ASKED,
    NONE,
    NOT_UNDERSTOOD,
    REFUSED,
    ACCEPTED
  }

  final Connection connection;
  private final Endpoint.Ntrip caster;
  private final Request request;
  private final boolean version1;
  private final Runnable onStream;
  private final Consumer<Sourcetable> onTable;
  private Answer answer = Answer.NOT_ASKED;

  Handshake(
      Connection connection,
      Endpoint.Ntrip caster,
      Request request,
      boolean version1,
      Runnable onStream,
      Consumer<Sourcetable> onTable) {
    this.connection = connection;
    this.caster = caster;
    this.request = request;
    this.version1 = version1;
    this.onStream = onStream;
    this.onTable = onTable;
  }

  /** Sends the request; {@code forwarder} is a proxy that takes it in place of the caster. */
  void send(@Nullable Url forwarder, @Nullable Gga position) {
    answer = Answer.NONE;
    connection.add(new ReplyDecoder(this));
    Dialer.send(
        connection, uploads() && version1 ? sourceRequest() : httpRequest(forwarder, position));
  }

  Answer answer() {
    return answer;
  }

  boolean uploads() {
    return request == Request.UPLOAD;
  }

  boolean wantsTable() {
    return request == Request.TABLE;
  }

  /** A caster that answers a POST in version 1 would pass chunk sizes on as data. */
  void accepted(boolean inHttp) {
    if (answer == Answer.ACCEPTED) {
      return;
    }
    answer = Answer.ACCEPTED;
    if (uploads() && inHttp && !version1) {
      connection.add(new ChunkEncoder());
    }
    if (!wantsTable()) {
      connection.unwatch();
      onStream.run();
    }
  }

  /** A table is an answer even if it is cut off later. */
  void tableBegins() {
    answer = uploads() ? Answer.NOT_UNDERSTOOD : Answer.REFUSED;
  }

  void table(Sourcetable table) {
    if (wantsTable()) {
      connection.close();
      onTable.accept(table);
    } else {
      connection.fail(Failures.unknownMountpoint(caster.tcp(), table));
    }
  }

  /** Takes a status line, with code 0 if it has none, as with "ERROR - Bad Password". */
  void refused(int code, String line) {
    Credentials account = caster.tcp().url().credentials();
    Reason reason = code == 0 ? reasonOfText(line) : reasonOfCode(code);
    // Version 1 has no user name, so a source without one may belong there.
    boolean otherVersionMayWork =
        code == 0
            || code == 400
            || code == 405
            || code == 501
            || code == 505
            || (uploads() && code == 401 && account.user().isEmpty());
    answer = otherVersionMayWork ? Answer.NOT_UNDERSTOOD : Answer.REFUSED;
    String problem =
        switch (reason) {
          case UNAUTHORIZED ->
              account.isEmpty()
                  ? "the caster wants a user name and password"
                  : "the caster refuses the account; check the user name, the password and their rights";
          case UNKNOWN_MOUNTPOINT -> "the mountpoint is not available; check its name";
          case MOUNTPOINT_TAKEN ->
              "the mountpoint is in use or not allowed; check its name, and stop any other source";
          case PROXY_REFUSED -> "the proxy wants a valid user name and password";
          case BAD_REPLY ->
              "this is no NTRIP caster; check the port, or use tcp:// for a plain stream";
          default -> "the caster refuses";
        };
    connection.fail(reason, problem + " (" + caster.tcp().quote(line) + ")");
  }

  void redirected(String location) {
    answer = Answer.REFUSED;
    // Following it would hand the password to a host that the user never named.
    connection.fail(
        Reason.REFUSED,
        "the caster redirects to "
            + caster.tcp().quote(location)
            + "; use that address if you trust it");
  }

  void webPage() {
    answer = Answer.NOT_UNDERSTOOD;
    connection.fail(
        Reason.BAD_REPLY,
        "the reply is a web page; check the port, and whether the network wants a login");
  }

  void notNtrip(boolean isRtcm) {
    answer = Answer.REFUSED;
    connection.fail(
        Reason.BAD_REPLY,
        isRtcm
            ? "this port sends RTCM 3 unasked; use tcp://"
            : "the reply is not NTRIP; for TLS use ntrips://, and for a plain stream tcp://");
  }

  private Reason reasonOfCode(int code) {
    return switch (code) {
      case 401, 402, 403 -> Reason.UNAUTHORIZED;
      case 404 -> wantsTable() ? Reason.REFUSED : Reason.UNKNOWN_MOUNTPOINT;
      case 407 -> Reason.PROXY_REFUSED;
      case 409 -> uploads() ? Reason.MOUNTPOINT_TAKEN : Reason.REFUSED;
      default -> Reason.REFUSED;
    };
  }

  private Reason reasonOfText(String line) {
    String text = line.toLowerCase(Locale.ROOT);
    if (!text.startsWith("error")) {
      return Reason.BAD_REPLY;
    }
    if (text.contains("password") || text.contains("auth")) {
      return Reason.UNAUTHORIZED;
    }
    if (text.contains("taken") || text.contains("in use") || text.contains("already")) {
      return uploads() ? Reason.MOUNTPOINT_TAKEN : Reason.UNKNOWN_MOUNTPOINT;
    }
    return text.contains("mount") ? Reason.UNKNOWN_MOUNTPOINT : Reason.REFUSED;
  }

  private String sourceRequest() {
    Url url = caster.tcp().url();
    return "SOURCE "
        + url.credentials().password()
        + " "
        + url.target()
        + "\r\n"
        + "Source-Agent: NTRIP "
        + caster.product()
        + "\r\n"
        + entryHeader("STR")
        + "\r\n";
  }

  private String httpRequest(@Nullable Url forwarder, @Nullable Gga position) {
    Url url = caster.tcp().url();
    // With no mountpoint, a query is a filter for the table.
    String target = wantsTable() && !url.path().isEmpty() ? "/" : url.target();
    StringBuilder text = new StringBuilder(uploads() ? "POST " : "GET ");
    text.append(forwarder == null ? "" : "http://" + url.authority()).append(target);
    text.append(version1 ? " HTTP/1.0\r\n" : " HTTP/1.1\r\n");
    text.append("Host: ").append(url.authority()).append("\r\n");
    text.append(version1 ? "" : "Ntrip-Version: Ntrip/2.0\r\n");
    text.append("User-Agent: NTRIP ").append(caster.product()).append("\r\n");
    text.append(url.credentials().header("Authorization"));
    text.append(forwarder == null ? "" : forwarder.credentials().header("Proxy-Authorization"));
    if (position != null && !version1) {
      text.append("Ntrip-GGA: ").append(position.sentence()).append("\r\n");
    }
    if (uploads()) {
      text.append(entryHeader("Ntrip-STR"));
      text.append("Content-Type: gnss/data\r\nTransfer-Encoding: chunked\r\n");
    }
    return text.append("Connection: close\r\n\r\n").toString();
  }

  private String entryHeader(String name) {
    StreamEntry entry = caster.entry();
    if (entry == null) {
      return "";
    }
    // The header starts at the identifier, as type and mountpoint are known.
    String fields = entry.toBuilder().build().line().split(";", 3)[2];
    return name + ": " + Credentials.toWire(fields) + "\r\n";
  }
}
