package dev.bitcast.server.access;

import dev.bitcast.internal.RecentMap;
import dev.bitcast.server.access.LoginResult.Outcome;
import dev.bitcast.server.config.LoginService;
import dev.bitcast.server.config.Secret;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The answers of a login service. An answer serves only the very question that it was given to, as
 * the service may have gone by any part of it. Any thread may call it.
 */
final class LoginCache {
  private static final int MAX_ENTRIES = 100_000;

  /** Short, so that an account that has just been made or paid for works soon. */
  private static final Duration LONGEST_NO = Duration.ofSeconds(10);

  /** Without a digest it stands for a yes to any password. */
  private record Key(
      URI service,
      String user,
      String digest,
      String mountpoint,
      boolean upload,
      InetAddress address,
      boolean tls,
      String agent) {}

  private record Remembered(LoginResult result, long at) {}

  private final LongSupplier nanos;

  // Apart, so that wrong guesses push out no yes.
  private final Map<Key, Remembered> accepted = new RecentMap<>(MAX_ENTRIES);
  private final Map<Key, Remembered> refused = new RecentMap<>(MAX_ENTRIES / 100);

  LoginCache(LongSupplier nanos) {
    this.nanos = nanos;
  }

  /** Returns an answer that needs no new question. */
  synchronized @Nullable LoginResult fresh(LoginService service, LoginQuestion login) {
    Key key = key(service, login, Secret.fingerprint(login.password()));
    LoginResult no = young(refused, key, Math.min(service.cache().toNanos(), LONGEST_NO.toNanos()));
    return no != null ? no : young(accepted, key, service.cache().toNanos());
  }

  /** Remembers an answer, or returns what stands in for one that did not come. */
  synchronized LoginResult answered(LoginService service, LoginQuestion login, LoginResult result) {
    Key key = key(service, login, Secret.fingerprint(login.password()));
    Key anyPassword = key(service, login, "");
    if (result.outcome() == Outcome.NOT_CHECKED) {
      long outage = service.outage().toNanos();
      LoginResult earlier = young(accepted, key, outage);
      // Where another password would have got in, this one was a guess.
      boolean guess = young(accepted, anyPassword, outage) != null;
      return earlier != null ? earlier : guess ? result.asFailedGuess() : result;
    }
    Remembered answer = new Remembered(result, nanos.getAsLong());
    if (result.outcome() == Outcome.ACCEPTED) {
      accepted.put(key, answer);
      accepted.put(anyPassword, answer);
    } else {
      accepted.remove(key);
      refused.put(key, answer);
    }
    return result;
  }

  private @Nullable LoginResult young(Map<Key, Remembered> answers, Key key, long maxAge) {
    Remembered found = answers.get(key);
    return found != null && nanos.getAsLong() - found.at < maxAge ? found.result : null;
  }

  private static Key key(LoginService service, LoginQuestion login, String digest) {
    return new Key(
        service.url(),
        Secret.fingerprint(login.user()),
        digest,
        login.mountpoint(),
        login.upload(),
        login.address().getAddress(),
        login.tls(),
        login.agent());
  }
}
