package dev.bitcast.server.admin;

import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What one status page shows. Lists are searched and cut here, so that neither the link nor the
 * browser ever carries more than a screenful.
 *
 * @param selected the mountpoint to diagnose, or empty
 * @param roversOfSelected whether to leave out the rovers of other mountpoints
 */
record View(
    String selected,
    Excerpt mountpoints,
    Excerpt rovers,
    boolean roversOfSelected,
    boolean farthestFirst) {

  static final int ROWS = 50;

  /** A page of those rows of a list that hold a text. */
  record Excerpt(String search, int page) {
    boolean matches(String text) {
      return text.toLowerCase(Locale.ROOT).contains(search);
    }

    /** Returns the page to show, which is the last one if the list has shrunk. */
    int pageOf(List<?> rows) {
      return Math.min(page, Math.max(0, rows.size() - 1) / ROWS);
    }

    <T> List<T> cut(List<T> rows) {
      int from = pageOf(rows) * ROWS;
      return rows.subList(from, Math.min(rows.size(), from + ROWS));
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
        excerpt(query, "mountpoint"),
        excerpt(query, "rover"),
        value(query, "roverScope", "").equals("selected"),
        value(query, "roverOrder", "").equals("farthest"));
  }

  private static Excerpt excerpt(Map<String, List<String>> query, String list) {
    return new Excerpt(
        value(query, list + "Search", "").strip().toLowerCase(Locale.ROOT),
        Math.max(0, Integer.parseInt(value(query, list + "Page", "0"))));
  }

  private static String value(Map<String, List<String>> query, String key, String otherwise) {
    return query.getOrDefault(key, List.of(otherwise)).get(0);
  }
}
