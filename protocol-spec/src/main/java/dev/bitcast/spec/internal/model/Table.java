package dev.bitcast.spec.internal.model;

import java.util.List;
import java.util.Map;

/**
 * A protocol's table, which has a row for each variant and tells about a payload without decoding
 * it.
 *
 * @param className the full name of the record that holds a row
 * @param places the fields whose bit and width are listed
 * @param rowSizes the groups for which the bits of one row are listed
 */
public record Table(
    String className,
    List<Column> columns,
    List<String> places,
    List<String> rowSizes,
    List<Row> rows) {
  /** A column that holds text, or else values of the type of its property. */
  public record Column(Property property, boolean isText) {}

  /** A variant, with a value for each column that it gives. */
  public record Row(StructLayout body, Variant variant, Map<String, Object> values) {}
}
