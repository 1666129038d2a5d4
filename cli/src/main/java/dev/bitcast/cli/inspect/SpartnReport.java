package dev.bitcast.cli.inspect;

import dev.bitcast.cli.inspect.SpartnCounts.Row;
import dev.bitcast.text.Printable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The counts of a SPARTN stream at one moment, as text or for JSON. */
record SpartnReport(List<Row> rows, long foreignBytes) {
  static SpartnReport of(SpartnCounts counts) {
    return new SpartnReport(counts.rows(), counts.skippedBytes());
  }

  long frames() {
    return rows.stream().mapToLong(Row::frames).sum();
  }

  /** A frame with the shortest CRC turns up by chance in a few megabytes of anything. */
  boolean isConvincing() {
    return rows.stream().mapToLong(Row::bytes).sum() > foreignBytes;
  }

  String toText(String title) {
    StringBuilder text = new StringBuilder("Input     " + Printable.line(title) + "\n");
    text.append("SPARTN    " + frames() + " frames, " + foreignBytes + " bytes outside frames\n\n");
    text.append(line("Type", "Subtype", "Holds", "Frames", "Encrypted", "Bytes"));
    for (Row row : rows) {
      text.append(
          line(row.type(), row.subtype(), row.name(), row.frames(), row.encrypted(), row.bytes()));
    }
    return text.toString();
  }

  Map<String, Object> toMap() {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("format", "spartn");
    values.put("frames", frames());
    values.put("foreignBytes", foreignBytes);
    values.put("messages", rows.stream().map(SpartnReport::valuesOf).toList());
    return values;
  }

  private static Map<String, Object> valuesOf(Row row) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("type", row.type());
    values.put("subtype", row.subtype());
    values.put("name", row.name());
    values.put("count", row.frames());
    values.put("encrypted", row.encrypted());
    values.put("bytes", row.bytes());
    return values;
  }

  private static String line(Object... cells) {
    return String.format(Locale.ROOT, "%4s %7s  %-36s %8s %9s %10s\n", cells);
  }
}
