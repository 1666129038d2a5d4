package dev.bitcast.server.config;

import dev.bitcast.server.yaml.Section;
import java.util.List;
import java.util.regex.Pattern;

/** A set of mountpoint names, given by patterns. */
public record MountpointNames(List<String> patterns) {
  public static final MountpointNames NONE = new MountpointNames(List.of());
  public static final MountpointNames ALL = new MountpointNames(List.of("*"));
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._-]{1,100}");

  /** Tells whether a mountpoint may be called so. */
  public static boolean isValid(String name) {
    return NAME.matcher(name).matches();
  }

  public static void requireValid(String name) {
    if (!isValid(name)) {
      throw new IllegalArgumentException(
          "a mountpoint's name has 1 to 100 letters, digits, '.', '_' or '-'");
    }
  }

  /** Checks each pattern. */
  public static MountpointNames of(List<String> patterns) {
    return new MountpointNames(patterns.stream().map(MountpointNames::pattern).toList());
  }

  static MountpointNames read(Section section, String key, MountpointNames fallback) {
    List<String> patterns = section.list(key, MountpointNames::pattern);
    return section.keys().contains(key) ? new MountpointNames(patterns) : fallback;
  }

  static String pattern(String text) {
    if (!isValid(text.replace('*', '_'))) {
      throw new IllegalArgumentException(
          "must be 1 to 100 letters, digits, '.', '_', '-' or '*', not '" + text + "'");
    }
    return text;
  }

  public boolean contains(String name) {
    for (String pattern : patterns) {
      if (Glob.matches(pattern, name)) {
        return true;
      }
    }
    return false;
  }
}
