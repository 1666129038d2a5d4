package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.EnumType;
import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Identifiers;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.StructLayout;
import dev.bitcast.spec.internal.model.Variants;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the {@code layout} of one message: its conditions, parts and regions. */
final class LayoutParser {
  private static final int MAX_DEPTH = 16;
  private static final int MAX_ENTRIES = 4000;

  private final Definitions definitions;
  private final Variants variants;
  private final boolean isLsbFirst;
  private final Set<String> classNames = new HashSet<>();
  private int entries;

  /** What all messages of a protocol can refer to. */
  record Definitions(
      Map<String, Yaml.Keys> fields,
      Map<String, Yaml> parts,
      Map<String, EnumType> enums,
      String reservedId) {}

  LayoutParser(Definitions definitions, Variants variants, boolean isLsbFirst) {
    this.definitions = definitions;
    this.variants = variants;
    this.isLsbFirst = isLsbFirst;
  }

  static <T> T lookUp(String kind, Yaml name, Map<String, T> known) {
    return Objects.requireNonNull(known.get(name.oneOf(kind, known.keySet())));
  }

  StructLayout message(Yaml name, Yaml.Keys keys) {
    Block block = new Block(name, null, List.of());
    block.addAll(keys.get("layout", "[...]"), ItemCondition.ALWAYS, 0);
    return block.finish(keys.text("doc"), Optional.empty());
  }

  private static List<String> allowedKeys(Yaml node) {
    if (node.has("then") || node.has("else")) {
      if (!node.has("then")) {
        throw node.mistake("then is missing; add 'then: [...]' before else");
      }
      return List.of("when", "then", "else");
    }
    if (node.has("switch") || node.has("cases")) {
      return List.of("switch", "cases", "when");
    }
    if (node.has("group") || node.has("row")) {
      return GroupParser.KEYS;
    }
    if (isRegion(node)) {
      return List.of("size", "fill", "layout", "when");
    }
    if (node.has("reserved")) {
      return List.of("reserved", "implied", "always", "when");
    }
    if (node.has("align")) {
      return List.of("align", "fill", "when");
    }
    return Stream.of("include", "flags")
        .filter(node::has)
        .findFirst()
        .map(key -> List.of(key, "when"))
        .orElse(FieldParser.KEYS);
  }

  private static boolean isRegion(Yaml node) {
    return node.has("layout")
        || (node.has("size") && Stream.of("name", "field", "type").noneMatch(node::has));
  }

  /** The entries of a message or of a row. */
  private final class Block {
    private final Yaml name;
    private final List<String> ids;
    private final LayoutScope scope;
    private final FieldParser fields;
    private final RegionParser regions;

    Block(Yaml name, @Nullable LayoutScope outer, List<String> ids) {
      if (!classNames.add(Identifiers.type(name).toLowerCase(Locale.ROOT))) {
        throw name.mistake(
            name.text() + " already names this message or one of its rows; choose another");
      }
      this.name = name;
      this.ids = ids;
      this.scope = new LayoutScope(variants, outer, ids);
      this.regions = new RegionParser(scope);
      this.fields = new FieldParser(definitions, scope, regions, isLsbFirst);
    }

    StructLayout finish(String doc, Optional<Item.Count> count) {
      regions.closeDownTo(0);
      fields.checkPiecesWhole();
      List<Item> items = WorkedOutFields.resolve(scope.items(), variants, count);
      StructLayout struct =
          new StructLayout(name.text(), doc, ids, items, Members.gather(items, variants));
      GroupParser.checkCellsUsed(struct);
      return struct;
    }

    void addAll(Yaml list, ItemCondition outerWhen, int depth) {
      if (depth > MAX_DEPTH) {
        throw list.mistake(
            "nested more than " + MAX_DEPTH + " deep; see that no part includes itself");
      }
      for (Yaml node : list.list()) {
        count(node);
        add(node, outerWhen, depth + 1);
      }
    }

    private void count(Yaml entry) {
      if (++entries > MAX_ENTRIES) {
        throw entry.mistake(
            "more than " + MAX_ENTRIES + " entries in one message; repeat fields with 'count'");
      }
    }

    private void add(Yaml node, ItemCondition outerWhen, int depth) {
      Yaml.Keys keys =
          node.isText() ? new Yaml.Keys(node, Map.of("field", node)) : node.keys(allowedKeys(node));
      Optional<Expression> test =
          keys.find("when").map(text -> ExpressionParser.parse(text, scope, Expression.BOOLEAN));
      ItemCondition when =
          test.map(
                  t ->
                      outerWhen.and(
                          new ItemCondition.Clause(t, true, keys.text("when")), variants.all()))
              .orElse(outerWhen);
      if (node.has("then")) {
        String text = keys.get("when", "mode == 1").text();
        addAll(keys.get("then", ""), when, depth);
        ItemCondition otherwise =
            outerWhen.and(
                new ItemCondition.Clause(test.orElseThrow(), false, text), variants.all());
        keys.find("else").ifPresent(rest -> addAll(rest, otherwise, depth));
      } else if (node.has("switch") || node.has("cases")) {
        new SwitchParser(scope, variants)
            .forEachCase(keys, when, (condition, layout) -> addAll(layout, condition, depth));
      } else if (node.has("include")) {
        addAll(lookUp("part", keys.get("include", ""), definitions.parts), when, depth);
      } else if (node.has("group") || node.has("row")) {
        regions.around(keys, when, () -> scope.addIfPossible(group(keys, when, depth)));
      } else if (isRegion(node)) {
        region(keys, when, depth);
      } else if (node.has("align")) {
        regions.align(keys, when);
      } else if (node.has("reserved")) {
        fields.reserved(keys, when);
      } else if (node.has("flags")) {
        keys.list("flags").forEach(this::count);
        keys.list("flags").forEach(flag -> fields.flag(flag, when));
      } else {
        fields.field(keys, when);
      }
    }

    /** Without a layout of its own, it stays open until what holds it ends. */
    private void region(Yaml.Keys keys, ItemCondition when, int depth) {
      if (keys.find("size").isEmpty()) {
        throw keys.owner()
            .mistake(
                "a layout here needs 'size' to make a region, or 'group' and 'row' to make a list");
      }
      int outer = regions.depth();
      regions.open(keys, when);
      keys.find("layout")
          .ifPresent(
              layout -> {
                addAll(layout, when, depth);
                regions.closeDownTo(outer);
              });
    }

    private Item group(Yaml.Keys keys, ItemCondition when, int depth) {
      GroupParser group = new GroupParser(keys, scope, when);
      Block row = new Block(keys.get("row", "Sample"), scope, group.ids());
      row.addAll(keys.get("layout", "[...]"), ItemCondition.ALWAYS, depth);
      Optional<Item.Count> count = group.count(row.scope);
      return group.item(row.finish(keys.text("rowDoc"), count), count);
    }
  }
}
