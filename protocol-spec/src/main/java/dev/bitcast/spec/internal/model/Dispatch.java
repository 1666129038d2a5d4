package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The decisions that lead a decoder from a payload's keys to its layout. */
public sealed interface Dispatch {
  record Choice(MessageType.KeyField key, SortedMap<Long, Dispatch> branches) implements Dispatch {}

  /** Several variants here have the same keys, and the one that fills the payload is taken. */
  record Found(MessageType message, List<Variant> variants) implements Dispatch {}

  record Candidate(MessageType message, Variant variant) {}

  static Dispatch of(List<MessageType> messages) {
    return split(
        messages.stream()
            .flatMap(
                message ->
                    message.variants().all().stream()
                        .map(variant -> new Candidate(message, variant)))
            .toList(),
        0);
  }

  private static Dispatch split(List<Candidate> candidates, int depth) {
    Candidate first = candidates.get(0);
    Optional<MessageType.KeyField> key = first.message.keys().stream().skip(depth).findFirst();
    Set<List<Object>> seen = new HashSet<>();
    for (Candidate other : candidates) {
      Yaml at = other.variant.at();
      boolean sameKey = other.message.keys().stream().skip(depth).findFirst().equals(key);
      if (!sameKey || (key.isEmpty() && !other.message.name().equals(first.message.name()))) {
        throw at.mistake(
            "a decoder cannot tell "
                + other.message.name()
                + " from "
                + first.message.name()
                + " ("
                + first.variant.at().place()
                + "); give their variants different values of a field that has one name, place and width in both");
      }
      List<Object> values =
          other.message.variants().properties().stream().map(other.variant::valueOf).toList();
      if (key.isEmpty() && !seen.add(values)) {
        throw at.mistake(
            "this variant is listed twice; remove one, or tell them apart by a property");
      }
    }
    if (key.isEmpty()) {
      return new Found(first.message, candidates.stream().map(Candidate::variant).toList());
    }
    Property property = Property.key(key.get().name());
    SortedMap<Long, Dispatch> branches = new TreeMap<>();
    candidates.stream()
        .collect(Collectors.groupingBy(each -> (Long) each.variant.valueOf(property)))
        .forEach((value, same) -> branches.put(value, split(same, depth + 1)));
    return new Choice(key.get(), branches);
  }

  default Set<String> messageNames() {
    return this instanceof Choice choice
        ? choice.branches.values().stream()
            .flatMap(branch -> branch.messageNames().stream())
            .collect(Collectors.toSet())
        : Set.of(((Found) this).message.name());
  }
}
