package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.RegionSize;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Adds the starts and ends of regions to a layout. */
final class RegionParser {
  private static final Pattern REST = Pattern.compile("rest(?:\\s*-\\s*(.+))?");
  private static final String LEFTOVER = "leftover";
  private static final int MAX_BYTES = 1 << 24;
  private static final int MAX_ALIGNMENT = 4096;

  private final LayoutScope scope;

  /** The end of each open region, the innermost first. */
  private final Deque<Item> ends = new ArrayDeque<>();

  RegionParser(LayoutScope scope) {
    this.scope = scope;
  }

  int depth() {
    return ends.size();
  }

  void open(Yaml.Keys keys, ItemCondition when) {
    String name = scope.freeName(LEFTOVER);
    RegionSize size = size(keys.get("size", ""));
    Item start = new Item(name, "", when, new Item.RegionStart(size), keys.owner());
    scope.addIfPossible(start);
    ends.push(start.with(new Item.Leftover(size, fill(keys))));
  }

  void closeDownTo(int depth) {
    while (ends.size() > depth) {
      scope.addIfPossible(ends.pop());
    }
  }

  /** Adds an entry, in a region of its own if it has a {@code size}. */
  void around(Yaml.Keys keys, ItemCondition when, Runnable entry) {
    int outer = depth();
    if (keys.find("size").isPresent()) {
      open(keys, when);
    }
    entry.run();
    closeDownTo(outer);
  }

  void align(Yaml.Keys keys, ItemCondition when) {
    int bytes = keys.get("align", "").integer(1, MAX_ALIGNMENT);
    add(LEFTOVER, RegionSize.Kind.ALIGN, bytes, keys, when);
  }

  void reserve(int bytes, Yaml.Keys keys, ItemCondition when) {
    add("reserved", RegionSize.Kind.RESERVED, bytes, keys, when);
  }

  private void add(
      String stem, RegionSize.Kind kind, int bytes, Yaml.Keys keys, ItemCondition when) {
    String name = scope.freeName(stem);
    RegionSize size =
        new RegionSize(kind, Expression.Constant.of(bytes), name, Integer.toString(bytes));
    scope.addIfPossible(
        new Item(name, "", when, new Item.Leftover(size, fill(keys)), keys.owner()));
  }

  private RegionSize size(Yaml node) {
    Matcher rest = REST.matcher(node.text());
    if (rest.matches() && !scope.knows("rest")) {
      String less = Objects.requireNonNullElse(rest.group(1), "0");
      if (less.matches("[^(]*[-+].*")) {
        throw node.mistake(
            "write what is left for later entries in brackets, as in 'rest - (2 + n)'");
      }
      return new RegionSize(
          RegionSize.Kind.REST,
          ExpressionParser.parse(node, less, scope, Expression.INTEGER),
          "size",
          node.text());
    }
    Expression bytes = ExpressionParser.parse(node, scope, Expression.INTEGER);
    if (bytes instanceof Expression.Constant) {
      node.integer(0, MAX_BYTES);
    }
    String subject =
        bytes
            .leaves()
            .filter(Expression.OfField.class::isInstance)
            .map(leaf -> ((Expression.OfField) leaf).name())
            .findFirst()
            .orElse("size");
    return new RegionSize(RegionSize.Kind.GIVEN, bytes, subject, node.text());
  }

  private static int fill(Yaml.Keys keys) {
    return keys.find("fill").map(fill -> fill.integer(0, 0xFF)).orElse(0);
  }
}
