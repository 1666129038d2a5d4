package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.model.Variants;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The items of a layout so far, and the names that its expressions can use. */
final class LayoutScope implements ExpressionParser.Scope {
  private final Variants variants;
  private final @Nullable LayoutScope outer;
  private final List<String> ids;
  private final List<Item> items = new ArrayList<>();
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
  }

  List<Item> named(String name) {
    return items.stream().filter(item -> item.name().equals(name)).toList();
  }

  @Override
  public Expression resolve(String name, Yaml at) {
    Optional<Property> fixed = variants.find(name);
    if (fixed.isPresent()) {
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
        first.offset().numerator().longValue());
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
