package dev.bitcast.client.internal.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.regex.Pattern;

/** A user and password as they go on the wire: each character stands for one byte. */
public record UrlLogin(String user, String password) {
  private static final int SHORT_PASSWORD = 6;

  public static final UrlLogin NONE = new UrlLogin("", "");

  public UrlLogin {
    if ((user + password).chars().anyMatch(c -> c < ' ' || c == 0x7F)) {
      throw new IllegalArgumentException(
          "the user name or password contains a line end or another control character");
    }
    if (user.contains(":")) {
      throw new IllegalArgumentException("a user name cannot contain a colon");
    }
  }

  public static String toWire(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  static String fromWire(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }

  public boolean isEmpty() {
    return equals(NONE);
  }

  /** Tells whether the password can stand as one word in a SOURCE line. */
  public boolean fitsSourceLine() {
    return !password.contains(" ");
  }

  /** Returns a header line of that name, or nothing without credentials. */
  public String header(String name) {
    return isEmpty() ? "" : name + ": Basic " + token() + "\r\n";
  }

  /** Removes the password from text of a peer, which may have echoed the request. */
  String hideIn(String text) {
    if (password.isEmpty()) {
      return text;
    }
    String forms = Pattern.quote(password) + "|" + Pattern.quote(fromWire(password));
    // A short one also occurs inside other words, where the gaps would give it away.
    String echo =
        password.length() < SHORT_PASSWORD ? "(?<![\\w./])(" + forms + ")(?!\\.?\\w)" : forms;
    return text.replace(token(), "***").replaceAll(echo, "***");
  }

  private String token() {
    return Base64.getEncoder().encodeToString((user + ":" + password).getBytes(ISO_8859_1));
  }

  @Override
  public String toString() {
    return "***";
  }
}
