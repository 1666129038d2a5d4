package dev.bitcast.server.access;

import dev.bitcast.server.config.Account;
import org.jspecify.annotations.Nullable;

/**
 * What came of a login.
 *
 * @param account is there exactly if the login was accepted
 * @param detail a sentence for the operator, or empty
 * @param failedGuess whether the peer may learn that its password was not the right one
 */
public record LoginResult(
    Outcome outcome, @Nullable Account account, String detail, boolean failedGuess) {

  public static final LoginResult WRONG = new LoginResult(Outcome.WRONG, null, "", true);
  public static final LoginResult FORBIDDEN = new LoginResult(Outcome.FORBIDDEN, null, "", true);
  static final LoginResult THROTTLED = new LoginResult(Outcome.THROTTLED, null, "", false);

  /** The kinds of result. */
  public enum Outcome {
    ACCEPTED,
    WRONG,
    /** Not allowed. Many services say this of a wrong password too. */
    FORBIDDEN,
    THROTTLED,
    NOT_CHECKED
  }

  public static LoginResult accepted(Account account) {
    return new LoginResult(Outcome.ACCEPTED, account, "", false);
  }

  static LoginResult notChecked(String detail) {
    return new LoginResult(Outcome.NOT_CHECKED, null, detail, false);
  }

  LoginResult asFailedGuess() {
    return new LoginResult(outcome, account, detail, true);
  }
}
