package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes conditions and counts as Java, over variables that are named as their fields. */
final class JavaExpressions {
  private static final List<String> BY_PRECEDENCE =
      List.of("||", "&&", "== !=", "< <= > >=", "+ -", "* /");
  private static final int ATOM = BY_PRECEDENCE.size();
  private static final int OPERAND_OF_AND = 2;

  private JavaExpressions() {}

  static CodeBlock of(Expression expression) {
    return render(expression, 0);
  }

  static CodeBlock of(ItemCondition condition) {
    return of(condition, false);
  }

  static CodeBlock of(ItemCondition condition, boolean moreFollows) {
    int context = moreFollows || condition.tested().size() > 1 ? OPERAND_OF_AND : 0;
    return condition.tested().stream()
        .map(
            clause ->
                render(clause.holds() ? clause.test() : new Expression.Not(clause.test()), context))
        .collect(CodeBlock.joining("$W&& "));
  }

  static CodeBlock literal(long value) {
    return CodeBlock.of(value == (int) value ? "$L" : "$LL", Long.toString(value));
  }

  static CodeBlock literal(Object value, Optional<String> enumClass) {
    if (enumClass.isPresent()) {
      return CodeBlock.of("$T.$L", ClassName.bestGuess(enumClass.get()), value);
    }
    return value instanceof Long number ? literal(number.longValue()) : CodeBlock.of("$L", value);
  }

  /** Wraps the code of each item in its condition; neighbours share one where they can. */
  static CodeBlock guarded(List<Item> items, Function<Item, CodeBlock> statements) {
    CodeBlock.Builder code = CodeBlock.builder();
    ItemCondition open = ItemCondition.ALWAYS;
    for (Item item : items) {
      CodeBlock body = statements.apply(item);
      if (body.isEmpty()) {
        continue;
      }
      if (!item.when().equals(open)) {
        if (!open.equals(ItemCondition.ALWAYS)) {
          code.endControlFlow();
        }
        open = item.when();
        if (!open.equals(ItemCondition.ALWAYS)) {
          code.beginControlFlow("if ($L)", of(open));
        }
      }
      code.add(body);
    }
    return (open.equals(ItemCondition.ALWAYS) ? code : code.endControlFlow()).build();
  }

  private static CodeBlock render(Expression expression, int context) {
    if (expression instanceof Expression.Constant constant) {
      return literal(constant.value(), constant.enumClass());
    }
    if (expression instanceof Expression.OfVariant fixed) {
      return CodeBlock.of("variant.$L", fixed.property().name());
    }
    if (expression instanceof Expression.OfField field) {
      if (field.isFlag()) {
        return bracket(CodeBlock.of("$L != 0", field.name()), precedence("!=") < context);
      }
      return field.offset() == 0
          ? CodeBlock.of("$L", field.name())
          : bracket(
              CodeBlock.of("$L + $LL", field.name(), Long.toString(field.offset())),
              precedence("+") < context);
    }
    if (expression instanceof Expression.Not not) {
      return CodeBlock.of("!$L", render(not.operand(), ATOM));
    }
    Expression.Binary binary = (Expression.Binary) expression;
    int own = precedence(binary.operator());
    boolean isArithmetic = own >= precedence("+");
    // Arithmetic is done in longs, so that counts from the wire cannot wrap around.
    boolean widens = isArithmetic && !isLong(binary.left()) && !isLong(binary.right());
    CodeBlock code =
        CodeBlock.of(
            "$L$L$W$L $L",
            widens ? "(long) " : "",
            render(binary.left(), operandContext(binary.left(), binary, own)),
            binary.operator(),
            render(binary.right(), operandContext(binary.right(), binary, own + 1)));
    return bracket(code, own < context);
  }

  /**
   * Brackets also go where Java needs none but readers do: around && in ||, and in a == (b < c).
   */
  private static int operandContext(Expression operand, Expression.Binary parent, int needed) {
    boolean isChain =
        operand instanceof Expression.Binary inner && inner.operator().equals(parent.operator());
    if (precedence(parent.operator()) < OPERAND_OF_AND) {
      return isChain ? 0 : OPERAND_OF_AND;
    }
    return operand.type().equals(Expression.BOOLEAN) ? ATOM : needed;
  }

  private static boolean isLong(Expression number) {
    if (number instanceof Expression.Constant constant) {
      return (Long) constant.value() != ((Long) constant.value()).intValue();
    }
    return number instanceof Expression.OfField field
        ? field.isLong() || field.offset() != 0
        : number instanceof Expression.Binary;
  }

  private static int precedence(String operator) {
    return IntStream.range(0, ATOM)
        .filter(level -> List.of(BY_PRECEDENCE.get(level).split(" ")).contains(operator))
        .findFirst()
        .orElseThrow();
  }

  private static CodeBlock bracket(CodeBlock code, boolean needed) {
    return needed ? CodeBlock.of("($L)", code) : code;
  }
}
