package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The decisions that lead a decoder from a payload's keys to its layout. */
public sealed interface Dispatch {
  /** A value without a branch goes to the nearest catch-all, if there is one. */
  record Choice(
      MessageType.KeyField key, SortedMap<Long, Dispatch> branches, Optional<Dispatch> otherwise)
      implements Dispatch {}

  /** Several variants here have the same keys, and the one that fills the payload is taken. */
  record Found(MessageType message, List<Variant> variants) implements Dispatch {}

  record Candidate(MessageType message, Variant variant) {
    Optional<MessageType.KeyField> key(int depth) {
      return message.keys().stream().skip(depth).findFirst();
    }

    /** Returns the first keys as in {@code type 5, subtype other}. */
    String keys(int depth) {
      return message.keys().stream()
          .limit(depth)
          .map(key -> key.name() + " " + Variant.show(variant.valueOf(Property.key(key.name()))))
          .collect(Collectors.joining(", "));
    }
  }

  static Dispatch of(List<MessageType> messages) {
    return split(
        messages.stream()
            .flatMap(
                message ->
                    message.variants().all().stream()
                        .map(variant -> new Candidate(message, variant)))
            .toList(),
        0,
        Optional.empty());
  }

  private static Dispatch split(List<Candidate> candidates, int depth, Optional<Dispatch> outer) {
    checkDistinct(candidates, depth);
    Candidate first = candidates.get(0);
    Optional<MessageType.KeyField> key = first.key(depth);
    if (key.isEmpty()) {
      return new Found(first.message, candidates.stream().map(Candidate::variant).toList());
    }
    Property property = Property.key(key.get().name());
    Map<Long, List<Candidate>> byValue =
        candidates.stream()
            .collect(
                Collectors.groupingBy(
                    each -> (Long) each.variant.valueOf(property),
                    TreeMap::new,
                    Collectors.toList()));
    Optional<Dispatch> otherwise =
        Optional.ofNullable(byValue.remove(Variant.OTHER))
            .map(rest -> split(rest, depth + 1, outer))
            .or(() -> outer);
    SortedMap<Long, Dispatch> branches = new TreeMap<>();
    byValue.forEach((value, same) -> branches.put(value, split(same, depth + 1, otherwise)));
    return new Choice(key.get(), branches, otherwise);
  }

  private static void checkDistinct(List<Candidate> candidates, int depth) {
    Candidate first = candidates.get(0);
    Optional<MessageType.KeyField> key = first.key(depth);
    Set<List<Object>> seen = new HashSet<>();
    for (Candidate other : candidates) {
      Yaml at = other.variant.at();
      if (!other.key(depth).equals(key)
          || (key.isEmpty() && !other.message.name().equals(first.message.name()))) {
        throw at.mistake(
            "a decoder cannot tell "
                + other.message.name()
                + " from "
                + first.message.name()
                + " ("
                + first.variant.at().place()
                + ")"
                + (depth == 0 ? "" : ", as both have " + first.keys(depth))
                + "; "
                + advice(key, other.key(depth)));
      }
      List<Object> values =
          other.message.variants().properties().stream().map(other.variant::valueOf).toList();
      if (key.isEmpty() && !seen.add(values)) {
        throw at.mistake(
            (depth == 0 ? "this variant" : other.keys(depth))
                + " is listed twice; remove one, or tell them apart by a property");
      }
    }
  }

  private static String advice(
      Optional<MessageType.KeyField> one, Optional<MessageType.KeyField> another) {
    if (one.isPresent() != another.isPresent()) {
      String name = one.or(() -> another).orElseThrow().name();
      return "give both the field "
          + name
          + ", and write '"
          + name
          + ": other' in the variant that takes the rest";
    }
    return "give their variants different values of a field that has one name, place, width and byte order in both";
  }

  default Set<String> messageNames() {
    return this instanceof Choice choice
        ? Stream.concat(choice.branches.values().stream(), choice.otherwise.stream())
            .flatMap(branch -> branch.messageNames().stream())
            .collect(Collectors.toSet())
        : Set.of(((Found) this).message.name());
  }
}
