package dev.bitcast.hostile;

import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Assertions that cost little while they hold. */
public final class Checks {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  private Checks() {}

  public static void require(boolean holds, String rule) {
    if (!holds) {
      throw new AssertionError("expected that " + rule);
    }
  }

  public static void requireSame(@Nullable Object expected, @Nullable Object actual, String what) {
    if (!Objects.deepEquals(expected, actual)) {
      throw new AssertionError(
          what + "\nexpected " + show(expected) + "\n but was " + show(actual));
    }
  }

  /** Text from outside must neither add a line to a log nor steer a terminal. */
  public static String requireOneLine(@Nullable String text) {
    if (text == null || text.isBlank() || CONTROL.matcher(text).find()) {
      throw new AssertionError("expected one line of text, but was " + show(text));
    }
    return text;
  }

  private static String show(@Nullable Object value) {
    return value instanceof byte[] bytes
        ? HexFormat.of().formatHex(bytes)
        : CONTROL
            .matcher(String.valueOf(value))
            .replaceAll(found -> "<" + Integer.toHexString(found.group().charAt(0)) + ">");
  }
}
