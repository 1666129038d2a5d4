package dev.bitcast.server.config;

import dev.bitcast.server.yaml.Section;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The background of the status page's map.
 *
 * @param origin the only other place from which the page may load, as its security policy names it
 * @param attribution plain text
 */
public record Tiles(String url, String origin, String attribution) {
  private static final Pattern URL =
      Pattern.compile(
          "(https?://)(\\{s}\\.)?([A-Za-z0-9][A-Za-z0-9.-]{0,252}(?::\\d{1,5})?)(/[!-~]{1,2000})");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(?:[xyzrs]|-y)}");

  static Tiles read(Section section) {
    String attribution = Objects.requireNonNullElse(section.text("attribution"), "");
    return section.required("url", url -> of(url, attribution));
  }

  private static Tiles of(String url, String attribution) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches()
        || !(url.contains("{z}") && url.contains("{x}") && url.contains("y}"))
        || PLACEHOLDER.matcher(url).replaceAll("").contains("{")) {
      throw new IllegalArgumentException("must be like https://tiles.example.org/{z}/{x}/{y}.png");
    }
    return new Tiles(
        url, parts.group(1) + (parts.group(2) == null ? "" : "*.") + parts.group(3), attribution);
  }
}
