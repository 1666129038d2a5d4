package dev.bitcast.client.internal.ntrip;

import dev.bitcast.client.internal.net.Failures;
import dev.bitcast.client.internal.net.LinkFailure;
import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.client.internal.net.Url;
import dev.bitcast.client.internal.net.UrlLogin;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.StreamEntry;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One NTRIP request, and what each answer to it means. */
public final class NtripExchange {
  public enum Request {
    DOWNLOAD,
    UPLOAD,
    TABLE
  }

  /** What came back, which tells whether the other version is worth a try. */
  enum Answer {
    NOT_ASKED,
    NONE,
    NOT_UNDERSTOOD,
    WEB_PAGE,
    REFUSED,
    ACCEPTED
  }

  final PeerConnection connection;
  private final NtripEndpoint caster;
  private final Request request;
  private final boolean version1;
  private final Runnable onStream;
  private final Consumer<Sourcetable> onTable;
  private Answer answer = Answer.NOT_ASKED;
  private boolean answeredInVersion1;

  public NtripExchange(
      PeerConnection connection,
      NtripEndpoint caster,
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
  public void send(@Nullable Url forwarder, @Nullable Gga position) {
    answer = Answer.NONE;
    connection.add(new ReplyDecoder(this));
    connection.send(uploads() && version1 ? sourceRequest() : httpRequest(forwarder, position));
  }

  Answer answer() {
    return answer;
  }

  /** Tells whether a refusal had a form that only NTRIP 1 knows. */
  boolean refusedInVersion1() {
    return answeredInVersion1;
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
  void tableBegins(boolean inVersion1) {
    answeredInVersion1 = inVersion1;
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
    UrlLogin account = caster.tcp().url().login();
    Kind kind = code == 0 ? kindOfText(line) : kindOfCode(code);
    // Version 1 has no user name, so a source without one may belong there.
    boolean otherVersionMayWork =
        code == 0
            || code == 400
            || code == 405
            || code == 501
            || code == 505
            || (uploads() && code == 401 && account.user().isEmpty());
    answeredInVersion1 = line.matches("(?is)(ERROR|ICY|SOURCETABLE).*");
    answer = otherVersionMayWork ? Answer.NOT_UNDERSTOOD : Answer.REFUSED;
    String problem =
        switch (kind) {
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
    connection.fail(kind, problem + " (" + caster.tcp().quote(line) + ")");
  }

  void redirected(String location) {
    answer = Answer.REFUSED;
    // Following it would hand the password to a host that the user never named.
    connection.fail(
        Kind.REFUSED,
        "the caster redirects to "
            + caster.tcp().quote(location)
            + "; use that address if you trust it");
  }

  /** Casters tell of a ban in this way, and so do networks that want a login. */
  LinkFailure webPageFailure(String text) {
    answer = Answer.WEB_PAGE;
    String quoted = caster.tcp().quote(text);
    return new LinkFailure(
        Kind.REFUSED,
        caster.name()
            + ": the reply is a web page"
            + (quoted.isEmpty() ? "" : " that says '" + quoted + "'")
            + "; check the port, and whether the network wants a login");
  }

  void notNtrip(boolean isRtcm) {
    answer = Answer.REFUSED;
    connection.fail(
        Kind.BAD_REPLY,
        isRtcm
            ? "this port sends RTCM 3 unasked; use tcp://"
            : "the reply is not NTRIP; for TLS use ntrips://, and for a plain stream tcp://");
  }

  private Kind kindOfCode(int code) {
    return switch (code) {
      case 401, 402, 403 -> Kind.UNAUTHORIZED;
      case 404 -> wantsTable() ? Kind.REFUSED : Kind.UNKNOWN_MOUNTPOINT;
      case 407 -> Kind.PROXY_REFUSED;
      case 409 -> uploads() ? Kind.MOUNTPOINT_TAKEN : Kind.REFUSED;
      default -> Kind.REFUSED;
    };
  }

  private Kind kindOfText(String line) {
    String text = line.toLowerCase(Locale.ROOT);
    if (!text.startsWith("error")) {
      return Kind.BAD_REPLY;
    }
    if (text.contains("password") || text.contains("auth")) {
      return Kind.UNAUTHORIZED;
    }
    if (text.contains("taken") || text.contains("in use") || text.contains("already")) {
      return uploads() ? Kind.MOUNTPOINT_TAKEN : Kind.UNKNOWN_MOUNTPOINT;
    }
    return text.contains("mount") ? Kind.UNKNOWN_MOUNTPOINT : Kind.REFUSED;
  }

  private String sourceRequest() {
    Url url = caster.tcp().url();
    return "SOURCE "
        + url.login().password()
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
    text.append(url.login().header("Authorization"));
    text.append(forwarder == null ? "" : forwarder.login().header("Proxy-Authorization"));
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
    return name + ": " + UrlLogin.toWire(fields) + "\r\n";
  }
}
