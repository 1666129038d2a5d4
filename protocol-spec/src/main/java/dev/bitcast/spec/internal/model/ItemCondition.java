package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** When an item is on the wire: while all the clauses hold. */
public record ItemCondition(List<Clause> clauses) {
  public static final ItemCondition ALWAYS = new ItemCondition(List.of());

  private static final int MAX_CASES = 1024;

  /**
   * A {@code when}, or with {@code holds} false its {@code else}.
   *
   * @param isRedundant whether it follows from a later clause, as for the earlier cases of a switch
   */
  public record Clause(Expression test, boolean holds, String text, boolean isRedundant) {
    public Clause(Expression test, boolean holds, String text) {
      this(test, holds, text, false);
    }
  }

  /** A variant, and an outcome for each test that the variant leaves open. */
  public record Case(Variant variant, Set<Expression> passed) {}

  /** Returns every case that tells the given conditions apart. */
  public static List<Case> cases(
      List<Variant> variants, Stream<ItemCondition> conditions, Yaml at) {
    List<ItemCondition> all = conditions.toList();
    List<Case> cases = new ArrayList<>();
    for (Variant variant : variants) {
      List<Case> own = new ArrayList<>();
      split(variant, all, new HashMap<>(), own);
      if (own.size() > MAX_CASES) {
        throw at.mistake(
            "this depends on more than "
                + MAX_CASES
                + " combinations of conditions; join some with 'and'");
      }
      cases.addAll(own);
    }
    return cases;
  }

  /** Tries both outcomes of a test only while a condition still depends on it. */
  private static void split(
      Variant variant,
      List<ItemCondition> conditions,
      Map<Expression, Boolean> outcomes,
      List<Case> cases) {
    List<ItemCondition> open =
        conditions.stream().filter(each -> each.openTest(variant, outcomes).isPresent()).toList();
    if (open.isEmpty()) {
      cases.add(
          new Case(
              variant,
              outcomes.keySet().stream().filter(outcomes::get).collect(Collectors.toSet())));
    } else if (cases.size() <= MAX_CASES) {
      Expression test = open.get(0).openTest(variant, outcomes).orElseThrow();
      for (boolean outcome : List.of(true, false)) {
        outcomes.put(test, outcome);
        split(variant, open, outcomes, cases);
      }
      outcomes.remove(test);
    }
  }

  /** Returns the first test without an outcome, unless the condition is decided. */
  private Optional<Expression> openTest(Variant variant, Map<Expression, Boolean> outcomes) {
    Optional<Expression> first = Optional.empty();
    for (Clause clause : clauses) {
      Object outcome = clause.test.valueIn(variant).orElseGet(() -> outcomes.get(clause.test));
      if (outcome == null) {
        first = first.or(() -> Optional.of(clause.test));
      } else if (!outcome.equals(clause.holds)) {
        return Optional.empty();
      }
    }
    return first;
  }

  /** Returns the clauses that have to be tested. */
  public List<Clause> tested() {
    return clauses.stream().filter(clause -> !clause.isRedundant).toList();
  }

  /** Returns whether this can hold only while a flag is set. */
  public boolean requires(String flag) {
    return clauses.stream().anyMatch(clause -> clause.holds && requires(clause.test, flag));
  }

  private static boolean requires(Expression test, String flag) {
    if (test instanceof Expression.Binary both && both.operator().equals("&&")) {
      return requires(both.left(), flag) || requires(both.right(), flag);
    }
    return test instanceof Expression.OfField field && field.name().equals(flag);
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
