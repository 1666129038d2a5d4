package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.Identifiers;
import dev.bitcast.spec.internal.model.MessageType;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.model.Table;
import dev.bitcast.spec.internal.model.Variant;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Parses a protocol's {@code table}, and what messages and variants put in it. */
final class TableParser {
  private TableParser() {}

  /** Takes the {@code table} of each message by the message's name. */
  static Table parse(Yaml node, List<MessageType> messages, Map<String, Yaml> ofMessages) {
    Yaml.Keys keys = node.keys(List.of("class", "columns", "places", "rowSizes"));
    List<Table.Column> columns =
        keys.get("columns", "{type: {type: int}}").entries().stream()
            .map(TableParser::column)
            .toList();
    List<Table.Row> rows = new ArrayList<>();
    for (MessageType message : messages) {
      for (Variant variant : message.variants().all()) {
        Map<String, Object> values = new HashMap<>(variant.values());
        Optional.ofNullable(ofMessages.get(message.name()))
            .ifPresent(cells -> fill(values, cells, columns));
        variant.at().child("table").ifPresent(cells -> fill(values, cells, columns));
        rows.add(new Table.Row(message.body(), variant, values));
      }
    }
    Set<String> names = new HashSet<>();
    messages.forEach(message -> message.body().items().forEach(item -> names.add(item.name())));
    Function<String, List<String>> listed =
        key -> keys.list(key).stream().map(name -> name.oneOf("field", names)).distinct().toList();
    return new Table(
        Identifiers.javaClass(keys.get("class", "com.example.MessageRow")),
        columns,
        listed.apply("places"),
        listed.apply("rowSizes"),
        rows);
  }

  private static Table.Column column(Yaml.Entry entry) {
    boolean isText =
        entry.value().child("type").filter(type -> type.text().equals("text")).isPresent();
    return new Table.Column(
        isText ? Property.key(Identifiers.member(entry.key())) : Property.parse(entry), isText);
  }

  private static void fill(Map<String, Object> values, Yaml cells, List<Table.Column> columns) {
    Yaml.Keys keys = cells.keys(columns.stream().map(column -> column.property().name()).toList());
    for (Table.Column column : columns) {
      String name = column.property().name();
      keys.find(name).ifPresent(cell -> values.put(name, value(column, cell)));
    }
  }

  private static Object value(Table.Column column, Yaml cell) {
    if (column.isText()) {
      return cell.text().replaceAll("\\s", " ");
    }
    if (column.property().enumClass().isPresent()) {
      return cell.matching("[A-Z][A-Z0-9_]*", "a constant like GPS");
    }
    return column.property().isFlag()
        ? (Object) cell.flag()
        : (Object) (long) cell.integer(0, Integer.MAX_VALUE);
  }
}
