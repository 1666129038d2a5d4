package dev.bitcast.server.access;

import dev.bitcast.server.config.Account;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks passwords, with the slow hashes on threads of its own. Any thread may call it.
 *
 * <p>An address that has used up its failures gets further logins checked only as it earns more,
 * right or wrong, since a quick "yes" would give a guess away. Right ones cost nothing, and an
 * account that has logged in from that address does not wait, so a crowd behind it keeps working.
 */
public final class Logins implements AutoCloseable {
  private static final int BURST = 10;
  private static final long MAX_WAIT_MILLIS = 5000;
  private static final int MAX_ADDRESSES = 50_000;
  private static final int THREADS = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

  /** The account that matched, if any, and whether the login went unchecked for the throttle. */
  public record Verdict(@Nullable Account account, boolean throttled) {}

  private record Attempt(
      List<Account> candidates, String password, long since, CompletableFuture<Verdict> verdict) {}

  private static final class Origin {
    final Deque<Attempt> waiting = new ArrayDeque<>(0);
    final Set<String> provenAccounts = new HashSet<>(2);
    long forgivenAt = Long.MIN_VALUE;
    int hashing;
  }

  private final LongSupplier clock;
  private final IntSupplier failuresPerMinute;
  private final Map<String, Origin> origins = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<Origin> withWaiting = new HashSet<>();
  private final ExecutorService hashers =
      Executors.newFixedThreadPool(THREADS, new DefaultThreadFactory("bitcast-login", true));

  public Logins(LongSupplier clock, IntSupplier failuresPerMinute) {
    this.clock = clock;
    this.failuresPerMinute = failuresPerMinute;
  }

  /** Returns what counts as one address: an IPv4 address, or the /64 that an IPv6 host roams. */
  public static String origin(InetAddress address) {
    byte[] bytes = address.getAddress();
    return HexFormat.of().formatHex(bytes, 0, Math.min(8, bytes.length));
  }

  /**
   * Finds the candidate that has this password. The result completes on any thread, under a lock,
   * so continue on an executor; cancel it when the peer has gone.
   */
  public synchronized CompletableFuture<Verdict> check(
      InetAddress address, List<Account> candidates, String password) {
    Origin origin = originOf(address);
    Attempt attempt =
        new Attempt(candidates, password, clock.getAsLong(), new CompletableFuture<>());
    Account known = known(attempt);
    // Only where a wrong password would be answered as quickly, or silence would tell it apart.
    if ((known != null && origin.provenAccounts.contains(known.name()))
        || (isQuick(attempt) && hasAllowance(origin))) {
      settle(origin, attempt, known);
    } else {
      origin.waiting.add(attempt);
      advance(origin);
    }
    return attempt.verdict;
  }

  /** Lets waiting logins take the turns that time has earned. */
  public synchronized void tick() {
    List.copyOf(withWaiting).forEach(this::advance);
  }

  private void advance(Origin origin) {
    // Newest first, so that a pile of guesses does not starve the rover that comes after it.
    while (!origin.waiting.isEmpty() && origin.hashing < THREADS && hasAllowance(origin)) {
      start(origin, origin.waiting.removeLast());
    }
    origin.waiting.removeIf(attempt -> attempt.verdict.isDone() || settledEarly(origin, attempt));
    if (origin.waiting.isEmpty()) {
      withWaiting.remove(origin);
    } else {
      withWaiting.add(origin);
    }
  }

  private boolean settledEarly(Origin origin, Attempt attempt) {
    for (Account account : attempt.candidates) {
      if (origin.provenAccounts.contains(account.name())
          && account.password().knows(attempt.password)) {
        return attempt.verdict.complete(new Verdict(account, false));
      }
    }
    return isThrottled(origin)
        && clock.getAsLong() - attempt.since >= MAX_WAIT_MILLIS
        && attempt.verdict.complete(new Verdict(null, true));
  }

  private void start(Origin origin, Attempt attempt) {
    if (known(attempt) != null || isQuick(attempt)) {
      settle(origin, attempt, known(attempt));
    } else if (!attempt.verdict.isDone() && !hashers.isShutdown()) {
      origin.hashing++;
      hashers.execute(() -> hash(origin, attempt));
    }
  }

  private void hash(Origin origin, Attempt attempt) {
    Account match = null;
    boolean tried = false;
    for (Account account : attempt.candidates) {
      if (match == null && !attempt.verdict.isDone()) {
        tried = true;
        match = account.password().matches(attempt.password) ? account : null;
      }
    }
    synchronized (this) {
      origin.hashing--;
      if (tried) {
        settle(origin, attempt, match);
      }
      advance(origin);
    }
  }

  private void settle(Origin origin, Attempt attempt, @Nullable Account match) {
    if (match == null) {
      origin.forgivenAt = Math.max(origin.forgivenAt, clock.getAsLong()) + millisPerFailure();
    } else {
      origin.provenAccounts.add(match.name());
    }
    attempt.verdict.complete(new Verdict(match, false));
  }

  private static @Nullable Account known(Attempt attempt) {
    return attempt.candidates.stream()
        .filter(account -> account.password().knows(attempt.password))
        .findFirst()
        .orElse(null);
  }

  private static boolean isQuick(Attempt attempt) {
    return attempt.candidates.stream().allMatch(a -> a.password().isQuickFor(attempt.password));
  }

  /** Counts running hashes as failures, or each further thread would let one more guess in. */
  private boolean hasAllowance(Origin origin) {
    return origin.hashing < BURST
        && origin.forgivenAt
            <= clock.getAsLong() + (BURST - 1 - origin.hashing) * millisPerFailure();
  }

  private boolean isThrottled(Origin origin) {
    return origin.forgivenAt > clock.getAsLong() + (BURST - 1) * millisPerFailure();
  }

  private long millisPerFailure() {
    return 60_000L / failuresPerMinute.getAsInt();
  }

  private Origin originOf(InetAddress address) {
    Origin origin = origins.computeIfAbsent(origin(address), key -> new Origin());
    if (origins.size() > MAX_ADDRESSES) {
      Iterator<Origin> leastRecent = origins.values().iterator();
      leastRecent.next();
      leastRecent.remove();
    }
    return origin;
  }

  @Override
  public synchronized void close() {
    hashers.shutdownNow();
  }
}
