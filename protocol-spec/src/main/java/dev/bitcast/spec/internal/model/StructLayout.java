package dev.bitcast.spec.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** The layout of a message or of a group's row. */
public final class StructLayout {
  private final String name;
  private final String doc;
  private final List<String> ids;
  private final List<Item> items;
  private final List<Member> members;
  private final Map<String, Member> byName = new HashMap<>();
  private final Map<String, Integer> indexes = new HashMap<>();
  private final Map<String, Item> groupsByMask = new HashMap<>();
  private final List<Expression> outerNeeds;

  /** A row of a masked group gives its place in the mask under the names {@code ids}. */
  public StructLayout(
      String name, String doc, List<String> ids, List<Item> items, List<Member> members) {
    this.name = name;
    this.doc = doc;
    this.ids = ids;
    this.items = items;
    this.members = members;
    for (Member member : members) {
      indexes.put(member.name(), byName.size());
      byName.put(member.name(), member);
      if (member.shape() instanceof Item.Group group) {
        group.mask().ifPresent(mask -> groupsByMask.put(mask, member.first()));
      }
    }
    this.outerNeeds =
        items.stream()
            .flatMap(Item::needs)
            .filter(
                need ->
                    !(need instanceof Expression.OfField field && byName.containsKey(field.name())))
            .distinct()
            .toList();
  }

  public String name() {
    return name;
  }

  public String doc() {
    return doc;
  }

  public List<String> ids() {
    return ids;
  }

  public List<Item> items() {
    return items;
  }

  public List<Member> members() {
    return members;
  }

  public Optional<Member> find(String memberName) {
    return Optional.ofNullable(byName.get(memberName));
  }

  public Member member(String memberName) {
    return find(memberName).orElseThrow();
  }

  public int indexOf(Member member) {
    return Objects.requireNonNull(indexes.get(member.name()));
  }

  /** Returns what the items need from the variant and from enclosing layouts. */
  public Stream<Expression> outerNeeds() {
    return outerNeeds.stream();
  }

  /** Returns the bits that this takes, if they are the same in all variants and messages. */
  public OptionalLong fixedWidth() {
    long bits = 0;
    for (Item item : items) {
      OptionalInt width = item.fixedWidth();
      if (width.isEmpty() || !item.when().equals(ItemCondition.ALWAYS)) {
        return OptionalLong.empty();
      }
      bits += width.getAsInt();
    }
    return OptionalLong.of(bits);
  }

  /** Returns the items of this layout and of all its rows. */
  public Stream<Item> allItems() {
    return items.stream()
        .flatMap(
            item ->
                item.shape() instanceof Item.Group group
                    ? Stream.concat(Stream.of(item), group.row().allItems())
                    : Stream.of(item));
  }

  /** Counts, masks of groups and implied fields follow from the rest, so users do not see them. */
  public boolean isPublic(Member member) {
    return !member.isWorkedOut()
        && member.first().implied().isEmpty()
        && !(member.shape() instanceof Item.Leftover)
        && groupOf(member.name()).isEmpty();
  }

  /** Returns whether an item's length is its own, and not one that it has to be padded to. */
  public boolean isCounted(Item item) {
    return item.count().filter(count -> count.ending() != Item.Ending.COUNTED).isPresent()
        || members.stream().anyMatch(member -> member.counts().equals(Optional.of(item)));
  }

  /** Returns the group that has a row for each set bit of a mask. */
  public Optional<Item> groupOf(String mask) {
    return Optional.ofNullable(groupsByMask.get(mask));
  }

  /** Returns the mask of cells that has the given mask as an axis. */
  public Optional<Item> cellsOf(String mask) {
    return items.stream()
        .filter(item -> item.shape() instanceof Item.Mask cells && cells.axes().contains(mask))
        .findFirst();
  }
}
