package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.Variants;
import dev.bitcast.spec.internal.yaml.Range;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Turns the cases of a {@code switch} into conditions that exclude each other. */
record SwitchParser(LayoutScope scope, Variants variants) {
  private static final String OTHER = "other";
  private static final int MAX_CASES = 128;

  void forEachCase(Yaml.Keys keys, ItemCondition when, BiConsumer<ItemCondition, Yaml> action) {
    Yaml subject = keys.get("switch", "the name of an earlier field");
    List<Yaml.Entry> cases = keys.get("cases", "{1: [...], other: [...]}").entries();
    if (cases.size() > MAX_CASES) {
      throw subject.mistake(
          "more than " + MAX_CASES + " cases; make messages of them, or nest two switches");
    }
    ItemCondition notBefore = when;
    ItemCondition none = when;
    List<Object> taken = new ArrayList<>();
    for (Yaml.Entry entry : cases) {
      Yaml label = entry.key();
      if (label.text().equals(OTHER)) {
        if (!entry.equals(cases.get(cases.size() - 1))) {
          throw label.mistake("other takes what is left; put it last");
        }
        action.accept(none, entry.value());
        continue;
      }
      if (label.text().matches("default|else|_")) {
        throw label.mistake("write 'other' for the values that no case lists");
      }
      label.matching(
          "(?!.*\\b(and|or|in|not)\\b)[-\\w|. ]+",
          "a value like 5, 1|4..7, a constant of an enum, or other");
      String text = subject.text() + " in " + label.text();
      Expression test =
          ExpressionParser.parse(
              label, "(" + subject.text() + ") in " + label.text(), scope, Expression.BOOLEAN);
      claim(test, taken, label);
      action.accept(
          notBefore.and(new ItemCondition.Clause(test, true, text), variants.all()), entry.value());
      notBefore = notBefore.and(new ItemCondition.Clause(test, false, text, true), variants.all());
      none = none.and(new ItemCondition.Clause(test, false, text), variants.all());
    }
  }

  /** Adds the ranges and the names of constants that a test accepts. */
  private static void claim(Expression test, List<Object> taken, Yaml label) {
    Expression.Binary binary = (Expression.Binary) test;
    if (binary.operator().equals("||")) {
      claim(binary.left(), taken, label);
      claim(binary.right(), taken, label);
      return;
    }
    boolean isRange = binary.operator().equals("&&");
    Object least = constant(isRange ? binary.left() : binary, label);
    Object values =
        least instanceof Long first
            ? new Range(first, (Long) constant(isRange ? binary.right() : binary, label))
            : least;
    for (Object earlier : taken) {
      Object shared =
          values instanceof Range a && earlier instanceof Range b
              ? a.least() <= b.most() && b.least() <= a.most()
                  ? Math.max(a.least(), b.least())
                  : null
              : values.equals(earlier) ? values : null;
      if (shared != null) {
        throw label.mistake(shared + " already has a case; remove it from one");
      }
    }
    taken.add(values);
  }

  private static Object constant(Expression comparison, Yaml label) {
    if (((Expression.Binary) comparison).right() instanceof Expression.Constant constant) {
      return constant.value();
    }
    throw label.mistake("a case is a constant; write a value like 5 or 1|4..7, or use 'when'");
  }
}
