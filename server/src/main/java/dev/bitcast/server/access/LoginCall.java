package dev.bitcast.server.access;

import dev.bitcast.server.config.LoginService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * Asks a login service, and blocks meanwhile. It uses the JDK's older client, as the threads of the
 * newer one cannot be ended before Java 21.
 */
final class LoginCall {
  private final LoginService service;
  private final LoginQuestion login;
  private @Nullable HttpURLConnection awaitingHead;
  private boolean isAbandoned;

  LoginCall(LoginService service, LoginQuestion login) {
    this.service = service;
    this.login = login;
  }

  /**
   * Frees the thread that asks, which an interrupt does not. A timeout on each read is not enough
   * against a service that drips its answer. Any thread may call it.
   */
  synchronized void abandon() {
    isAbandoned = true;
    // Once the body is being read, this would wait for the reader.
    if (awaitingHead != null) {
      awaitingHead.disconnect();
    }
  }

  LoginResult ask() {
    try {
      // The password goes to the named host and nowhere else: no proxy, and no redirect.
      HttpURLConnection http =
          (HttpURLConnection) service.url().toURL().openConnection(Proxy.NO_PROXY);
      http.setInstanceFollowRedirects(false);
      http.setConnectTimeout((int) service.timeout().toMillis());
      http.setReadTimeout((int) service.timeout().toMillis());
      http.setRequestProperty("Content-Type", "application/json");
      http.setRequestProperty("Accept", "application/json");
      if (service.token() != null) {
        http.setRequestProperty("Authorization", "Bearer " + service.token());
      }
      http.setDoOutput(true);
      return read(http, send(http));
    } catch (IOException e) {
      return LoginResult.notChecked("The login service cannot be reached (" + e + ").");
    }
  }

  /** Returns the status. */
  private int send(HttpURLConnection http) throws IOException {
    awaitHead(http);
    try {
      try (OutputStream out = http.getOutputStream()) {
        out.write(LoginJson.question(login));
      }
      requireWanted(http);
      return http.getResponseCode();
    } finally {
      awaitHead(null);
    }
  }

  private synchronized void awaitHead(@Nullable HttpURLConnection http) {
    awaitingHead = http;
  }

  private synchronized void requireWanted(HttpURLConnection http) throws IOException {
    if (isAbandoned) {
      http.disconnect();
      throw new InterruptedIOException("the time is up");
    }
  }

  private LoginResult read(HttpURLConnection http, int status) throws IOException {
    if (status != HttpURLConnection.HTTP_OK) {
      http.disconnect();
      LoginResult failed = LoginResult.notChecked("The login service answered " + status + ".");
      return switch (status) {
        case 401 -> LoginResult.WRONG;
        case 403 -> LoginResult.FORBIDDEN;
        case 502, 503, 504 -> failed;
        // A service that trips over wrong passwords must not give guesses away.
        default -> failed.asFailedGuess();
      };
    }
    try (InputStream in = http.getInputStream()) {
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      byte[] part = new byte[1024];
      for (int size; body.size() <= LoginJson.MAX_ANSWER_BYTES && (size = in.read(part)) >= 0; ) {
        requireWanted(http);
        body.write(part, 0, size);
      }
      return LoginJson.answer(body.toByteArray())
          .map(grant -> grant.accept(login))
          .orElse(LoginResult.WRONG);
    } catch (IllegalArgumentException e) {
      return LoginResult.notChecked("The login service's answer is unusable: " + e.getMessage())
          .asFailedGuess();
    }
  }
}
