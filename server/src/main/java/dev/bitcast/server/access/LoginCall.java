package dev.bitcast.server.access;

import dev.bitcast.server.config.LoginService;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;

/**
 * Asks a login service, and blocks meanwhile. It uses the JDK's older client, as the threads of the
 * newer one cannot be ended before Java 21.
 */
final class LoginCall {
  private LoginCall() {}

  static LoginResult ask(LoginService service, LoginQuestion login) {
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
      try (OutputStream out = http.getOutputStream()) {
        out.write(LoginJson.question(login));
      }
      return read(http, login);
    } catch (IOException e) {
      return LoginResult.notChecked("The login service cannot be reached (" + e + ").");
    }
  }

  private static LoginResult read(HttpURLConnection http, LoginQuestion login) throws IOException {
    int status = http.getResponseCode();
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
      return LoginJson.answer(in.readNBytes(LoginJson.MAX_ANSWER_BYTES + 1))
          .map(grant -> grant.accept(login))
          .orElse(LoginResult.WRONG);
    } catch (IllegalArgumentException e) {
      return LoginResult.notChecked("The login service's answer is unusable: " + e.getMessage())
          .asFailedGuess();
    }
  }
}
