package dev.bitcast.rinex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One constellation's types of observation. A new type goes last, where the lines that were written
 * before it are blank, so the types need not be known in advance.
 */
final class CodeColumns {
  static final int NONE = -1;

  private static final int LETTERS = 26;
  private static final int SATELLITE_NUMBERS = 100;

  /** The columns of one code, and what is known of its phases. */
  static final class Code {
    /** The phase is in the next one. */
    int pseudorange;

    int doppler = NONE;
    int strength = NONE;

    // Of each satellite's last phase.
    final long[] time = new long[SATELLITE_NUMBERS];
    final int[] lockMillis = new int[SATELLITE_NUMBERS];

    /** Whether a slip has not been written yet. A first phase counts as one. */
    final boolean[] hasSlipped = new boolean[SATELLITE_NUMBERS];
  }

  final char letter;
  final List<String> types = new ArrayList<>();
  private final @Nullable Code[] codes = new Code[10 * LETTERS];

  CodeColumns(char letter) {
    this.letter = letter;
  }

  /** Returns a code, with a column for each value that a signal has. */
  Code of(String name, boolean hasDoppler, boolean hasStrength) {
    Code code = find(name);
    if (code == null) {
      code = new Code();
      Arrays.fill(code.hasSlipped, true);
      codes[index(name)] = code;
      code.pseudorange = add('C', name);
      add('L', name);
    }
    if (code.doppler == NONE && hasDoppler) {
      code.doppler = add('D', name);
    }
    if (code.strength == NONE && hasStrength) {
      code.strength = add('S', name);
    }
    return code;
  }

  @Nullable Code find(String name) {
    return codes[index(name)];
  }

  private static int index(String name) {
    return (name.charAt(0) - '0') * LETTERS + name.charAt(1) - 'A';
  }

  private int add(char kind, String code) {
    types.add(kind + code);
    return types.size() - 1;
  }

  /** Makes the next phase of every signal a slip. */
  void breakAllPhases() {
    for (Code code : codes) {
      if (code != null) {
        Arrays.fill(code.hasSlipped, true);
      }
    }
  }
}
