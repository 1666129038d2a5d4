package dev.bitcast.server;

import dev.bitcast.server.access.Grant;
import dev.bitcast.server.access.LoginQuestion;
import dev.bitcast.server.access.LoginResult;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link LoginDecider} says. It is immutable, and a refusal stays one whatever terms are
 * added to it.
 *
 * <pre>{@code
 * LoginDecision.allow().withConnections(2).withExpiry(paidUntil)
 * }</pre>
 */
public final class LoginDecision {
  private final @Nullable LoginResult refusal;
  private final Grant grant;

  private LoginDecision(@Nullable LoginResult refusal, Grant grant) {
    this.refusal = refusal;
    this.grant = grant;
  }

  /** Lets the peer do what it asked for, on that mountpoint. */
  public static LoginDecision allow() {
    return new LoginDecision(null, Grant.PLAIN);
  }

  /** Says that the name or password is wrong, with 401. */
  public static LoginDecision unauthorized() {
    return new LoginDecision(LoginResult.WRONG, Grant.PLAIN);
  }

  /** Says that this user may not use the mountpoint, with 403. */
  public static LoginDecision forbidden() {
    return new LoginDecision(LoginResult.FORBIDDEN, Grant.PLAIN);
  }

  /**
   * Logs and counts the connection under this name in place of the user name.
   *
   * @throws IllegalArgumentException unless it has 1 to 100 characters, and no colon
   */
  public LoginDecision withAccount(String name) {
    return new LoginDecision(refusal, grant.withAccount(name));
  }

  /**
   * Refuses the connection if the account has this many live ones on this caster already.
   *
   * @throws IllegalArgumentException if it is below 1
   */
  public LoginDecision withConnections(int limit) {
    return new LoginDecision(refusal, grant.withConnections(limit));
  }

  /** Ends the connection at this time. */
  public LoginDecision withExpiry(Instant time) {
    return new LoginDecision(refusal, grant.withExpiry(Objects.requireNonNull(time, "time")));
  }

  /**
   * Lets a nearest-base mountpoint choose only among these bases and the open ones, in place of
   * all. In a name, {@code *} stands for any characters.
   *
   * @throws IllegalArgumentException for a name that no mountpoint can have
   */
  public LoginDecision withBases(String... names) {
    return new LoginDecision(refusal, grant.withBases(List.of(names)));
  }

  /** Tells whether this lets the peer in. */
  public boolean isAllowed() {
    return refusal == null;
  }

  static CompletionStage<LoginResult> ask(LoginDecider decider, LoginQuestion login) {
    try {
      return decider.decide(new LoginRequest(login)).thenApply(answer -> answer.resultFor(login));
    } catch (Exception e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private LoginResult resultFor(LoginQuestion login) {
    return refusal != null ? refusal : grant.accept(login);
  }
}
