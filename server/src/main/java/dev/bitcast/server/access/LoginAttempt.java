package dev.bitcast.server.access;

import static java.util.Comparator.comparingInt;

import dev.bitcast.server.config.Account;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One login on its way through {@link Logins}, under whose lock it is used. */
final class LoginAttempt {
  final Allowance allowance;
  final String password;
  final boolean source;
  final long since;
  final CompletableFuture<LoginResult> result = new CompletableFuture<>();

  /** The accounts that the password may still belong to, the cheapest hash first. */
  final List<Account> untried;

  /** The names that the password is a guess at. */
  final List<String> names = new ArrayList<>();

  /** Asks somebody else once no account is left. It is null when there is nobody left to ask. */
  @Nullable Supplier<CompletableFuture<LoginResult>> ask;

  String askedName = "";

  /** What somebody else has said, until the address has a turn to hear it. */
  @Nullable LoginResult answer;

  /** Whether it has had its turn, and counts as pending until it is settled. */
  boolean started;

  LoginAttempt(
      Allowance allowance, List<Account> candidates, String password, boolean source, long since) {
    this.allowance = allowance;
    this.password = password;
    this.source = source;
    this.since = since;
    untried = new ArrayList<>(candidates);
    untried.sort(comparingInt(account -> account.password().rounds()));
    candidates.forEach(account -> names.add(account.name()));
  }

  /** Returns the rounds of hashing that it may still take. */
  long cost() {
    long rounds = 0;
    for (Account account : untried) {
      rounds += account.password().rounds();
    }
    return rounds;
  }

  /** Tells whether nobody waits for it, and it serves only the peer's next try. */
  boolean isAbandoned() {
    return !started && result.isDone();
  }

  boolean isQuickFor(Account account) {
    return account.password().isQuickFor(password);
  }
}
