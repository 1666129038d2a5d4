package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Identifiers;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.Member;
import dev.bitcast.spec.internal.model.StructLayout;
import dev.bitcast.spec.internal.model.Variants;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the {@code layout} of one message. */
final class LayoutParser {
  private static final List<String> FIELD_KEYS =
      Stream.concat(DataField.KEYS.stream(), Stream.of("field", "id", "when", "count", "axes"))
          .toList();
  private static final List<String> GROUP_KEYS =
      List.of("group", "row", "doc", "rowDoc", "when", "count", "mask", "ids", "order", "layout");
  private static final Pattern FUNCTION =
      Pattern.compile("(present|characters)\\(\\s*(\\w+)\\s*\\)");
  private static final int MAX_DEPTH = 16;
  private static final int MAX_ENTRIES = 500;

  private final Definitions definitions;
  private final Variants variants;
  private final Set<String> classNames = new HashSet<>();
  private int entries;

  /** What all messages of a protocol can refer to. */
  record Definitions(Map<String, Yaml.Keys> fields, Map<String, Yaml> parts, String reservedId) {}

  LayoutParser(Definitions definitions, Variants variants) {
    this.definitions = definitions;
    this.variants = variants;
  }

  StructLayout message(Yaml name, Yaml.Keys keys) {
    return struct(name, keys.text("doc"), keys, null, List.of(), 0);
  }

  private StructLayout struct(
      Yaml name,
      String doc,
      Yaml.Keys keys,
      @Nullable LayoutScope outer,
      List<String> ids,
      int depth) {
    if (!classNames.add(Identifiers.type(name).toLowerCase(Locale.ROOT))) {
      throw name.mistake(
          name.text() + " already names this message or one of its rows; choose another");
    }
    LayoutScope scope = new LayoutScope(variants, outer, ids);
    addAll(keys.get("layout", "[...]"), scope, ItemCondition.ALWAYS, depth);
    StructLayout struct =
        new StructLayout(
            name.text(), doc, ids, scope.items(), Members.gather(scope.items(), variants));
    for (Item item : struct.items()) {
      if (item.shape() instanceof Item.Mask mask
          && !mask.axes().isEmpty()
          && struct.groupOf(item.name()).isEmpty()) {
        throw item.at()
            .mistake("no group uses these cells; add one with 'mask: " + item.name() + "'");
      }
    }
    return struct;
  }

  private void addAll(Yaml list, LayoutScope scope, ItemCondition outerWhen, int depth) {
    if (depth > MAX_DEPTH) {
      throw list.mistake(
          "nested more than " + MAX_DEPTH + " deep; see that no part includes itself");
    }
    for (Yaml node : list.list()) {
      if (++entries > MAX_ENTRIES) {
        throw node.mistake(
            "more than " + MAX_ENTRIES + " entries in one message; repeat fields with 'count'");
      }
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
        addAll(keys.get("then", ""), scope, when, depth + 1);
        ItemCondition otherwise =
            outerWhen.and(
                new ItemCondition.Clause(test.orElseThrow(), false, text), variants.all());
        keys.find("else").ifPresent(rest -> addAll(rest, scope, otherwise, depth + 1));
      } else if (node.has("include")) {
        addAll(lookUp("part", keys.get("include", ""), definitions.parts), scope, when, depth + 1);
      } else if (node.has("group")) {
        addIfPossible(group(keys, scope, when, depth), scope);
      } else {
        addIfPossible(
            node.has("reserved") ? reserved(keys, scope, when) : field(keys, scope, when), scope);
      }
    }
  }

  /** A part that serves several messages may hold items that this one never has. */
  private void addIfPossible(Item item, LayoutScope scope) {
    if (ItemCondition.cases(variants.all(), Stream.of(item.when()), item.at()).stream()
        .anyMatch(item.when()::holdsIn)) {
      scope.add(item);
    }
  }

  private static List<String> allowedKeys(Yaml node) {
    if (node.has("then") || node.has("else")) {
      if (!node.has("then")) {
        throw node.mistake("then is missing; add 'then: [...]' before else");
      }
      return List.of("when", "then", "else");
    }
    if (node.has("group") || node.has("layout")) {
      return node.has("group") ? GROUP_KEYS : List.of("group");
    }
    return Stream.of("include", "reserved")
        .filter(node::has)
        .findFirst()
        .map(key -> List.of(key, "when"))
        .orElse(FIELD_KEYS);
  }

  private static <T> T lookUp(String kind, Yaml name, Map<String, T> known) {
    return Objects.requireNonNull(known.get(name.oneOf(kind, known.keySet())));
  }

  private Item reserved(Yaml.Keys keys, LayoutScope scope, ItemCondition when) {
    String name = "reserved";
    for (int n = 2; !scope.named(name).isEmpty(); n++) {
      name = "reserved" + n;
    }
    int width = keys.get("reserved", "").integer(1, Long.SIZE);
    DataField field = DataField.plain(definitions.reservedId, DataField.Coding.UNSIGNED, width);
    Item.Single zeros =
        new Item.Single(field, Optional.empty(), Optional.of(new Item.Implied(0, "", "")));
    return new Item(name, "Reserved", when, zeros, keys.owner());
  }

  private Item field(Yaml.Keys own, LayoutScope scope, ItemCondition when) {
    Yaml.Keys keys =
        own.find("field").map(id -> own.over(lookUp("field", id, definitions.fields))).orElse(own);
    String name = Identifiers.member(keys.get("name", "groundSpeed"));
    DataField field =
        DataField.parse(
            keys.find("id").or(() -> keys.find("field")).map(Yaml::text).orElse(name), keys);
    if (field.width() > 0) {
      keys.forbid("except to type mask", "axes");
    }
    Item.Shape shape;
    if (field.coding() == DataField.Coding.MASK) {
      shape = mask(field, keys, scope, when);
    } else if (field.coding() == DataField.Coding.TEXT) {
      shape = new Item.Text(field, count(keys.get("count", "20"), scope));
    } else if (keys.find("count").isPresent()) {
      keys.forbid(
          "to a list of numbers (a group can have it)", "invalid", "valid", "default", "implied");
      shape = new Item.Repeated(field, count(keys.get("count", ""), scope));
    } else {
      shape =
          new Item.Single(
              field,
              keys.find("default").map(field::parseRaw),
              keys.find("implied").map(node -> implied(node, field)));
    }
    return new Item(name, keys.text("doc"), when, shape, own.owner());
  }

  private static Item.Implied implied(Yaml node, DataField field) {
    Matcher function = FUNCTION.matcher(node.text());
    return function.matches()
        ? new Item.Implied(0, function.group(1), function.group(2))
        : new Item.Implied(field.parseRaw(node), "", "");
  }

  private static Item.Count count(Yaml node, LayoutScope scope) {
    Expression count = ExpressionParser.parse(node, scope, Expression.INTEGER);
    if (count instanceof Expression.Constant) {
      node.integer(1, 1 << 20);
    }
    return new Item.Count(count, node.text());
  }

  private static Item.Mask mask(
      DataField field, Yaml.Keys keys, LayoutScope scope, ItemCondition when) {
    keys.forbid("to a mask", "count");
    requireUnconditional(keys, when);
    if (field.width() > 0) {
      return new Item.Mask(field, List.of());
    }
    Yaml list = keys.get("axes", "[rowMask, columnMask]");
    List<String> axes = list.list().stream().map(Yaml::text).toList();
    boolean arePlain =
        list.list().stream().allMatch(axis -> earlierMask(axis, scope).axes().isEmpty());
    boolean areFree =
        scope.items().stream()
            .noneMatch(
                item ->
                    item.shape() instanceof Item.Mask other
                        && !Collections.disjoint(other.axes(), axes));
    if (axes.size() != 2 || axes.get(0).equals(axes.get(1)) || !arePlain || !areFree) {
      throw list.mistake("name two masks of a fixed width that are no other mask's axes");
    }
    return new Item.Mask(field, axes);
  }

  private static Item.Mask earlierMask(Yaml name, LayoutScope scope) {
    Map<String, Item.Mask> masks = new HashMap<>();
    for (Item item : scope.items()) {
      if (item.shape() instanceof Item.Mask mask) {
        masks.put(item.name(), mask);
      }
    }
    return lookUp("earlier mask", name, masks);
  }

  private static void requireUnconditional(Yaml.Keys keys, ItemCondition when) {
    if (!when.equals(ItemCondition.ALWAYS)) {
      throw keys.owner()
          .mistake(
              "masks and their groups take no condition; put them in a conditional group with 'count: 1'");
    }
  }

  private Item group(Yaml.Keys keys, LayoutScope scope, ItemCondition when, int depth) {
    Optional<Item.Count> count = Optional.empty();
    List<String> ids = List.of();
    if (keys.find("mask").isPresent()) {
      keys.forbid("beside mask", "count");
      requireUnconditional(keys, when);
      ids = ids(keys, scope);
    } else {
      keys.forbid("without mask", "ids");
      count = Optional.of(count(keys.get("count", "the name of an earlier field"), scope));
    }
    boolean inColumns =
        keys.find("order")
            .map(order -> order.oneOf("order", List.of("rows", "columns")))
            .equals(Optional.of("columns"));
    StructLayout row =
        struct(keys.get("row", "Sample"), keys.text("rowDoc"), keys, scope, ids, depth + 1);
    if (count.isPresent() && row.members().stream().noneMatch(LayoutParser::alwaysTakesBits)) {
      // Otherwise a few bytes could stand for billions of rows.
      throw keys.owner()
          .mistake("a row could be empty; give it a number or flag that is always sent");
    }
    for (Item item : row.items()) {
      boolean variesByRow =
          item.when()
              .leaves()
              .anyMatch(
                  leaf ->
                      leaf instanceof Expression.OfField field
                          && row.find(field.name()).isPresent());
      if (inColumns && (variesByRow || !(item.shape() instanceof Item.Single))) {
        throw item.at()
            .mistake("a column is a number or flag that all rows have or none; use 'order: rows'");
      }
    }
    Item.Group group = new Item.Group(row, count, keys.find("mask").map(Yaml::text), inColumns);
    return new Item(
        Identifiers.member(keys.get("group", "")), keys.text("doc"), when, group, keys.owner());
  }

  private static boolean alwaysTakesBits(Member member) {
    return member.isAlwaysSent()
        && member
            .first()
            .count()
            .map(count -> count.value() instanceof Expression.Constant)
            .orElse(true);
  }

  private static List<String> ids(Yaml.Keys keys, LayoutScope scope) {
    Yaml name = keys.get("mask", "");
    int wanted = Math.max(1, earlierMask(name, scope).axes().size());
    if (scope.items().stream()
        .anyMatch(
            item ->
                item.shape() instanceof Item.Group other
                    && other.mask().equals(Optional.of(name.text())))) {
      throw name.mistake("another group uses this mask; join the two");
    }
    Yaml list = keys.get("ids", wanted == 1 ? "[id]" : "[rowId, columnId]");
    List<String> ids = list.list().stream().map(Identifiers::member).distinct().toList();
    if (ids.size() != wanted) {
      throw list.mistake("write " + (wanted == 1 ? "one name" : "two names, one for each axis"));
    }
    return ids;
  }
}
