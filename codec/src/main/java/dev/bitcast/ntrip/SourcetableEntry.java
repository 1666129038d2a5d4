package dev.bitcast.ntrip;

import dev.bitcast.gnss.GeodeticPosition;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * One line of a {@link Sourcetable}. It is immutable. Only the name is required: a text that is
 * left out is empty, and so is a number that cannot be read. Control characters become spaces.
 */
public abstract sealed class SourcetableEntry permits StreamEntry, CasterEntry, NetworkEntry {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
  private static final Pattern DEGREES = Pattern.compile("[-+]?(\\d{1,3}([.,]\\d*)?|[.,]\\d+)");
  private static final Pattern COUNT = Pattern.compile("\\d{1,9}");

  private final String line;
  private final int columns;

  SourcetableEntry(String line, int columns) {
    this.line = line;
    this.columns = columns;
  }

  /** Reads a line, unless it is no STR, CAS or NET record or lacks a name. */
  public static Optional<SourcetableEntry> parse(String line) {
    String text = withoutControls(line).strip();
    String[] start = text.split(";", 3);
    if (start.length < 2 || start[1].isBlank()) {
      return Optional.empty();
    }
    return switch (start[0].strip().toUpperCase(Locale.ROOT)) {
      case "STR" -> Optional.of(new StreamEntry(text));
      case "CAS" -> Optional.of(new CasterEntry(text));
      case "NET" -> Optional.of(new NetworkEntry(text));
      default -> Optional.empty();
    };
  }

  /** Returns the record as it was written, without its line end. */
  public final String line() {
    return line;
  }

  /** Returns a trimmed column; 0 is the record's type, and the last one holds all that follows. */
  public final String field(int column) {
    int start = 0;
    for (int skipped = 0; skipped < column; skipped++) {
      start = line.indexOf(';', start) + 1;
      if (start == 0 || skipped == columns - 1) {
        return "";
      }
    }
    int end = column == columns - 1 ? -1 : line.indexOf(';', start);
    return line.substring(start, end < 0 ? line.length() : end).strip();
  }

  /** Returns the free text at the end, which may contain semicolons. */
  public final String misc() {
    return field(columns - 1);
  }

  @Override
  public final boolean equals(Object other) {
    return other instanceof SourcetableEntry entry && line.equals(entry.line);
  }

  @Override
  public final int hashCode() {
    return line.hashCode();
  }

  @Override
  public final String toString() {
    return line;
  }

  final OptionalInt count(int column) {
    String text = field(column);
    return COUNT.matcher(text).matches()
        ? OptionalInt.of(Integer.parseInt(text))
        : OptionalInt.empty();
  }

  final Optional<GeodeticPosition> positionAt(int latitudeColumn) {
    // A number where the country belongs shows that the columns have shifted.
    if (!Double.isNaN(degrees(latitudeColumn - 1)) && field(latitudeColumn - 1).contains(".")) {
      return Optional.empty();
    }
    double latitude = degrees(latitudeColumn);
    double longitude = degrees(latitudeColumn + 1);
    boolean onEarth = Math.abs(latitude) <= 90 && longitude >= -180 && longitude <= 360;
    if (!onEarth || (latitude == 0 && longitude == 0)) {
      return Optional.empty();
    }
    // In decimal, 356.3 gives -3.7 and not -3.6999999999999886.
    BigDecimal turn = BigDecimal.valueOf(longitude > 180 ? 360 : 0);
    double east = BigDecimal.valueOf(longitude).subtract(turn).doubleValue();
    return Optional.of(new GeodeticPosition(latitude, east, 0));
  }

  private double degrees(int column) {
    String text = field(column);
    return DEGREES.matcher(text).matches()
        ? Double.parseDouble(text.replace(',', '.'))
        : Double.NaN;
  }

  /** Joins fields so that none of them can add a column or a line. */
  static String join(List<String> fields) {
    StringBuilder line = new StringBuilder();
    for (String field : fields.subList(0, fields.size() - 1)) {
      line.append(field.replace(';', ',')).append(';');
    }
    return withoutControls(line.append(fields.get(fields.size() - 1)).toString()).strip();
  }

  private static String withoutControls(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }
}
