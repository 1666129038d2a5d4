package dev.bitcast.client.internal.ntrip;

import dev.bitcast.client.internal.net.AddressRotation;
import dev.bitcast.client.internal.net.Endpoint;
import dev.bitcast.client.internal.net.Failures;
import dev.bitcast.client.internal.net.LinkFailure;
import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.client.internal.net.SocketOpener;
import dev.bitcast.client.internal.net.Url;
import dev.bitcast.client.internal.ntrip.NtripExchange.Answer;
import dev.bitcast.client.internal.ntrip.NtripExchange.Request;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.ntrip.Sourcetable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Connects to one caster, and remembers from try to try where and how to ask it. */
public final class CasterConnector implements Endpoint.Opener {
  private final LinkLoop loop;
  private final NtripEndpoint endpoint;
  private final Request request;
  private final Supplier<@Nullable Gga> position;
  private final AddressRotation addresses;
  private final TlsAdvice tlsAdvice;
  private VersionChoice versions;
  private boolean triedBothVersions;
  private boolean repeatedAddress;
  private boolean tunnel = true;
  private boolean triedBothRoutes;
  private boolean askedForTable;
  private @Nullable LinkFailure mountpointAdvice;

  CasterConnector(
      LinkLoop loop, NtripEndpoint endpoint, Request request, Supplier<@Nullable Gga> position) {
    this.loop = loop;
    this.endpoint = endpoint;
    this.request = request;
    this.position = position;
    addresses = new AddressRotation(loop);
    tlsAdvice = new TlsAdvice(endpoint.tcp(), request == Request.UPLOAD);
    boolean isFree =
        endpoint.version() == NtripEndpoint.ANY_VERSION
            && (request != Request.UPLOAD || endpoint.tcp().url().login().fitsSourceLine());
    versions = new VersionChoice(endpoint.version() == 1 ? 1 : 2, isFree);
  }

  /** Asks once for the table, on the event loop. */
  public static void fetchSourcetable(
      LinkLoop loop,
      NtripEndpoint endpoint,
      Consumer<Sourcetable> onTable,
      Consumer<LinkFailure> failed) {
    new CasterConnector(loop, endpoint, Request.TABLE, () -> null)
        .ask(stream -> {}, onTable, failed);
  }

  @Override
  public void open(Consumer<PeerConnection> accepted, Consumer<LinkFailure> failed) {
    ask(accepted, table -> {}, failure -> addNearestNames(failure, failed));
  }

  private void ask(
      Consumer<PeerConnection> onStream,
      Consumer<Sourcetable> onTable,
      Consumer<LinkFailure> failed) {
    PeerConnection connection = new PeerConnection(loop, endpoint.tcp(), failed);
    NtripExchange exchange =
        new NtripExchange(
            connection,
            endpoint,
            request,
            versions.version() == 1,
            () -> onStream.accept(connection),
            onTable);
    connection.onFailure(
        failure -> ended(exchange, failure, () -> ask(onStream, onTable, failed), failed));
    Url forwarder = tunnel ? null : endpoint.tcp().proxy();
    Runnable send = () -> exchange.send(forwarder, position.get());
    new SocketOpener(connection, endpoint.tcp(), addresses, tunnel, send).open();
  }

  private void ended(
      NtripExchange exchange, LinkFailure failure, Runnable again, Consumer<LinkFailure> failed) {
    askedForTable &= !exchange.connection.carriedData();
    addresses.ended(exchange.connection);
    LinkFailure advised = tlsAdvice.addTo(failure, exchange);
    Answer answer = exchange.answer();
    boolean changedVersion = versions.learn(exchange, failure.kind(), !addresses.hasUntried());
    boolean misunderstood = answer == Answer.NOT_UNDERSTOOD || answer == Answer.WEB_PAGE;
    // An address that answers gets both versions before the next has its turn.
    repeatedAddress = changedVersion && misunderstood && !repeatedAddress;
    if (repeatedAddress) {
      addresses.repeat();
    }
    // One time only, as casters ban the hasty.
    boolean atOnce =
        changedVersion
            && !triedBothVersions
            && answer != Answer.REFUSED
            && failure.kind() != Kind.TIMEOUT;
    triedBothVersions |= changedVersion;
    // Another address is another machine, and those who ask only once would never get to it.
    boolean ignored = answer == Answer.NONE || answer == Answer.NOT_ASKED;
    boolean elsewhere = ignored && exchange.connection.wasOpened() && addresses.hasUntried();
    if (changeRoute(failure) || atOnce || elsewhere) {
      again.run();
    } else if (changedVersion && misunderstood && !versions.wasAnswered()) {
      // The login may be right in the version that is yet to be answered.
      failed.accept(advised.suggestingMistake(false));
    } else {
      failed.accept(advised);
    }
  }

  /** Many proxies tunnel only to port 443, yet forward a GET. Returns whether to retry at once. */
  private boolean changeRoute(LinkFailure failure) {
    boolean canForward = request != Request.UPLOAD && endpoint.tcp().tls() == null;
    if (failure.kind() != Kind.PROXY_REFUSED || !canForward) {
      return false;
    }
    tunnel = !tunnel;
    boolean atOnce = !triedBothRoutes;
    triedBothRoutes = true;
    return atOnce;
  }

  /** Version 2 refuses without a table, so it is fetched, once until the stream has worked. */
  private void addNearestNames(LinkFailure failure, Consumer<LinkFailure> failed) {
    if (failure.kind() != Kind.UNKNOWN_MOUNTPOINT
        || failure.sourcetable().isPresent()
        || request != Request.DOWNLOAD) {
      failed.accept(failure);
    } else if (askedForTable) {
      failed.accept(mountpointAdvice != null ? mountpointAdvice : failure);
    } else {
      askedForTable = true;
      mountpointAdvice = null;
      CasterConnector lister = new CasterConnector(loop, endpoint, Request.TABLE, () -> null);
      lister.versions = new VersionChoice(versions.version(), false);
      lister.tunnel = tunnel;
      lister.ask(
          stream -> {},
          table -> {
            LinkFailure advice = Failures.unknownMountpoint(endpoint.tcp(), table);
            mountpointAdvice = advice;
            failed.accept(advice);
          },
          noTable -> failed.accept(failure));
    }
  }
}
