package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.model.Variants;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The items of a layout so far, and the names that its expressions can use. */
final class LayoutScope implements ExpressionParser.Scope {
  private final Variants variants;
  private final @Nullable LayoutScope outer;
  private final List<String> ids;
  private final List<Item> items = new ArrayList<>();
  private final Map<String, List<Item>> byName = new HashMap<>();
  private final Set<String> used = new HashSet<>();

  LayoutScope(Variants variants, @Nullable LayoutScope outer, List<String> ids) {
    this.variants = variants;
    this.outer = outer;
    this.ids = ids;
  }

  List<Item> items() {
    return items;
  }

  void add(Item item) {
    String name = item.name();
    if (used.contains(name)) {
      throw item.at()
          .mistake(
              "a condition or count above already uses the name " + name + "; rename this field");
    }
    boolean isFixed =
        variants.find(name).filter(fixed -> outer != null || !fixed.isKey()).isPresent();
    if (isFixed || ids.contains(name)) {
      throw item.at()
          .mistake(name + " is already an id or a property of the variants; rename this field");
    }
    items.add(item);
    byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(item);
  }

  /** Leaves out an item that no variant has, as a part that serves several messages may hold. */
  void addIfPossible(Item item) {
    if (item.when().equals(ItemCondition.ALWAYS)
        || ItemCondition.cases(variants.all(), Stream.of(item.when()), item.at()).stream()
            .anyMatch(item.when()::holdsIn)) {
      add(item);
    }
  }

  /** Returns the name, or if it is in use the name with the first free number from 2. */
  String freeName(String name) {
    String free = name;
    for (int n = 2; byName.containsKey(free); n++) {
      free = name + n;
    }
    return free;
  }

  /** Returns whether an expression here could use a name. */
  boolean knows(String name) {
    return byName.containsKey(name)
        || variants.find(name).isPresent()
        || (outer != null && outer.knows(name));
  }

  List<Item> named(String name) {
    return byName.getOrDefault(name, List.of());
  }

  @Override
  public Expression resolve(String name, Yaml at) {
    Optional<Property> fixed = variants.find(name);
    if (fixed.isPresent() && !variants.isOpenKey(name)) {
      return new Expression.OfVariant(fixed.get());
    }
    Set<String> known = new HashSet<>();
    variants.properties().forEach(property -> known.add(property.name()));
    for (LayoutScope scope = this; scope != null; scope = scope.outer) {
      if (scope.ids.contains(name)) {
        throw at.mistake(name + " is an id; use a field here");
      }
      scope.used.add(name);
      if (!scope.named(name).isEmpty()) {
        return field(scope.named(name), at);
      }
      scope.items.forEach(item -> known.add(item.name()));
    }
    if (variants.flags().contains(name)) {
      return new Expression.Constant(false, Expression.BOOLEAN, Optional.empty());
    }
    if (name.matches("eos|eof|remaining")) {
      throw at.mistake(
          "unknown earlier field "
              + Yaml.quote(name)
              + "; for all that is left, write 'count: rest'");
    }
    if (name.equals("rest")) {
      throw at.mistake(
          "rest is not supported in an expression; write 'count: rest', 'size: rest - 2', or a field of 'type: more'");
    }
    throw at.unknown("earlier field", name, known);
  }

  private static Expression field(List<Item> forms, Yaml at) {
    String name = forms.get(0).name();
    List<DataField> fields = new ArrayList<>();
    for (Item form : forms) {
      if (!(form.shape() instanceof Item.Single single)
          || single.field().kind() == DataField.Kind.DECIMAL) {
        throw at.mistake(
            name + " cannot be used here; use a bool or a whole number without a scale");
      }
      if (single.role() instanceof Item.Check || single.role() instanceof Item.Piece) {
        throw at.mistake(
            name + " is worked out by builders, so nothing can depend on it; use another field");
      }
      fields.add(single.field());
    }
    DataField first = fields.get(0);
    if (fields.stream().anyMatch(field -> !field.offset().equals(first.offset()))) {
      throw at.mistake(name + " has several offsets; give all its forms the same");
    }
    return new Expression.OfField(
        name,
        first.kind() == DataField.Kind.FLAG,
        !fields.stream().allMatch(DataField::rawFitsInt),
        first.offset().numerator().longValue(),
        first.enumType());
  }

  @Override
  public Expression constant(Property property, String name, Yaml at) {
    // A part may serve several messages, so a constant need not occur in this one's variants.
    if (!name.matches("[A-Z][A-Z0-9_]*")) {
      throw at.unknown(
          property.name(),
          name,
          variants.all().stream().map(each -> each.valueOf(property).toString()).toList());
    }
    return new Expression.Constant(name, property.type(), property.enumClass());
  }
}
