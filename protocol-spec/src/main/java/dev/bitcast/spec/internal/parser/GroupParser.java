package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Identifiers;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.Member;
import dev.bitcast.spec.internal.model.RegionSize;
import dev.bitcast.spec.internal.model.StructLayout;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Parses what a group says about its rows, and the masks that list them. */
record GroupParser(Yaml.Keys keys, LayoutScope scope, ItemCondition when) {
  static final List<String> KEYS =
      List.of(
          "group", "row", "doc", "rowDoc", "when", "count", "size", "until", "mask", "ids", "order",
          "layout");

  /** A row of columns is made by one constructor, which takes 127 longs. */
  private static final int MAX_COLUMNS = 100;

  private static final int MAX_COLUMN_ITEMS = 500;

  static Item.Mask mask(DataField field, Yaml.Keys keys, LayoutScope scope, ItemCondition when) {
    keys.forbid("to a mask", "count", "size", "until");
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

  static void checkCellsUsed(StructLayout struct) {
    for (Item item : struct.items()) {
      if (item.shape() instanceof Item.Mask mask
          && !mask.axes().isEmpty()
          && struct.groupOf(item.name()).isEmpty()) {
        throw item.at()
            .mistake("no group uses these cells; add one with 'mask: " + item.name() + "'");
      }
    }
  }

  /** Returns the names of a row's ids, which only a masked group has. */
  List<String> ids() {
    keys.get("group", "samples");
    if (keys.find("mask").isEmpty()) {
      keys.forbid("without mask", "ids");
      return List.of();
    }
    keys.forbid("beside mask", "count", "until");
    requireUnconditional(keys, when);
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

  /** Returns how the rows end, unless a mask lists them. */
  Optional<Item.Count> count(LayoutScope row) {
    if (keys.find("mask").isPresent()) {
      return Optional.empty();
    }
    if (keys.find("until").isEmpty()) {
      return Optional.of(FieldParser.count(keys, scope, "the name of an earlier field"));
    }
    keys.forbid("beside until", "count");
    Yaml until = keys.get("until", "");
    Expression isLast = ExpressionParser.parse(until, row, Expression.BOOLEAN);
    if (isLast
        .leaves()
        .anyMatch(
            leaf ->
                leaf instanceof Expression.OfVariant
                    || (leaf instanceof Expression.OfField field
                        && row.named(field.name()).isEmpty()))) {
      throw until.mistake("until can use only fields of the row; write one like 'not more'");
    }
    return Optional.of(new Item.Count(Item.Ending.UNTIL, isLast, "until " + until.text()));
  }

  Item item(StructLayout row, Optional<Item.Count> count) {
    if (count.isPresent() && row.members().stream().noneMatch(GroupParser::alwaysTakesBits)) {
      // Otherwise a few bytes could stand for billions of rows.
      throw keys.owner()
          .mistake("a row could be empty; give it a number or flag that is always sent");
    }
    boolean inColumns =
        keys.find("order")
            .map(order -> order.oneOf("order", List.of("rows", "columns")))
            .equals(Optional.of("columns"));
    if (inColumns) {
      checkColumns(row, count);
    }
    Item.Group group = new Item.Group(row, count, keys.find("mask").map(Yaml::text), inColumns);
    return new Item(
        Identifiers.member(keys.get("group", "")), keys.text("doc"), when, group, keys.owner());
  }

  private void checkColumns(StructLayout row, Optional<Item.Count> count) {
    if (count.filter(given -> given.ending() != Item.Ending.COUNTED).isPresent()
        || row.members().size() > MAX_COLUMNS
        || row.items().size() > MAX_COLUMN_ITEMS) {
      throw keys.owner()
          .mistake(
              "columns need a count or a mask, and "
                  + MAX_COLUMNS
                  + " names at most; use 'order: rows'");
    }
    for (Item item : row.items()) {
      boolean variesByRow =
          item.when()
              .leaves()
              .anyMatch(
                  leaf ->
                      leaf instanceof Expression.OfField field
                          && row.find(field.name()).isPresent());
      if (variesByRow || !item.isPlainNumber()) {
        throw item.at()
            .mistake(
                "a column is a plain number or flag that all rows have or none; use 'order: rows'");
      }
    }
  }

  private static boolean alwaysTakesBits(Member member) {
    return member.isAlwaysSent() && member.items().stream().allMatch(GroupParser::takesBits);
  }

  private static boolean takesBits(Item item) {
    if (item.shape() instanceof Item.Leftover leftover) {
      return leftover.size().kind() != RegionSize.Kind.REST
          && leftover.size().kind() != RegionSize.Kind.ALIGN
          && leftover.size().bytes().constant().orElse(0) > 0;
    }
    return !item.takesNoBits()
        && item.field().flatMap(field -> field.wire().width()).isEmpty()
        && item.count()
            .map(count -> count.ending() == Item.Ending.UNTIL || count.constant().isPresent())
            .orElse(true);
  }

  private static Item.Mask earlierMask(Yaml name, LayoutScope scope) {
    Map<String, Item.Mask> masks = new HashMap<>();
    for (Item item : scope.items()) {
      if (item.shape() instanceof Item.Mask mask) {
        masks.put(item.name(), mask);
      }
    }
    return LayoutParser.lookUp("earlier mask", name, masks);
  }

  private static void requireUnconditional(Yaml.Keys keys, ItemCondition when) {
    if (!when.equals(ItemCondition.ALWAYS)) {
      throw keys.owner()
          .mistake(
              "a condition on a mask or its group is not supported; put them in a conditional group with 'count: 1'");
    }
  }
}
