package dev.bitcast.client;

import dev.bitcast.client.Handshake.Answer;
import dev.bitcast.client.Handshake.Request;
import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.ntrip.Sourcetable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Connects to one caster, and remembers from try to try which form of request it takes. */
final class Caster {
  private final LinkContext context;
  private final Endpoint.Ntrip endpoint;
  private final Request request;
  private final Supplier<@Nullable Gga> position;
  private boolean version1;
  private boolean versionWorked;
  private boolean triedBothVersions;
  private boolean tunnel = true;
  private boolean triedBothRoutes;
  private @Nullable Handshake handshake;
  private boolean askedForTable;
  private @Nullable LinkException mountpointAdvice;

  Caster(
      LinkContext context,
      Endpoint.Ntrip endpoint,
      Request request,
      Supplier<@Nullable Gga> position) {
    this.context = context;
    this.endpoint = endpoint;
    this.request = request;
    this.position = position;
    version1 = endpoint.version() == NtripVersion.V1;
  }

  static CompletableFuture<Sourcetable> fetchSourcetable(
      Settings settings, Endpoint.Ntrip endpoint) {
    LinkContext context = new LinkContext(settings);
    CompletableFuture<Sourcetable> result = new CompletableFuture<>();
    var unused = result.whenComplete((table, failure) -> context.execute(context::close));
    Caster caster = new Caster(context, endpoint, Request.TABLE, () -> null);
    context.start(
        () -> caster.ask(stream -> {}, result::complete, result::completeExceptionally),
        () -> result.completeExceptionally(Failures.groupEnded(endpoint)));
    return result;
  }

  /** Calls {@code accepted} if the stream starts, and {@code failed} when it ends or does not. */
  void open(Consumer<Connection> accepted, Consumer<LinkException> failed) {
    ask(accepted, table -> {}, failure -> addNearestNames(failure, failed));
  }

  private void ask(
      Consumer<Connection> onStream,
      Consumer<Sourcetable> onTable,
      Consumer<LinkException> failed) {
    Connection connection =
        new Connection(
            context,
            endpoint.tcp(),
            failure -> {
              if (changeRoute(failure) || changeVersion(failure.reason())) {
                ask(onStream, onTable, failed);
              } else {
                failed.accept(withTlsAdvice(failure));
              }
            });
    connection.beforeFailure(() -> askedForTable &= !connection.carriedData());
    Handshake next =
        new Handshake(
            connection, endpoint, request, version1, () -> onStream.accept(connection), onTable);
    handshake = next;
    Url forwarder = tunnel ? null : endpoint.tcp().proxy();
    Dialer.dial(connection, endpoint.tcp(), tunnel, () -> next.send(forwarder, position.get()));
  }

  /** A port for TLS answers a plain request with nothing that could be recognised. */
  private LinkException withTlsAdvice(LinkException failure) {
    boolean unanswered = handshake != null && handshake.answer() == Answer.NONE && !versionWorked;
    return unanswered && failure.reason() == Reason.DISCONNECTED && endpoint.tcp().tls() == null
        ? new LinkException(
            failure.reason(),
            failure.getMessage() + " before any reply; if this port is for TLS, use ntrips://")
        : failure;
  }

  /** Many proxies tunnel only to port 443, yet forward a GET. Returns whether to retry at once. */
  private boolean changeRoute(LinkException failure) {
    boolean canForward = request != Request.UPLOAD && endpoint.tcp().tls() == null;
    if (failure.reason() != Reason.PROXY_REFUSED || !canForward) {
      return false;
    }
    tunnel = !tunnel;
    boolean atOnce = !triedBothRoutes;
    triedBothRoutes = true;
    return atOnce;
  }

  /** Returns whether to retry at once, which is done one time only, as casters ban the hasty. */
  private boolean changeVersion(Reason reason) {
    Answer answer = handshake == null ? Answer.NOT_ASKED : handshake.answer();
    versionWorked |= answer == Answer.ACCEPTED;
    boolean ignored =
        answer == Answer.NONE && (reason == Reason.DISCONNECTED || reason == Reason.TIMEOUT);
    boolean inDoubt = answer == Answer.NOT_UNDERSTOOD || (ignored && !versionWorked);
    boolean mayChange =
        endpoint.version() == NtripVersion.AUTO
            && (request != Request.UPLOAD || endpoint.tcp().url().credentials().fitsSourceLine());
    if (!inDoubt || !mayChange) {
      return false;
    }
    version1 = !version1;
    versionWorked = false;
    boolean atOnce = !triedBothVersions && reason != Reason.TIMEOUT;
    triedBothVersions = true;
    return atOnce;
  }

  /** Version 2 refuses without a table, so it is fetched, once until the stream has worked. */
  private void addNearestNames(LinkException failure, Consumer<LinkException> failed) {
    if (failure.reason() != Reason.UNKNOWN_MOUNTPOINT
        || failure.sourcetable().isPresent()
        || request != Request.DOWNLOAD) {
      failed.accept(failure);
    } else if (askedForTable) {
      failed.accept(mountpointAdvice != null ? mountpointAdvice : failure);
    } else {
      askedForTable = true;
      mountpointAdvice = null;
      Caster lister = new Caster(context, endpoint, Request.TABLE, () -> null);
      lister.version1 = version1;
      lister.tunnel = tunnel;
      lister.triedBothVersions = true;
      lister.ask(
          stream -> {},
          table -> {
            LinkException advice = Failures.unknownMountpoint(endpoint.tcp(), table);
            mountpointAdvice = advice;
            failed.accept(advice);
          },
          noTable -> failed.accept(failure));
    }
  }
}
