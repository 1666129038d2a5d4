package dev.bitcast.server.admin;

import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What one status page shows. Lists are searched, sorted and cut here, so that neither the link nor
 * the browser ever carries all rovers.
 *
 * @param selected the mountpoint to diagnose, or empty
 * @param roversOfSelected whether to leave out the rovers of other mountpoints
 * @param roverFix the one kind of fix to list, or empty
 */
record View(
    String selected,
    Excerpt mountpoints,
    Excerpt rovers,
    Excerpt incidents,
    Excerpt refusals,
    boolean roversOfSelected,
    String roverFix) {

  /** A page of those rows of a list that hold a text. An order that starts with - is reversed. */
  record Excerpt(String search, String order, int page, int pageSize) {
    boolean matches(String... texts) {
      return search.isEmpty() || String.join("\n", texts).toLowerCase(Locale.ROOT).contains(search);
    }

    /** Returns the page to show, which is the last one if the list has shrunk. */
    int pageOf(List<?> rows) {
      return Math.min(page, Math.max(0, rows.size() - 1) / pageSize);
    }

    <T> List<T> cut(List<T> rows) {
      int from = pageOf(rows) * pageSize;
      return rows.subList(from, Math.min(rows.size(), from + pageSize));
    }
  }

  /**
   * Reads the query of a request.
   *
   * @throws IllegalArgumentException if an escape or a page number is malformed
   */
  static View parse(String uri) {
    Map<String, List<String>> query = new QueryStringDecoder(uri).parameters();
    return new View(
        value(query, "selected", ""),
        excerpt(query, "mountpoint", 1000),
        excerpt(query, "rover", 25),
        excerpt(query, "incident", 6),
        excerpt(query, "refusal", 6),
        value(query, "roverScope", "").equals("selected"),
        value(query, "roverFix", ""));
  }

  private static Excerpt excerpt(Map<String, List<String>> query, String list, int pageSize) {
    return new Excerpt(
        value(query, list + "Search", "").strip().toLowerCase(Locale.ROOT),
        value(query, list + "Order", ""),
        Math.max(0, Integer.parseInt(value(query, list + "Page", "0"))),
        pageSize);
  }

  private static String value(Map<String, List<String>> query, String key, String otherwise) {
    return query.getOrDefault(key, List.of(otherwise)).get(0);
  }
}
