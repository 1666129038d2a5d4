package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.Ratio;
import java.math.BigInteger;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the constant that describes a field at run time. */
final class FieldConstants {
  private static final int EXACT_BITS = 53;

  private FieldConstants() {}

  static FieldSpec of(JavaStruct java, Item item, DataField field) {
    ClassName type =
        field.coding() == DataField.Coding.TEXT ? RuntimeClasses.TEXT_FIELD : RuntimeClasses.FIELD;
    return FieldSpec.builder(
            type, java.constant(item), Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .initializer(initializer(item.name(), field, !java.struct().isCounted(item)))
        .build();
  }

  private static CodeBlock initializer(String name, DataField field, boolean isPadded) {
    // A line break in a string would make JavaPoet split it, and an id or unit has no use for one.
    String id = field.id().replaceAll("\\s", " ");
    if (field.coding() == DataField.Coding.TEXT) {
      return CodeBlock.of(
          "new $T($S, $S, $T.$L, $L)",
          RuntimeClasses.TEXT_FIELD,
          id,
          name,
          RuntimeClasses.TEXT_CODING,
          field.charset(),
          isPadded);
    }
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add(
                "$1T.of($2S, $3S, $1T.Coding.$4L, $5L)",
                RuntimeClasses.FIELD,
                id,
                name,
                field.coding(),
                field.width());
    if (!field.table().isEmpty()) {
      code.add(
          "$Z.withValues($L)",
          field.table().stream()
              .map(value -> CodeBlock.of("$L", value))
              .collect(CodeBlock.joining(",$W")));
    } else if (field.scale().isPresent()) {
      code.add(scale(field.scale().get(), field.offset()));
    } else if (!field.offset().equals(Ratio.ZERO)) {
      code.add(
          "$Z.withOffset($L)", JavaExpressions.literal(field.offset().numerator().longValue()));
    }
    if (!field.unit().isEmpty()) {
      code.add("$Z.withUnit($S)", field.unit().replaceAll("\\s", " "));
    }
    field
        .valid()
        .ifPresent(
            range ->
                code.add(
                    "$Z.withValid($L, $L)",
                    JavaExpressions.literal(range.least()),
                    JavaExpressions.literal(range.most())));
    field
        .invalid()
        .ifPresent(raw -> code.add("$Z.withInvalid($L)", JavaExpressions.literal(raw.longValue())));
    return code.build();
  }

  /** Whole numbers over one divisor round once, where a factor like 0.0001 would round twice. */
  private static CodeBlock scale(Ratio scale, Ratio offset) {
    BigInteger divisor =
        scale.denominator().multiply(offset.times(scale.denominator()).denominator());
    List<BigInteger> terms =
        List.of(scale.times(divisor).numerator(), offset.times(divisor).numerator(), divisor);
    if (terms.stream().allMatch(term -> term.bitLength() < EXACT_BITS)) {
      return CodeBlock.of(
          "$Z.withScale($L)",
          terms.stream()
              .map(term -> JavaExpressions.literal(term.longValue()))
              .collect(CodeBlock.joining(", ")));
    }
    return CodeBlock.of("$Z.withScale($L, $L, 1)", scale.toDouble(), offset.toDouble());
  }
}
