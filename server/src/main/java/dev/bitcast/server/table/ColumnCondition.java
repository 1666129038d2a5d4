package dev.bitcast.server.table;

import dev.bitcast.server.config.Glob;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the condition on one column of a sourcetable query. */
final class ColumnCondition {
  private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)");
  private static final Pattern COMPARISON =
      Pattern.compile("(<=|=<|>=|=>|<|>|=|)(.*)", Pattern.DOTALL);

  private final String text;
  private int position;

  private ColumnCondition(String text) {
    this.text = text;
  }

  /** Refuses nonsense with an {@link IllegalArgumentException}. */
  static Predicate<String> parse(String text) {
    ColumnCondition parser = new ColumnCondition(text);
    Predicate<String> condition = parser.alternatives();
    if (parser.position < text.length()) {
      throw new IllegalArgumentException("a filter has a stray bracket");
    }
    return condition;
  }

  /** Returns a decimal number, or NaN for other text. */
  static double number(String text) {
    return NUMBER.matcher(text.strip()).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  static double requireNumber(String text) {
    double number = number(text);
    if (Double.isNaN(number)) {
      throw new IllegalArgumentException("a filter compares with something that is no number");
    }
    return number;
  }

  private Predicate<String> alternatives() {
    Predicate<String> condition = conjunction();
    while (take('|')) {
      condition = condition.or(conjunction());
    }
    return condition;
  }

  private Predicate<String> conjunction() {
    Predicate<String> condition = term();
    while (take('&')) {
      condition = condition.and(term());
    }
    return condition;
  }

  private Predicate<String> term() {
    if (take('!')) {
      return term().negate();
    }
    if (take('(')) {
      Predicate<String> inner = alternatives();
      if (!take(')')) {
        throw new IllegalArgumentException("a filter has an open bracket");
      }
      return inner;
    }
    int start = position;
    // Brackets inside a value are text, as in *1077(1)*.
    for (int depth = 0; position < text.length(); position++) {
      char next = text.charAt(position);
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
      if (next == '|' || next == '&' || depth < 0) {
        break;
      }
    }
    return comparison(text.substring(start, position).strip());
  }

  private static Predicate<String> comparison(String term) {
    Matcher parts = COMPARISON.matcher(term);
    String operator = parts.matches() ? parts.group(1) : "";
    String value = term.substring(operator.length()).strip();
    if (operator.isEmpty() || operator.equals("=")) {
      double wanted = number(value);
      return field -> Glob.matches(value, field) || number(field) == wanted;
    }
    double bound = requireNumber(value);
    boolean inclusive = operator.contains("=");
    int sign = operator.contains("<") ? -1 : 1;
    return field -> {
      double excess = sign * (number(field) - bound);
      return excess > 0 || (inclusive && excess == 0);
    };
  }

  private boolean take(char wanted) {
    while (position < text.length() && text.charAt(position) == ' ') {
      position++;
    }
    boolean found = position < text.length() && text.charAt(position) == wanted;
    position += found ? 1 : 0;
    return found;
  }
}
