package dev.bitcast.io.internal.paste;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a word of digits stands for bytes. */
enum Radix {
  HEX("hex") {
    @Override
    byte @Nullable [] bytesOf(String word, boolean hasMinus) {
      String digits = word;
      if (!isHex(digits)) {
        Matcher marked = MARKED_HEX.matcher(word);
        if (!marked.matches()) {
          return null;
        }
        digits = marked.group(marked.group(1) != null ? 1 : 2);
        // A byte that C or Java has widened with its sign.
        digits = digits.length() == 8 ? digits.replaceFirst("(?i)^ffffff(?=[89a-f])", "") : digits;
      }
      if (digits.length() == 1) {
        return new byte[] {(byte) HexFormat.fromHexDigits(digits)};
      }
      return digits.length() % 2 == 0 ? HexFormat.of().parseHex(digits) : null;
    }
  },

  DECIMAL("decimal numbers") {
    @Override
    byte @Nullable [] bytesOf(String word, boolean hasMinus) {
      // 07 is hex, but 007 may be a padded decimal.
      if (word.length() > 3
          || !hasOnly(word, '9')
          || (word.length() == 2 && word.charAt(0) == '0')) {
        return null;
      }
      int value = Integer.parseInt(word);
      return value > (hasMinus ? 128 : 255)
          ? null
          : new byte[] {(byte) (hasMinus ? -value : value)};
    }
  },

  /** The bytes and the 16-bit words of {@code od}. */
  OCTAL("an octal dump") {
    @Override
    byte @Nullable [] bytesOf(String word, boolean hasMinus) {
      if ((word.length() != 3 && word.length() != 6) || !hasOnly(word, '7')) {
        return null;
      }
      int value = Integer.parseInt(word, 8);
      if (word.length() == 3) {
        return value > 0xFF ? null : new byte[] {(byte) value};
      }
      return value > 0xFFFF ? null : new byte[] {(byte) (value >> 8), (byte) value};
    }
  };

  private static final Pattern MARKED_HEX =
      Pattern.compile("(?i)0?x(\\p{XDigit}+)(?:_?u8?)?|0?(\\p{XDigit}{2})h");

  final String title;

  Radix(String title) {
    this.title = title;
  }

  /** Returns the bytes of a word, the most significant first, or null if it is none. */
  abstract byte @Nullable [] bytesOf(String word, boolean hasMinus);

  static boolean isHex(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (!HexFormat.isHexDigit(word.charAt(i))) {
        return false;
      }
    }
    return !word.isEmpty();
  }

  static boolean hasOnly(String word, char highestDigit) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) < '0' || word.charAt(i) > highestDigit) {
        return false;
      }
    }
    return true;
  }
}
