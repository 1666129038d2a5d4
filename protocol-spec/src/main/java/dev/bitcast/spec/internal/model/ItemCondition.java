package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** When an item is on the wire: while all the clauses hold. */
public record ItemCondition(List<Clause> clauses) {
  public static final ItemCondition ALWAYS = new ItemCondition(List.of());

  private static final int MAX_OPEN_TESTS = 10;

  /** A {@code when}, or with {@code holds} false its {@code else}. */
  public record Clause(Expression test, boolean holds, String text) {}

  /** A variant, and an outcome for each test that the variant leaves open. */
  public record Case(Variant variant, Set<Expression> passed) {}

  /** Returns every case that tells the given conditions apart. */
  public static List<Case> cases(
      List<Variant> variants, Stream<ItemCondition> conditions, Yaml at) {
    List<Expression> tests =
        conditions.flatMap(each -> each.clauses.stream()).map(Clause::test).distinct().toList();
    List<Case> cases = new ArrayList<>();
    for (Variant variant : variants) {
      List<Expression> open =
          tests.stream().filter(test -> test.valueIn(variant).isEmpty()).toList();
      if (open.size() > MAX_OPEN_TESTS) {
        throw at.mistake(
            "this depends on more than " + MAX_OPEN_TESTS + " conditions; join some with 'and'");
      }
      for (int outcomes = 0; outcomes < 1 << open.size(); outcomes++) {
        BitSet passed = BitSet.valueOf(new long[] {outcomes});
        cases.add(
            new Case(variant, passed.stream().mapToObj(open::get).collect(Collectors.toSet())));
      }
    }
    return cases;
  }

  /** Leaves out a clause that holds in every variant, as those of a shared part often do. */
  public ItemCondition and(Clause clause, List<Variant> variants) {
    if (variants.stream()
        .allMatch(variant -> clause.test.valueIn(variant).equals(Optional.of(clause.holds)))) {
      return this;
    }
    return new ItemCondition(Stream.concat(clauses.stream(), Stream.of(clause)).toList());
  }

  public boolean holdsIn(Case given) {
    return clauses.stream()
        .allMatch(
            clause ->
                clause
                    .test
                    .valueIn(given.variant)
                    .orElse(given.passed.contains(clause.test))
                    .equals(clause.holds));
  }

  public Stream<Expression> leaves() {
    return clauses.stream().flatMap(clause -> clause.test.leaves());
  }

  public boolean dependsOnFields() {
    return leaves().anyMatch(Expression.OfField.class::isInstance);
  }

  /** Returns whether this holds in a variant, unless that depends on a field. */
  public Optional<Boolean> valueIn(Variant variant) {
    List<Optional<Boolean>> outcomes =
        clauses.stream()
            .map(clause -> clause.test.valueIn(variant).map(value -> value.equals(clause.holds)))
            .toList();
    if (outcomes.contains(Optional.of(false))) {
      return Optional.of(false);
    }
    return outcomes.contains(Optional.<Boolean>empty()) ? Optional.empty() : Optional.of(true);
  }
}
