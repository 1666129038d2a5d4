package dev.bitcast.server.table;

import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.SourcetableEntry;
import dev.bitcast.ntrip.StreamEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An NTRIP 2 sourcetable query, like {@code STR;;;;;;;;DEU;>48&<50}: a condition per column. */
public final class TableFilter {
  private static final int MAX_LENGTH = 512;
  private static final int LATITUDE = 9;
  private static final int LONGITUDE = 10;
  private static final Pattern OPTION = Pattern.compile("(?i)(?:^|&)(auth|strict)=([01])(?=&|$)");

  private final List<Predicate<SourcetableEntry>> conditions = new ArrayList<>();
  private final Map<Integer, Double> nearest = new TreeMap<>();

  private TableFilter() {}

  /**
   * Reads an unescaped query. One that makes no sense selects everything, unless it has {@code
   * strict=1}, in which case it is refused with an {@link IllegalArgumentException}.
   */
  public static TableFilter parse(String query) {
    Matcher options = OPTION.matcher(query);
    boolean strict = options.results().anyMatch(o -> o.group().matches("(?i)&?strict=1"));
    String columns = options.replaceAll("").replaceFirst("(?i)^&?((filter|match)=)?", "");
    TableFilter filter = new TableFilter();
    try {
      filter.addColumns(columns);
      return filter;
    } catch (IllegalArgumentException nonsense) {
      if (strict) {
        throw nonsense;
      }
      return new TableFilter();
    }
  }

  private void addColumns(String query) {
    if (query.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("a filter may have 512 characters");
    }
    String[] columns = query.toUpperCase(Locale.ROOT).split(";", -1);
    if (!columns[0].matches("(STR|CAS|NET|[|!*() ])*")) {
      throw new IllegalArgumentException("a filter starts with STR, CAS or NET");
    }
    for (int i = 0; i < columns.length; i++) {
      int column = i;
      String text = columns[column].strip();
      if (text.startsWith("~")) {
        nearest.put(column, ColumnCondition.requireNumber(text.substring(1)));
      } else if (!text.isEmpty()) {
        Predicate<String> condition = ColumnCondition.parse(text);
        conditions.add(entry -> condition.test(entry.field(column).toUpperCase(Locale.ROOT)));
      }
    }
  }

  public Sourcetable apply(Sourcetable table) {
    List<SourcetableEntry> kept = new ArrayList<>(table.entries());
    conditions.forEach(condition -> kept.removeIf(condition.negate()));
    if (!nearest.isEmpty()) {
      kept.removeIf(entry -> Double.isNaN(distance(entry)));
      double least = kept.stream().mapToDouble(this::distance).min().orElse(0);
      kept.removeIf(entry -> distance(entry) > least);
    }
    return Sourcetable.of(kept);
  }

  /** Measures all columns with a tilde together, so that latitude and longitude find one base. */
  private double distance(SourcetableEntry entry) {
    double squares = 0;
    for (Map.Entry<Integer, Double> wanted : nearest.entrySet()) {
      int column = wanted.getKey();
      double difference = ColumnCondition.number(entry.field(column)) - wanted.getValue();
      if (entry instanceof StreamEntry stream && (column == LATITUDE || column == LONGITUDE)) {
        if (stream.position().isEmpty()) {
          return Double.NaN;
        }
        if (column == LONGITUDE) {
          double shrink = Math.cos(Math.toRadians(nearest.getOrDefault(LATITUDE, 0.0)));
          difference = Math.IEEEremainder(difference, 360) * shrink;
        }
      }
      squares += difference * difference;
    }
    return squares;
  }
}
