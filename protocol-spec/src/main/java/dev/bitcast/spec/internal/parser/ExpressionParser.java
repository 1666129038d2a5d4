package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.yaml.LayoutMistake;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parses the text of a {@code when} or a {@code count}. */
final class ExpressionParser {
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\.\\.|[=!<>]=|<<|>>|\\|\\||\\S");
  private static final List<String> COMPARISONS = List.of("==", "!=", "<", "<=", ">", ">=");
  private static final int MAX_TOKENS = 200;

  private final Yaml source;
  private final Scope scope;
  private final Deque<String> tokens;

  /** The names that an expression may use. */
  interface Scope {
    Expression resolve(String name, Yaml at);

    /** Returns a constant of the enum that is the type of {@code property}. */
    Expression constant(Property property, String name, Yaml at);
  }

  private ExpressionParser(Yaml source, String text, Scope scope) {
    this.source = source;
    this.scope = scope;
    this.tokens =
        TOKEN
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  static Expression parse(Yaml source, Scope scope, String type) {
    return parse(source, source.text(), scope, type);
  }

  /** Parses a text that was put together from a node, which takes the blame. */
  static Expression parse(Yaml source, String text, Scope scope, String type) {
    ExpressionParser parser = new ExpressionParser(source, text, scope);
    if (parser.tokens.size() > MAX_TOKENS) {
      throw source.mistake("more than " + MAX_TOKENS + " words and signs; nest two blocks instead");
    }
    Expression expression = parser.either();
    if (!parser.tokens.isEmpty()) {
      throw parser.unexpected("and, or, in, + - * / or one of " + String.join(" ", COMPARISONS));
    }
    return parser.typed(expression, type);
  }

  private Expression either() {
    Expression left = both();
    while (take("or")) {
      left = binary(left, "||", both(), Expression.BOOLEAN);
    }
    return left;
  }

  private Expression both() {
    Expression left = comparison();
    while (take("and")) {
      left = binary(left, "&&", comparison(), Expression.BOOLEAN);
    }
    return left;
  }

  private Expression comparison() {
    if (take("not")) {
      return new Expression.Not(typed(comparison(), Expression.BOOLEAN));
    }
    Expression left = sum();
    if (take("in")) {
      Expression any = member(left);
      while (take("|")) {
        any = new Expression.Binary(any, "||", member(left));
      }
      return any;
    }
    for (String operator : COMPARISONS) {
      if (take(operator)) {
        boolean equality = operator.equals("==") || operator.equals("!=");
        return binary(
            left, operator, comparedWith(left), equality ? left.type() : Expression.INTEGER);
      }
    }
    return left;
  }

  private Expression member(Expression left) {
    Expression first = comparedWith(left);
    if (!take("..")) {
      return binary(left, "==", first, left.type());
    }
    return new Expression.Binary(
        binary(left, ">=", first, Expression.INTEGER),
        "&&",
        binary(left, "<=", comparedWith(left), Expression.INTEGER));
  }

  private Expression comparedWith(Expression left) {
    if (left instanceof Expression.OfVariant fixed && fixed.property().enumClass().isPresent()) {
      return scope.constant(fixed.property(), tokens.isEmpty() ? "" : tokens.remove(), source);
    }
    if (left instanceof Expression.OfField field
        && field.enumType().isPresent()
        && isNext("[A-Z]\\w*")) {
      Map<String, Long> constants = field.enumType().get().constants();
      String name = tokens.remove();
      Long value = constants.get(name);
      if (value == null) {
        throw source.unknown(field.name(), name, constants.keySet());
      }
      return Expression.Constant.of(value);
    }
    return sum();
  }

  private Expression sum() {
    Expression left = product();
    while (isNext("[-+]")) {
      left = binary(left, tokens.remove(), product(), Expression.INTEGER);
    }
    return left;
  }

  private Expression product() {
    Expression left = operand();
    while (isNext("[*/]")) {
      String operator = tokens.remove();
      if (operator.equals("/") && !isNext("[1-9]\\d*")) {
        throw unexpected("a number above 0 to divide by");
      }
      left = binary(left, operator, operand(), Expression.INTEGER);
    }
    return left;
  }

  private Expression operand() {
    if (take("(")) {
      Expression inner = either();
      if (!take(")")) {
        throw unexpected("')'");
      }
      return inner;
    }
    long sign = take("-") ? -1 : 1;
    if (isNext("\\d\\w*")) {
      return Expression.Constant.of(sign * source.integer(tokens.remove()));
    }
    if (sign < 0 || !isNext("\\w+")) {
      throw unexpected(sign < 0 ? "a number" : "a name or a number");
    }
    return scope.resolve(tokens.remove(), source);
  }

  private Expression binary(Expression left, String operator, Expression right, String type) {
    return new Expression.Binary(typed(left, type), operator, typed(right, type));
  }

  private Expression typed(Expression expression, String type) {
    if (!expression.type().equals(type)) {
      String example = type.equals(Expression.BOOLEAN) ? "mode == 1" : "count + 1";
      throw source.mistake(
          Yaml.quote(source.text())
              + " has a "
              + expression.type()
              + " where a "
              + type
              + " belongs; write something like '"
              + example
              + "'");
    }
    return expression;
  }

  private boolean isNext(String pattern) {
    return !tokens.isEmpty() && tokens.element().matches(pattern);
  }

  private boolean take(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private LayoutMistake unexpected(String wanted) {
    if (isNext("[%&^~!]|<<|>>|\\|\\|")) {
      return source.mistake(
          Yaml.quote(tokens.element())
              + " is not supported; write and, or and not for logic, and a field of its own for some bits of a number");
    }
    String found =
        tokens.isEmpty() ? "ends too soon" : "has a stray " + Yaml.quote(tokens.element());
    return source.mistake(Yaml.quote(source.text()) + " " + found + "; write " + wanted);
  }
}
