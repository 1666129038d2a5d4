package dev.bitcast.server;

import java.util.concurrent.CompletionStage;

/**
 * Decides the logins of names that are no account of the caster.
 *
 * <pre>{@code
 * Caster.builder().logins(login ->
 *     customers.verify(login.user(), login.password())
 *         .thenApply(ok -> ok && !login.isSource() ? LoginDecision.allow() : LoginDecision.unauthorized()));
 * }</pre>
 */
@FunctionalInterface
public interface LoginDecider {
  /**
   * Decides one login. Several threads may call it at once, none of which carries a stream, so it
   * may block; at the timeout it is interrupted. If it fails or is late, the peer gets 503.
   *
   * @throws Exception if it cannot decide
   */
  CompletionStage<LoginDecision> decide(LoginRequest login) throws Exception;
}
