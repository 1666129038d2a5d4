package dev.bitcast.server.session;

import dev.bitcast.ntrip.ChunkedBodyDecoder;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.server.access.Credentials;
import dev.bitcast.server.access.LoginQuestion;
import dev.bitcast.server.access.LoginResult;
import dev.bitcast.server.access.PeerText;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Mountpoint.Nearest;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.server.config.Relay;
import dev.bitcast.server.config.Secret;
import dev.bitcast.server.session.Connection.Role;
import dev.bitcast.server.session.Request.Dialect;
import dev.bitcast.server.stream.Exchange.Claim;
import dev.bitcast.server.stream.Exchange.Denial;
import dev.bitcast.server.stream.Exchange.Publisher;
import dev.bitcast.server.stream.Inlet;
import dev.bitcast.server.stream.Outlet;
import dev.bitcast.server.table.TableFilter;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFutureListener;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides one request, on its connection's event loop. */
@SuppressWarnings("FutureReturnValueIgnored") // Failures go to the pipeline.
final class Admission {
  private final Worker worker;
  private final Services services;
  private final Handshake handshake;
  private final Connection connection;
  private final Request request;
  private final String mountpoint;
  private final Replies replies;

  Admission(Worker worker, Handshake handshake, Request request) {
    this.worker = worker;
    this.services = worker.services;
    this.handshake = handshake;
    this.connection = handshake.connection;
    this.request = request;
    this.mountpoint = request.mountpoint();
    this.replies = new Replies(request.dialect(), services.clock());
  }

  void decide() {
    connection.agent = request.agent();
    connection.upload = request.isUpload();
    if (!request.isUpload() && !request.method().equals("GET")) {
      refuse(request.method().matches("[A-Z_]+") ? Refusal.UNKNOWN_METHOD : Refusal.BAD_REQUEST);
      return;
    }
    // A SOURCE line with one word may have its password where the name should be.
    if (request.credentials() != null || !request.method().equals("SOURCE")) {
      connection.mountpoint = PeerText.printable(mountpoint);
    }
    if (request.isUpload()) {
      logIn(this::upload);
    } else if (mountpoint.isEmpty()) {
      sendTable();
    } else if (!services.catalog().isAvailable(mountpoint)) {
      refuse(Refusal.NO_MOUNTPOINT);
    } else if (services.configuration().mountpoint(mountpoint).open()) {
      download(null);
    } else {
      logIn(this::download);
    }
  }

  private void sendTable() {
    TableFilter filter;
    try {
      filter = TableFilter.parse(request.query());
    } catch (IllegalArgumentException nonsense) {
      refuse(Refusal.BAD_REQUEST);
      return;
    }
    Function<Sourcetable, ByteBuf> wording = request.wantsPage() ? replies::page : replies::table;
    withTable(wording.compose(filter::apply), reply -> handshake.finish("sourcetable sent", reply));
  }

  private void withTable(Function<Sourcetable, ByteBuf> wording, Consumer<ByteBuf> send) {
    try {
      unlessClosed(worker.tables.reply(wording), send);
    } catch (RejectedExecutionException busy) {
      refuse(Refusal.CASTER_FULL);
    }
  }

  private void logIn(Consumer<Account> proceed) {
    Credentials credentials = request.credentials();
    if (credentials == null) {
      refuse(Refusal.NO_LOGIN);
      return;
    }
    connection.user = PeerText.printable(Objects.requireNonNullElse(credentials.user(), ""));
    LoginQuestion login =
        new LoginQuestion(
            Objects.requireNonNullElse(credentials.user(), ""),
            credentials.password(),
            mountpoint,
            request.isUpload(),
            connection.address,
            connection.tls,
            connection.agent);
    handshake.checkingLogin(() -> refuse(Refusal.NOT_CHECKED));
    unlessClosed(
        services.logins().check(login, candidates(credentials), decider(credentials)),
        result -> {
          if (handshake.loginChecked()) {
            loggedIn(result, proceed);
          }
        });
  }

  private void loggedIn(LoginResult result, Consumer<Account> proceed) {
    // The file may have been reloaded during the hash.
    Account account = services.configuration().current(result.account());
    if (account == null) {
      Refusal refusal =
          switch (result.outcome()) {
            case ACCEPTED, WRONG -> Refusal.BAD_LOGIN;
            case FORBIDDEN -> Refusal.FORBIDDEN;
            case THROTTLED -> Refusal.THROTTLED;
            case NOT_CHECKED -> Refusal.NOT_CHECKED;
          };
      refuse(refusal, result.detail().isEmpty() ? refusal.explanation : result.detail());
      return;
    }
    connection.user =
        account.name().equals(Account.ANY_SOURCE) ? "" : PeerText.printable(account.name());
    Refusal unusable = Refusal.of(account, services.clock());
    if (unusable != null) {
      refuse(unusable);
    } else {
      proceed.accept(account);
    }
  }

  /** An account decides for its own name, so that nobody else can let a disabled one in. */
  private @Nullable Function<LoginQuestion, CompletableFuture<LoginResult>> decider(
      Credentials credentials) {
    Configuration configuration = services.configuration();
    boolean isAccount =
        credentials.user() != null && configuration.accounts().containsKey(credentials.user());
    return isAccount || !MountpointNames.isValid(mountpoint)
        ? null
        : services.outsideLogins().decider(configuration);
  }

  private List<Account> candidates(Credentials credentials) {
    Configuration configuration = services.configuration();
    if (credentials.user() == null) {
      return configuration.accounts().values().stream()
          .filter(account -> request.isUpload() && account.upload().contains(mountpoint))
          .toList();
    }
    return Stream.of(
            credentials.user(), request.isUpload() ? Account.ANY_SOURCE : credentials.user())
        .distinct()
        .map(configuration.accounts()::get)
        .filter(Objects::nonNull)
        .toList();
  }

  private void download(@Nullable Account account) {
    Configuration configuration = services.configuration();
    if (!configuration.mayDownload(account, mountpoint)) {
      refuse(Refusal.FORBIDDEN);
      return;
    }
    Nearest nearest = configuration.mountpoint(mountpoint).nearest();
    if (nearest != null && !configuration.mayReadABase(account, nearest)) {
      refuse(Refusal.NO_BASE_ALLOWED);
      return;
    }
    Relay upstream = configuration.mountpoint(mountpoint).relayPerRover();
    if (upstream != null && services.connections().rovers(mountpoint) >= upstream.maxRovers()) {
      Refusal full = Refusal.CASTER_FULL;
      handshake.refuse(full, "The relay has its max-rovers.", replies.refusal(full, mountpoint));
      return;
    }
    if (!admit(Role.ROVER, account)) {
      return;
    }
    boolean chunked =
        request.dialect() == Dialect.NTRIP_2 && configuration.mountpoint(mountpoint).chunked();
    if (account != null && account.connections() != Account.NO_LIMIT) {
      connection.liveness = worker.liveness.apply(connection.channel);
    }
    connection.reporter = new Reporter(services.events(), connection, services.now());
    Outlet outlet = new Outlet(worker.fanout, connection.channel, chunked);
    RoverSession rover = new RoverSession(services, connection, account, outlet, chunked);
    rover.start(replies.download(chunked), request.dialect() == Dialect.NTRIP_1);
    request.gga().ifPresent(rover::locate);
    handshake.handOver(rover.decoders(), rover);
  }

  private void upload(Account account) {
    Configuration configuration = services.configuration();
    if (!MountpointNames.isValid(mountpoint)) {
      refuse(Refusal.NO_MOUNTPOINT);
    } else if (!configuration.mayUpload(account, mountpoint)) {
      boolean known = services.catalog().names().contains(mountpoint);
      refuse(known ? Refusal.FORBIDDEN : Refusal.NO_MOUNTPOINT);
    } else if (admit(Role.SOURCE, account)) {
      long staleMillis = configuration.mountpoint(mountpoint).staleMillis();
      Connection holder = connection;
      Runnable onReplaced = () -> holder.evict("replaced by a new source");
      then(
          services.exchange().claim(mountpoint, staleMillis, onReplaced),
          claim -> claimed(account, claim));
    }
  }

  private void claimed(Account account, Claim claim) {
    if (!(claim instanceof Publisher publisher)) {
      services.connections().dismiss(connection, services.configuration().limits());
      refuse(claim == Denial.IN_USE ? Refusal.MOUNTPOINT_IN_USE : Refusal.CASTER_FULL);
      return;
    }
    if (!connection.channel.isOpen()) {
      publisher.close();
      return;
    }
    Inlet inlet =
        new Inlet(
            connection.channel.eventLoop(),
            services.uptime(),
            services.verdicts().inspectors(),
            publisher,
            request.declaredEntry());
    connection.reporter = new Reporter(services.events(), connection, services.now());
    // Before the reply, from which the source's silence is counted.
    SourceSession session = new SourceSession(services, connection, account, inlet);
    connection.channel.writeAndFlush(
        replies.upload(request.expectsContinue()), connection.channel.voidPromise());
    handshake.handOver(
        request.headers().isChunked() ? List.of(new ChunkedBodyDecoder()) : List.of(), session);
  }

  private boolean admit(Role role, @Nullable Account account) {
    if (!connection.channel.isOpen()) {
      return false;
    }
    String holder = account == null ? null : holder(account);
    int limit = account == null ? Account.NO_LIMIT : account.connections();
    Refusal refusal =
        services
            .connections()
            .admit(connection, role, holder, limit, services.configuration().limits());
    if (refusal != null) {
      refuse(refusal);
    }
    return refusal == null;
  }

  /** Peers without a name are told apart by their passwords, or all would share one limit. */
  private String holder(Account account) {
    Credentials credentials = request.credentials();
    return account.name().isEmpty() && credentials != null
        ? ":" + Secret.fingerprint(credentials.password())
        : account.name();
  }

  private void refuse(Refusal refusal) {
    refuse(refusal, refusal.explanation);
  }

  private void refuse(Refusal refusal, String explanation) {
    if (request.isUpload()) {
      connection.endsBecause("upload refused: " + refusal.label());
    }
    if (request.method().equals("SOURCE")) {
      handshake.refuse(refusal, explanation, Replies.sourceError(refusal));
    } else if (refusal == Refusal.NO_MOUNTPOINT && request.dialect() == Dialect.NTRIP_1) {
      withTable(replies::table, reply -> handshake.refuse(refusal, explanation, reply));
    } else {
      handshake.refuse(refusal, explanation, replies.refusal(refusal, mountpoint));
    }
  }

  /** Like {@link #then}, for work that is cancelled when the peer goes. */
  private <T> void unlessClosed(CompletableFuture<T> work, Consumer<T> next) {
    ChannelFutureListener cancel = closed -> work.cancel(false);
    connection.channel.closeFuture().addListener(cancel);
    then(
        work,
        result -> {
          connection.channel.closeFuture().removeListener(cancel);
          next.accept(result);
        });
  }

  /** Continues on the event loop, and outside whatever lock the result was made under. */
  private <T> void then(CompletionStage<T> stage, Consumer<T> next) {
    stage
        .thenAcceptAsync(next, connection::later)
        .exceptionally(
            fault -> {
              if (connection.channel.isActive()) {
                connection.channel.pipeline().fireExceptionCaught(fault);
              }
              return null;
            });
  }
}
