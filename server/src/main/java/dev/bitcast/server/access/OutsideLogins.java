package dev.bitcast.server.access;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.LoginService;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts logins to the embedding program or to the operator's service. Both run on threads of their
 * own and against a timeout, so neither can hold up the caster. Any thread may call it.
 */
public final class OutsideLogins implements AutoCloseable {
  private static final int MAX_THREADS = 256;
  private static final int MAX_WAITING = 16_384;
  private static final long WARNING_PERIOD = SECONDS.toNanos(10);

  /** The embedding program's code, which may block or throw. */
  public record Program(
      Function<LoginQuestion, CompletionStage<LoginResult>> decide, Duration timeout) {}

  private final @Nullable Program program;
  private final LongSupplier nanos;
  private final Consumer<String> warnings;
  private final LoginCache cache;
  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(
          MAX_THREADS,
          MAX_THREADS,
          5,
          SECONDS,
          new LinkedBlockingQueue<>(MAX_WAITING),
          new DefaultThreadFactory("bitcast-decider", true));
  private long nextWarningAt;

  public OutsideLogins(@Nullable Program program, LongSupplier nanos, Consumer<String> warnings) {
    this.program = program;
    this.nanos = nanos;
    this.warnings = warnings;
    cache = new LoginCache(nanos);
    nextWarningAt = nanos.getAsLong();
    threads.allowCoreThreadTimeOut(true);
  }

  /** Returns whom {@link Logins} is to ask under these settings, or null. */
  public @Nullable Function<LoginQuestion, CompletableFuture<LoginResult>> decider(
      Configuration configuration) {
    Program code = program;
    if (code != null) {
      return login -> run(() -> code.decide.apply(login), code.timeout, "The login decider");
    }
    LoginService service = configuration.loginService();
    return service == null ? null : login -> ask(service, login);
  }

  private CompletableFuture<LoginResult> ask(LoginService service, LoginQuestion login) {
    LoginResult cached = cache.fresh(service, login);
    if (cached != null) {
      return completedFuture(cached);
    }
    LoginCall call = new LoginCall(service, login);
    return run(() -> completedFuture(call.ask()), service.timeout(), "The login service")
        .whenComplete((result, thrown) -> call.abandon())
        .thenApply(result -> cache.answered(service, login, result));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Every failure ends in the result.
  private CompletableFuture<LoginResult> run(
      Supplier<CompletionStage<LoginResult>> work, Duration timeout, String who) {
    CompletableFuture<LoginResult> result = new CompletableFuture<>();
    FutureTask<Boolean> task =
        new FutureTask<>(
            () ->
                completedFuture(work)
                    .thenCompose(Supplier::get)
                    .exceptionally(thrown -> failed(who, thrown))
                    .thenAccept(result::complete),
            true);
    try {
      threads.execute(task);
    } catch (RejectedExecutionException full) {
      result.complete(LoginResult.notChecked(who + " has too many logins waiting."));
    }
    LoginResult late = LoginResult.notChecked(who + " did not answer in time.");
    return result
        .completeOnTimeout(late, timeout.toNanos(), NANOSECONDS)
        .thenApply(
            answer -> {
              if (answer.equals(late)) {
                task.cancel(true);
                threads.remove(task);
              }
              if (answer.outcome() == LoginResult.Outcome.NOT_CHECKED) {
                warn(answer.detail());
              }
              return answer;
            });
  }

  /** Counts as a guess, since many libraries throw at a wrong password. */
  private static LoginResult failed(String who, Throwable thrown) {
    Throwable cause =
        thrown instanceof CompletionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    return LoginResult.notChecked(who + " threw " + cause).asFailedGuess();
  }

  private synchronized void warn(String line) {
    long now = nanos.getAsLong();
    if (now - nextWarningAt >= 0) {
      nextWarningAt = now + WARNING_PERIOD;
      warnings.accept(PeerText.printable(line));
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
