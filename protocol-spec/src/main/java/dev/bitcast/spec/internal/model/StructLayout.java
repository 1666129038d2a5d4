package dev.bitcast.spec.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The layout of a message or of a group's row.
 *
 * @param ids the names under which a row of a masked group gives its place in the mask
 */
public record StructLayout(
    String name, String doc, List<String> ids, List<Item> items, List<Member> members) {
  public Optional<Member> find(String memberName) {
    return members.stream().filter(member -> member.name().equals(memberName)).findFirst();
  }

  public Member member(String memberName) {
    return find(memberName).orElseThrow();
  }

  /** Returns what the items need from the variant and from enclosing layouts. */
  public Stream<Expression> outerNeeds() {
    return items.stream()
        .flatMap(Item::needs)
        .filter(
            need -> !(need instanceof Expression.OfField field && find(field.name()).isPresent()))
        .distinct();
  }

  /** Counts, masks of groups and implied fields follow from the rest, so users do not see them. */
  public boolean isPublic(Member member) {
    return member.counts().isEmpty()
        && member.first().implied().isEmpty()
        && groupOf(member.name()).isEmpty();
  }

  /** Returns whether an item's length is its own, and not one that it has to be padded to. */
  public boolean isCounted(Item item) {
    return members.stream().anyMatch(member -> member.counts().equals(Optional.of(item)));
  }

  /** Returns the group that has a row for each set bit of a mask. */
  public Optional<Item> groupOf(String mask) {
    return items.stream()
        .filter(
            item ->
                item.shape() instanceof Item.Group group && group.mask().equals(Optional.of(mask)))
        .findFirst();
  }

  /** Returns the mask of cells that has the given mask as an axis. */
  public Optional<Item> cellsOf(String mask) {
    return items.stream()
        .filter(item -> item.shape() instanceof Item.Mask cells && cells.axes().contains(mask))
        .findFirst();
  }
}
