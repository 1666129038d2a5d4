package dev.bitcast.server.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Base64;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a peer logs in with. An NTRIP 1 source and a bearer token have no user name. */
public record Credentials(@Nullable String user, String password) {
  private static final Pattern BLANKS = Pattern.compile("[ \t]+");
  private static final Pattern PADDING = Pattern.compile("[=\\s]");
  private static final Pattern LINE_END = Pattern.compile("\r?\n$");

  /** Reads an {@code Authorization} header, or returns null for one that holds no login. */
  public static @Nullable Credentials ofHeader(String value) {
    String[] words = BLANKS.split(value, 2);
    if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
      return new Credentials(null, PeerText.decode(words[1]));
    }
    if (words.length < 2 || !words[0].equalsIgnoreCase("Basic")) {
      return null;
    }
    try {
      byte[] pair = Base64.getDecoder().decode(PADDING.matcher(words[1]).replaceAll(""));
      return ofPair(PeerText.decode(new String(pair, ISO_8859_1)));
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }

  /** Reads {@code USER:PASSWORD}. Rovers without an account send both empty, which is no login. */
  public static @Nullable Credentials ofPair(String pair) {
    // Firmware that was fed by "echo | base64" sends a line end along.
    String[] parts = LINE_END.matcher(pair).replaceFirst("").split(":", 2);
    return parts.length < 2 || parts[1].isEmpty() ? null : new Credentials(parts[0], parts[1]);
  }

  @Override
  public String toString() {
    return "Credentials";
  }
}
