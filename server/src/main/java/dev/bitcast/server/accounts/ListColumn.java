package dev.bitcast.server.accounts;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The columns of a list of accounts. */
enum ListColumn {
  USER("user username login account"),
  PASSWORD("password"),
  DOWNLOAD("download mountpoint mountpoints"),
  UPLOAD("upload"),
  CONNECTIONS("connections maxconnections"),
  EXPIRES("expires expiry expirydate expiration expirationdate expireson expiresat validuntil"),
  DISABLED("disabled"),
  ENABLED("enabled active");

  private final String headings;

  ListColumn(String headings) {
    this.headings = headings;
  }

  /** Ignores case, blanks, signs, and a remark in brackets. */
  static Optional<ListColumn> headed(String heading) {
    String word = word(heading);
    return Stream.of(values())
        .filter(c -> List.of(c.headings.split(" ")).contains(word))
        .findFirst();
  }

  static String word(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("(?s)[(\\[].*|[^\\p{L}\\p{N}]", "");
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
