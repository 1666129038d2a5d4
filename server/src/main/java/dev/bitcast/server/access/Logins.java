package dev.bitcast.server.access;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.internal.RecentMap;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Secret;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks passwords, as fast as each address's {@link Allowance} lets it. Hashes run on threads of
 * their own, and cheap ones never wait for slow ones. Any thread may call it.
 *
 * <p>A result completes on any thread and under a lock, so continue on an executor. Cancel it when
 * the peer has gone. A hash is still computed then, when there is time, for the peer's next try.
 */
public final class Logins implements AutoCloseable {
  private static final long THROTTLE_WAIT = SECONDS.toNanos(5);

  /** A connection has 30 seconds to be decided. */
  private static final long LONGEST_WAIT = SECONDS.toNanos(28);

  /** Many clients give up after ten seconds, so a login that will not be reached is told sooner. */
  private static final long HOPELESS_WAIT = SECONDS.toNanos(8);

  private static final long ABANDONED_WAIT = MINUTES.toNanos(10);
  private static final int MAX_QUEUED = 20_000;
  private static final int MAX_ADDRESSES = 50_000;
  private static final int CHEAP_ROUNDS = 10_000;

  private record Asked(Allowance allowance, String name) {}

  private final LongSupplier nanos;
  private final IntSupplier failuresPerMinute;
  private final ExecutorService threads;
  private final BiPredicate<Secret, String> hasher;
  private final HashQueue cheap;
  private final HashQueue slow;
  private final Map<String, Allowance> allowances = new RecentMap<>(MAX_ADDRESSES);
  private final Map<Allowance, List<LoginAttempt>> awaitingTurn = new HashMap<>();
  private final List<LoginAttempt> hashing = new ArrayList<>();
  private final Map<Asked, Integer> asking = new HashMap<>();

  public Logins(LongSupplier nanos, IntSupplier failuresPerMinute) {
    this(
        nanos,
        failuresPerMinute,
        Executors.newCachedThreadPool(new DefaultThreadFactory("bitcast-login", true)),
        Runtime.getRuntime().availableProcessors(),
        Secret::matches);
  }

  Logins(
      LongSupplier nanos,
      IntSupplier failuresPerMinute,
      ExecutorService threads,
      int processors,
      BiPredicate<Secret, String> hasher) {
    this.nanos = nanos;
    this.failuresPerMinute = failuresPerMinute;
    this.threads = threads;
    this.hasher = hasher;
    cheap = new HashQueue(processors);
    // The streams keep the other half through minutes of slow hashes.
    slow = new HashQueue(Math.max(1, processors / 2));
  }

  /** Returns what counts as one address: an IPv4 address, or the /64 that an IPv6 host roams. */
  public static String origin(InetAddress address) {
    byte[] bytes = address.getAddress();
    return HexFormat.of().formatHex(bytes, 0, Math.min(8, bytes.length));
  }

  /** Finds the candidate that has this password, as urgently as for a source. */
  public synchronized CompletableFuture<LoginResult> check(
      InetAddress address, List<Account> candidates, String password) {
    return submit(
        new LoginAttempt(allowanceOf(address), candidates, password, true, nanos.getAsLong()));
  }

  /**
   * Finds the candidate that has the password, and otherwise asks {@code outside}. That must not
   * block, and its results must complete normally and soon.
   */
  public synchronized CompletableFuture<LoginResult> check(
      LoginQuestion login,
      List<Account> candidates,
      @Nullable Function<LoginQuestion, CompletableFuture<LoginResult>> outside) {
    // Merely asking to upload gets no rover ahead.
    boolean source =
        login.upload()
            && candidates.stream().anyMatch(a -> a.upload().contains(login.mountpoint()));
    Allowance allowance = allowanceOf(login.address().getAddress());
    LoginAttempt attempt =
        new LoginAttempt(allowance, candidates, login.password(), source, nanos.getAsLong());
    if (outside != null) {
      attempt.ask = () -> outside.apply(login);
      // A peer's name is kept for long, so not at the length that the peer chose.
      attempt.askedName =
          login.user().isEmpty()
              ? ":/" + login.mountpoint()
              : ":" + Secret.fingerprint(login.user());
      attempt.names.add(attempt.askedName);
    }
    return submit(attempt);
  }

  /** Lets logins take the turns that time has earned, and answers those that have waited enough. */
  public synchronized void tick() {
    List.copyOf(awaitingTurn.keySet()).forEach(this::giveTurns);
    startHashes();
    awaitingTurn
        .values()
        .forEach(list -> list.removeIf(a -> refuseIfThrottled(a) || refuseIfLate(a, 0)));
    awaitingTurn.values().removeIf(List::isEmpty);
    List.copyOf(hashing).forEach(attempt -> refuseIfLate(attempt, 0));
    for (HashQueue queue : List.of(cheap, slow)) {
      int[] excess = {queue.size() - MAX_QUEUED};
      long[] roundsAhead = {0};
      queue.removeIf(
          attempt -> {
            if (refuseIfThrottled(attempt)) {
              return true;
            }
            if (!attempt.result.isDone()) {
              long rounds = roundsAhead[0] + attempt.cost();
              if (!refuseIfLate(attempt, attempt.source ? 0 : queue.nanosFor(rounds))) {
                roundsAhead[0] = rounds;
              }
            }
            return attempt.isAbandoned() && (excess[0]-- > 0 || age(attempt) >= ABANDONED_WAIT);
          });
    }
  }

  private CompletableFuture<LoginResult> submit(LoginAttempt attempt) {
    if (!attempt.untried.isEmpty() && attempt.untried.stream().noneMatch(attempt::isQuickFor)) {
      queueHash(attempt);
    } else {
      takeTurnOrWait(attempt);
    }
    startHashes();
    return attempt.result;
  }

  private void takeTurnOrWait(LoginAttempt attempt) {
    if (!takeTurn(attempt)) {
      awaitingTurn.computeIfAbsent(attempt.allowance, key -> new ArrayList<>()).add(attempt);
    }
  }

  /** Newest first, so that a pile of guesses does not starve the rover that comes after it. */
  private void giveTurns(Allowance allowance) {
    List<LoginAttempt> waiting = awaitingTurn.getOrDefault(allowance, List.of());
    for (int i = waiting.size() - 1; i >= 0; i--) {
      LoginAttempt attempt = waiting.get(i);
      if ((attempt.result.isDone() && attempt.answer == null) || takeTurn(attempt)) {
        waiting.remove(i);
      }
    }
  }

  /** Moves a login on, unless its address has to wait. */
  private boolean takeTurn(LoginAttempt attempt) {
    Allowance allowance = attempt.allowance;
    long now = nanos.getAsLong();
    // Questions under way hold up only those about the same name, as an answer may take long.
    int others =
        attempt.ask == null ? 0 : asking.getOrDefault(new Asked(allowance, attempt.askedName), 0);
    if (!allowance.hasTurn(others, now, period())) {
      if (!allowance.hasReservedTurn(others, now, period())) {
        return false;
      }
      if (!attempt.untried.isEmpty()) {
        return tryProvenAccounts(attempt);
      }
      if (!allowance.isProven(attempt.askedName)) {
        return false;
      }
    }
    if (attempt.answer != null) {
      settle(attempt, attempt.answer);
    } else {
      if (!attempt.untried.isEmpty()) {
        start(attempt);
      }
      proceed(attempt);
    }
    return true;
  }

  private boolean tryProvenAccounts(LoginAttempt attempt) {
    List<Account> proven =
        attempt.untried.stream()
            .filter(a -> attempt.allowance.isProven(a.name()) && attempt.isQuickFor(a))
            .toList();
    Account known = known(attempt, proven);
    if (known != null) {
      settle(attempt, LoginResult.accepted(known));
    } else if (!proven.isEmpty()) {
      attempt.allowance.failed(attempt.names, nanos.getAsLong(), period());
    }
    return known != null;
  }

  /** Takes the next step of a login that has had its turn. */
  private void proceed(LoginAttempt attempt) {
    Account known = known(attempt, attempt.untried);
    // A secret that another thread learns meanwhile stays, and is compared by its hash's turn.
    attempt.untried.removeIf(a -> attempt.isQuickFor(a) && !a.password().knows(attempt.password));
    if (known != null) {
      settle(attempt, LoginResult.accepted(known));
    } else if (!attempt.untried.isEmpty()) {
      queueHash(attempt);
    } else if (attempt.ask != null && !attempt.result.isDone()) {
      ask(attempt, attempt.ask);
    } else {
      settle(attempt, LoginResult.WRONG);
    }
  }

  private void queueHash(LoginAttempt attempt) {
    (attempt.untried.get(0).password().rounds() <= CHEAP_ROUNDS ? cheap : slow).add(attempt);
  }

  private void startHashes() {
    long now = nanos.getAsLong();
    long period = period();
    for (HashQueue queue : List.of(cheap, slow)) {
      while (!threads.isShutdown()) {
        LoginAttempt next = queue.take(a -> a.started || a.allowance.hasTurn(0, now, period), now);
        if (next == null) {
          break;
        }
        if (next.isAbandoned() && next.untried.stream().allMatch(next::isQuickFor)) {
          queue.returnThread();
        } else {
          start(next);
          hashing.add(next);
          Account account = next.untried.remove(0);
          threads.execute(() -> hash(queue, next, account));
        }
      }
    }
  }

  private void hash(HashQueue queue, LoginAttempt attempt, Account account) {
    boolean matches = false;
    int rounds = attempt.isQuickFor(account) ? 0 : account.password().rounds();
    long began = nanos.getAsLong();
    try {
      matches = hasher.test(account.password(), attempt.password);
      queue.measured(rounds, nanos.getAsLong() - began);
    } finally {
      hashed(queue, attempt, matches ? account : null);
    }
  }

  private synchronized void hashed(HashQueue queue, LoginAttempt attempt, @Nullable Account match) {
    queue.returnThread();
    hashing.remove(attempt);
    if (match != null) {
      settle(attempt, LoginResult.accepted(match));
    } else {
      proceed(attempt);
    }
    giveTurns(attempt.allowance);
    startHashes();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It fails only once the caster has stopped.
  private void ask(LoginAttempt attempt, Supplier<CompletableFuture<LoginResult>> question) {
    attempt.ask = null;
    Asked asked = new Asked(attempt.allowance, attempt.askedName);
    asking.merge(asked, 1, Integer::sum);
    // Never on this thread, which may be going through the logins that wait.
    question.get().thenAcceptAsync(answer -> answered(attempt, asked, answer), threads);
  }

  private synchronized void answered(LoginAttempt attempt, Asked asked, LoginResult answer) {
    asking.computeIfPresent(asked, (key, count) -> count > 1 ? count - 1 : null);
    boolean unchecked = answer.outcome() == LoginResult.Outcome.NOT_CHECKED;
    if (attempt.started) {
      // The password was no account's, which the peer learns too.
      settle(attempt, unchecked ? answer.asFailedGuess() : answer);
    } else if (unchecked && !answer.failedGuess()) {
      settle(attempt, answer);
    } else {
      attempt.answer = answer;
      takeTurnOrWait(attempt);
    }
    giveTurns(attempt.allowance);
    startHashes();
  }

  private static void start(LoginAttempt attempt) {
    if (!attempt.started) {
      attempt.started = true;
      attempt.allowance.pending++;
    }
  }

  private void settle(LoginAttempt attempt, LoginResult result) {
    if (attempt.started) {
      attempt.allowance.pending--;
    }
    Account account = result.account();
    if (account != null) {
      attempt.allowance.succeeded(account.isDecidedOutside() ? attempt.askedName : account.name());
    } else if (result.failedGuess()) {
      attempt.allowance.failed(attempt.names, nanos.getAsLong(), period());
    }
    attempt.result.complete(result);
  }

  /** Answers a login whose address has had no turn for too long, and tells whether it has. */
  private boolean refuseIfThrottled(LoginAttempt attempt) {
    boolean throttled =
        !attempt.started
            && age(attempt) >= THROTTLE_WAIT
            && attempt.allowance.isUsedUp(nanos.getAsLong(), period());
    if (throttled) {
      attempt.result.complete(LoginResult.THROTTLED);
    }
    return throttled;
  }

  /** Answers a login that cannot be checked in time, and tells whether it has. */
  private boolean refuseIfLate(LoginAttempt attempt, long expectedWait) {
    long age = age(attempt);
    boolean late = age >= HOPELESS_WAIT && age + expectedWait >= LONGEST_WAIT;
    if (late && !attempt.result.isDone()) {
      attempt.result.complete(
          LoginResult.notChecked("Too many logins were waiting to be checked. A later try works."));
    }
    return late;
  }

  private static @Nullable Account known(LoginAttempt attempt, List<Account> accounts) {
    return accounts.stream()
        .filter(account -> account.password().knows(attempt.password))
        .findFirst()
        .orElse(null);
  }

  private long age(LoginAttempt attempt) {
    return nanos.getAsLong() - attempt.since;
  }

  /** Returns the time in which an address earns one failure. */
  private long period() {
    return MINUTES.toNanos(1) / failuresPerMinute.getAsInt();
  }

  private Allowance allowanceOf(InetAddress address) {
    return allowances.computeIfAbsent(origin(address), key -> new Allowance());
  }

  @Override
  public synchronized void close() {
    threads.shutdownNow();
  }
}
