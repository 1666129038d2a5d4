package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireOneLine;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.server.access.Grant;
import dev.bitcast.server.access.LoginJson;
import java.util.List;
import java.util.Optional;

/** A login service's answer is refused with one line, or is a yes only if it says so. */
final class LoginsTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    return Bytes.each(
        "{\"allow\": true}",
        "{\"allow\": false, \"why\": {\"a\": [1.5e3, null, \"\\u00e4\"]}, \"expires\": \"2027-03-31\"}",
        "{\"account\": \"farm\", \"connections\": 2, \"bases\": [\"A*\", \"B\"], \"allow\": true,"
            + " \"expires\": \"2027-03-31T18:00:00+02:00\"}");
  }

  @Override
  public void requireGood(byte[] seed) {
    LoginJson.answer(seed);
  }

  @Override
  public void check(byte[] input) {
    Optional<Grant> answer;
    try {
      answer = LoginJson.answer(input);
    } catch (IllegalArgumentException refusal) {
      requireOneLine(refusal.getMessage());
      return;
    }
    // Without its zeros, UTF-16 reads like ASCII.
    String text = Bytes.text(input).replace("\0", "");
    require(answer.isEmpty() || text.matches("(?s).*\"\\s*:\\s*true\\s*[,}].*"), "a yes says true");
    require(answer.isEmpty() || answer.get().connections() > 0, "a yes allows a connection");
  }
}
