package dev.bitcast.text.internal;

import java.util.Locale;

/** Spells constants for JSON. */
public final class EnumNames {
  private EnumNames() {}

  /** Returns {@code no-data} for {@code NO_DATA}. */
  public static String withHyphens(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
