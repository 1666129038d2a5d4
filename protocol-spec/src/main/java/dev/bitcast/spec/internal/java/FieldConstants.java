package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.Ratio;
import dev.bitcast.spec.internal.model.RegionSize;
import dev.bitcast.spec.internal.model.WireForm;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** Writes the constant that describes a field at run time. */
final class FieldConstants {
  private static final int EXACT_BITS = 53;

  // No field's constant has small letters.
  private static final String CODING = "_coding";
  private static final String CHECK = "_check";

  private FieldConstants() {}

  /** Returns an item's constants: its field or region, and its coding or checksum if it has one. */
  static List<FieldSpec> of(JavaStruct java, Item item) {
    if (item.shape() instanceof Item.Leftover leftover) {
      return List.of(
          constant(RuntimeClasses.REGION, java.constantName(item), region(item.name(), leftover)));
    }
    if (item.field().isEmpty()) {
      return List.of();
    }
    DataField field = item.field().get();
    String name = java.constantName(item);
    boolean isText = field.coding() == DataField.Coding.TEXT;
    List<FieldSpec> constants = new ArrayList<>();
    constants.add(
        constant(
            isText ? RuntimeClasses.TEXT_FIELD : RuntimeClasses.FIELD,
            name,
            initializer(item.label(), field, isText && !java.struct().isCounted(item))));
    if (!field.wire().userClass().isEmpty()) {
      constants.add(
          constant(
              RuntimeClasses.FIELD_CODING,
              name + CODING,
              CodeBlock.of("new $T()", ClassName.bestGuess(field.wire().userClass()))));
    }
    if (item.role() instanceof Item.Check check) {
      constants.add(
          constant(
              RuntimeClasses.PAYLOAD_CHECK,
              name + CHECK,
              CodeBlock.of(
                  "new $T($L, $L)",
                  RuntimeClasses.PAYLOAD_CHECK,
                  name,
                  FramingCode.checksum(check.algorithm()))));
    }
    return constants;
  }

  /** Returns the arguments that name a field, and with a coding also that and the width. */
  static CodeBlock arguments(JavaStruct java, Item item) {
    DataField field = item.field().orElseThrow();
    return field.wire().isPlain()
        ? CodeBlock.of("$L", java.constant(item))
        : CodeBlock.of(
            "$L, $L, $L",
            java.constant(item),
            coding(java, item, field),
            field
                .wire()
                .width()
                .map(width -> JavaExpressions.of(width.value()))
                .orElse(CodeBlock.of("$L", field.width())));
  }

  /** Returns the call on a reader or writer that notes a point of a checksum. */
  static CodeBlock mark(JavaStruct java, Item check, String point) {
    return CodeBlock.of(
        "mark($L, $T.Point.$L)", check(java, check), RuntimeClasses.PAYLOAD_CHECK, point);
  }

  static String check(JavaStruct java, Item check) {
    return java.constant(check) + CHECK;
  }

  private static CodeBlock coding(JavaStruct java, Item item, DataField field) {
    WireForm wire = field.wire();
    if (!wire.userClass().isEmpty()) {
      return CodeBlock.of("$L$L", java.constant(item), CODING);
    }
    String code =
        !wire.isSwapped()
            ? wire.code().name()
            : wire.code() == WireForm.Code.BCD ? "SWAPPED_BCD" : "SWAPPED";
    return CodeBlock.of(
        "$T.$L$L",
        RuntimeClasses.BUILT_IN_CODING,
        field.coding() == DataField.Coding.SIGNED ? "SIGNED_" : "",
        code);
  }

  private static FieldSpec constant(ClassName type, String name, CodeBlock value) {
    return FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .initializer(value)
        .build();
  }

  private static CodeBlock region(String name, Item.Leftover leftover) {
    RegionSize size = leftover.size();
    RegionSize.Line line =
        size.kind() == RegionSize.Kind.MEASURED
            ? size.line().orElseThrow()
            : new RegionSize.Line(Optional.empty(), size.kind() == RegionSize.Kind.REST ? 1 : 0, 0);
    return CodeBlock.of(
        "new $T($S, $S, $L, $L, $L)",
        RuntimeClasses.REGION,
        size.subject(),
        name,
        leftover.fill(),
        line.step(),
        JavaExpressions.literal(line.base()));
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
        .or(
            () ->
                Optional.of(field.rawRange())
                    .filter(digits -> field.wire().code() == WireForm.Code.BCD))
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
