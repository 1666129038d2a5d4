package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.Member;
import dev.bitcast.spec.internal.model.Ratio;
import dev.bitcast.spec.internal.model.Variants;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers the items of a layout by name, and checks that they agree with each other. */
final class Members {
  /** A class file holds 65,535 constants, and a name takes up to twenty. */
  private static final int MAX_MEMBERS = 2000;

  private Members() {}

  static List<Member> gather(List<Item> items, Variants variants) {
    Map<String, List<Item>> byName =
        items.stream()
            .filter(item -> !(item.shape() instanceof Item.Marker))
            .collect(Collectors.groupingBy(Item::name, LinkedHashMap::new, Collectors.toList()));
    List<Member> members = new ArrayList<>();
    List<Item> lists =
        items.stream()
            .filter(
                item ->
                    item.count().filter(count -> count.ending() == Item.Ending.COUNTED).isPresent())
            .toList();
    for (List<Item> forms : byName.values()) {
      Item first = forms.get(0);
      if (members.size() == MAX_MEMBERS) {
        throw first
            .at()
            .mistake("more than " + MAX_MEMBERS + " names; move some into a group with 'count: 1'");
      }
      forms.stream().skip(1).forEach(form -> checkAlike(first, form));
      boolean isAlwaysSent = true;
      for (ItemCondition.Case given :
          ItemCondition.cases(variants.all(), forms.stream().map(Item::when), first.at())) {
        List<Item> sent = forms.stream().filter(form -> form.when().holdsIn(given)).toList();
        if (sent.size() > 1) {
          throw sent.get(1)
              .at()
              .mistake(
                  first.name()
                      + " may be sent twice (see "
                      + sent.get(0).at().place()
                      + "); rename one, or put them under the 'then' and 'else' of one 'when'");
        }
        isAlwaysSent &= !sent.isEmpty();
      }
      boolean isOpenKey = variants.isOpenKey(first.name());
      boolean isKey = variants.find(first.name()).isPresent() && !isOpenKey;
      members.add(
          new Member(
              forms,
              isAlwaysSent,
              isKey,
              isOpenKey,
              isOpenKey ? Optional.empty() : counted(forms, lists, variants)));
    }
    Map<String, Member> known =
        members.stream().collect(Collectors.toMap(Member::name, member -> member));
    items.forEach(item -> item.implied().ifPresent(implied -> checkImplied(item, implied, known)));
    return members;
  }

  private static void checkAlike(Item first, Item other) {
    boolean alike =
        first.shape() instanceof Item.Single a
            && other.shape() instanceof Item.Single b
            && a.field().kind() == b.field().kind()
            && a.field().unit().equals(b.field().unit())
            && a.implied().equals(b.implied())
            && a.field().enumType().equals(b.field().enumType())
            && isSameRole(a.role(), b.role());
    if (!alike) {
      throw other
          .at()
          .mistake(
              first.name()
                  + " is already used at "
                  + first.at().place()
                  + "; rename one, or make both single"
                  + " numbers of one unit, either both with a scale or both without");
    }
  }

  private static boolean isSameRole(Item.Role a, Item.Role b) {
    return isValue(a)
        ? isValue(b)
        : a.getClass() == b.getClass()
            && (a.equals(b) || a instanceof Item.Check || a instanceof Item.Always);
  }

  private static boolean isValue(Item.Role role) {
    return role == Item.SimpleRole.VALUE || role instanceof Item.Joined;
  }

  private static void checkImplied(Item item, Item.Implied implied, Map<String, Member> byName) {
    if (!List.of(Item.Implied.PRESENT, Item.Implied.CHARACTERS).contains(implied.function())) {
      return;
    }
    Member argument = byName.get(implied.arguments().get(0));
    if (argument == null) {
      throw item.at().unknown("name", implied.arguments().get(0), byName.keySet());
    }
    Item target = argument.first();
    DataField field = item.field().orElseThrow();
    boolean suits =
        implied.function().equals(Item.Implied.PRESENT)
            ? field.kind() == DataField.Kind.FLAG
                && target.shape() instanceof Item.Single
                && target.implied().isEmpty()
                && !argument.isWorkedOut()
                && !argument.isAlwaysSent()
            : field.kind() == DataField.Kind.INTEGER
                && field.offset().equals(Ratio.ZERO)
                && target.shape() instanceof Item.Text
                && !target.field().orElseThrow().isBytes()
                && target.when().equals(item.when());
    if (!suits) {
      throw item.at()
          .mistake(
              "use present(x) for a bool on which the number x depends, present alone for one on which anything else depends, and characters(x) for a plain"
                  + " number that is sent along with the text x");
    }
  }

  /** Finds a later item that has this field as its count, and is sent exactly when it is. */
  private static Optional<Item> counted(List<Item> forms, List<Item> items, Variants variants) {
    Item first = forms.get(0);
    if (first.implied().isPresent()
        || forms.stream().anyMatch(form -> form.role() != Item.SimpleRole.VALUE)
        || first.field().flatMap(DataField::enumType).isPresent()
        || forms.stream().flatMap(form -> form.field().stream()).anyMatch(DataField::canBeAbsent)) {
      return Optional.empty();
    }
    for (Item list : items) {
      if (list.count().map(Item.Count::value).orElse(null) instanceof Expression.OfField count
          && count.name().equals(first.name())) {
        Stream<ItemCondition> conditions =
            Stream.concat(forms.stream(), Stream.of(list)).map(Item::when);
        if (ItemCondition.cases(variants.all(), conditions, list.at()).stream()
            .allMatch(
                given ->
                    list.when().holdsIn(given)
                        == forms.stream().anyMatch(form -> form.when().holdsIn(given)))) {
          return Optional.of(list);
        }
      }
    }
    return Optional.empty();
  }
}
