package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.Member;
import dev.bitcast.spec.internal.model.RegionSize;
import dev.bitcast.spec.internal.model.StructLayout;
import dev.bitcast.spec.internal.model.Variants;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the fields that builders work out, once the whole layout of a message or row is known. */
final class WorkedOutFields {
  private final List<Item> items;
  private final Variants variants;

  /** How often each field is used by an expression. */
  private final Map<String, Integer> uses = new HashMap<>();

  private WorkedOutFields(List<Item> items, Variants variants) {
    this.items = new ArrayList<>(items);
    this.variants = variants;
  }

  /** Takes the count of the group whose row this is, if any. */
  static List<Item> resolve(List<Item> items, Variants variants, Optional<Item.Count> count) {
    WorkedOutFields fields = new WorkedOutFields(items, variants);
    Optional<Expression> isLast =
        count.filter(each -> each.ending() == Item.Ending.UNTIL).map(Item.Count::value);
    Stream.concat(items.stream().flatMap(Item::needs), isLast.stream().flatMap(Expression::leaves))
        .filter(Expression.OfField.class::isInstance)
        .forEach(need -> fields.uses.merge(((Expression.OfField) need).name(), 1, Integer::sum));
    isLast.ifPresent(fields::lastFlag);
    items.stream().filter(item -> item.shape() instanceof Item.RegionStart).forEach(fields::size);
    fields.presenceFlags();
    items.stream().filter(item -> item.role() instanceof Item.Check).forEach(fields::checkPoints);
    return List.copyOf(fields.items);
  }

  /** Returns a field of this layout that has one form, which a builder may choose freely. */
  private Optional<Item> freeField(String name) {
    List<Item> forms = items.stream().filter(item -> item.name().equals(name)).toList();
    boolean isFree =
        forms.size() == 1
            && variants.find(name).isEmpty()
            && forms.get(0).shape() instanceof Item.Single single
            && single.role() == Item.SimpleRole.VALUE
            && single.implied().isEmpty()
            && single.byDefault().isEmpty()
            && single.field().enumType().isEmpty()
            && !single.field().canBeAbsent();
    return isFree ? Optional.of(forms.get(0)) : Optional.empty();
  }

  private void replace(Item item, Item.Shape shape) {
    items.set(items.indexOf(item), item.with(shape));
  }

  private void lastFlag(Expression isLast) {
    Expression flag = isLast instanceof Expression.Not not ? not.operand() : isLast;
    if (flag instanceof Expression.OfField field) {
      Item.Implied implied =
          new Item.Implied(isLast instanceof Expression.Not ? 0 : 1, Item.Implied.LAST, List.of());
      freeField(field.name())
          .ifPresent(item -> replace(item, ((Item.Single) item.shape()).with(implied)));
    }
  }

  /** A field is worked out if it gives the size of this region, and does nothing else. */
  private void size(Item start) {
    RegionSize size = ((Item.RegionStart) start.shape()).size();
    Optional<Item> length =
        size.line()
            .filter(
                line ->
                    size.kind() == RegionSize.Kind.GIVEN
                        && line.step() > 0
                        && line.step() <= Short.MAX_VALUE)
            .flatMap(RegionSize.Line::field)
            .filter(name -> uses.getOrDefault(name, 0) == 1)
            .flatMap(this::freeField)
            .filter(field -> field.when().equals(start.when()));
    if (length.isPresent()) {
      replace(
          length.get(), Item.Single.of(length.get().field().orElseThrow(), Item.SimpleRole.SIZE));
      replace(start, new Item.RegionStart(size.measured()));
      items.replaceAll(
          item ->
              item.name().equals(start.name()) && item.shape() instanceof Item.Leftover end
                  ? item.with(new Item.Leftover(size.measured(), end.fill()))
                  : item);
    }
  }

  /** Backwards, so that a flag takes over what the flags under it announce. */
  private void presenceFlags() {
    if (items.stream().noneMatch(WorkedOutFields::isPresenceFlag)) {
      return;
    }
    List<Member> members = Members.gather(items, variants);
    StructLayout struct = new StructLayout("", "", List.of(), List.copyOf(items), members);
    Map<String, List<String>> announced = new HashMap<>();
    for (int i = members.size() - 1; i >= 0; i--) {
      Member flag = members.get(i);
      if (isPresenceFlag(flag.first())) {
        announced.put(
            flag.name(),
            members.stream()
                .filter(
                    member ->
                        member.items().stream().allMatch(item -> item.when().requires(flag.name())))
                .flatMap(
                    member ->
                        struct.isPublic(member)
                            ? Stream.of(member.name())
                            : announcedBy(member, announced))
                .distinct()
                .toList());
      }
    }
    items.replaceAll(
        item ->
            isPresenceFlag(item)
                ? item.with(
                    ((Item.Single) item.shape())
                        .with(
                            new Item.Implied(
                                0,
                                Item.Implied.ANY,
                                announced.getOrDefault(item.name(), List.of()))))
                : item);
  }

  private static Stream<String> announcedBy(Member hidden, Map<String, List<String>> announced) {
    return announced.getOrDefault(hidden.name(), List.of()).stream();
  }

  private static boolean isPresenceFlag(Item item) {
    return item.implied()
        .filter(implied -> implied.function().equals(Item.Implied.ANY))
        .isPresent();
  }

  /** The range is noted always, as the checksum's condition may use fields that lie in it. */
  private void checkPoints(Item check) {
    Item.Check range = (Item.Check) check.role();
    int own = items.indexOf(check);
    int from = range.from().map(this::startOf).orElse(0);
    int to =
        range
            .to()
            .map(
                name -> name.text().equals("end") && !isNamed("end") ? items.size() : startOf(name))
            .orElse(own);
    if (to <= from) {
      throw check
          .at()
          .mistake(
              "the checksum covers nothing; write 'from: ' and an earlier field, or 'to: end' for what follows it");
    }
    items.add(Math.max(to, own + 1), point(check, Item.CheckPoint.VERIFY, check.when()));
    items.add(to, point(check, "TO", ItemCondition.ALWAYS));
    items.add(from, point(check, "FROM", ItemCondition.ALWAYS));
  }

  private static Item point(Item check, String point, ItemCondition when) {
    return new Item(check.name(), "", when, new Item.CheckPoint(check, point), check.at());
  }

  private boolean isNamed(String name) {
    return items.stream().anyMatch(item -> item.name().equals(name));
  }

  /** A number in pieces starts with its first. */
  private int startOf(Yaml name) {
    List<String> names =
        items.stream()
            .map(
                item ->
                    item.shape() instanceof Item.Marker
                        ? ""
                        : item.role() instanceof Item.Piece piece ? piece.of() : item.name())
            .toList();
    return names.indexOf(
        name.oneOf(
            "field of this layout", names.stream().filter(each -> !each.isEmpty()).toList()));
  }
}
