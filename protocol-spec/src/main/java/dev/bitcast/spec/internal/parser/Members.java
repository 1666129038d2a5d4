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
  /** A Java constructor takes 127 longs, and a row also carries what it needs from outside. */
  private static final int MAX_MEMBERS = 100;

  private Members() {}

  static List<Member> gather(List<Item> items, Variants variants) {
    Map<String, List<Item>> byName =
        items.stream()
            .collect(Collectors.groupingBy(Item::name, LinkedHashMap::new, Collectors.toList()));
    List<Member> members = new ArrayList<>();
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
      boolean isKey = variants.find(first.name()).isPresent();
      members.add(new Member(forms, isAlwaysSent, isKey, counted(forms, items, variants)));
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
            && a.implied().equals(b.implied());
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

  private static void checkImplied(Item item, Item.Implied implied, Map<String, Member> byName) {
    if (implied.function().isEmpty()) {
      return;
    }
    Member argument = byName.get(implied.argument());
    if (argument == null) {
      throw item.at().unknown("name", implied.argument(), byName.keySet());
    }
    Item target = argument.first();
    DataField field = item.field().orElseThrow();
    boolean suits =
        implied.function().equals(Item.Implied.PRESENT)
            ? field.kind() == DataField.Kind.FLAG
                && target.shape() instanceof Item.Single
                && target.implied().isEmpty()
                && argument.counts().isEmpty()
                && !argument.isAlwaysSent()
            : field.kind() == DataField.Kind.INTEGER
                && field.offset().equals(Ratio.ZERO)
                && target.shape() instanceof Item.Text
                && target.when().equals(item.when());
    if (!suits) {
      throw item.at()
          .mistake(
              "use present(x) for a bool on which the number x depends, and characters(x) for a plain"
                  + " number that is sent along with the text x");
    }
  }

  /** Finds a later item that has this field as its count, and is sent exactly when it is. */
  private static Optional<Item> counted(List<Item> forms, List<Item> items, Variants variants) {
    Item first = forms.get(0);
    if (first.implied().isPresent()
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
