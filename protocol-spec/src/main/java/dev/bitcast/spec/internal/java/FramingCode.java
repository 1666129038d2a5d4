package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitcast.spec.internal.model.CheckAlgorithm;
import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Framing;
import dev.bitcast.spec.internal.model.Framing.HeaderField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** Writes a protocol's FrameFormat, and the methods with which it reads a header. */
final class FramingCode {
  static final ClassName CHECKSUM = RuntimeClasses.FRAME_FORMAT.peerClass("Checksum");

  private FramingCode() {}

  /** Adds the constant {@code FORMAT} to a class. */
  static void addTo(TypeSpec.Builder type, Framing framing) {
    CodeBlock.Builder format =
        CodeBlock.builder().add("$T.builder()$>$>", RuntimeClasses.FRAME_FORMAT);
    for (Framing.Setting setting : framing.settings()) {
      format.add("\n.$L($L)", setting.name(), list(setting.arguments()));
    }
    type.addField(
        FieldSpec.builder(RuntimeClasses.FRAME_FORMAT, "FORMAT", Modifier.STATIC, Modifier.FINAL)
            .initializer(format.add("\n.build()$<$<").build())
            .build());
    framing.header().forEach(field -> type.addMethod(reader(field)));
  }

  /** Returns an expression of type Checksum. It builds tables, so it belongs in a constant. */
  static CodeBlock checksum(CheckAlgorithm algorithm) {
    if (algorithm instanceof CheckAlgorithm.Custom custom) {
      return CodeBlock.of("new $T()", ClassName.bestGuess(custom.className()));
    }
    if (algorithm instanceof CheckAlgorithm.Simple simple) {
      return CodeBlock.of("$T.$L($L)", CHECKSUM, simple.method(), list(simple.arguments()));
    }
    CheckAlgorithm.Cyclic crc = (CheckAlgorithm.Cyclic) algorithm;
    return CodeBlock.of(
        "$T.of($T.of($L))",
        CHECKSUM,
        CHECKSUM.peerClass("Crc"),
        list(
            List.of(
                crc.width(),
                crc.polynomial(),
                crc.init(),
                crc.reflectIn(),
                crc.reflectOut(),
                crc.xorOut())));
  }

  private static CodeBlock list(List<?> arguments) {
    return arguments.stream().map(FramingCode::argument).collect(CodeBlock.joining(", "));
  }

  private static CodeBlock argument(Object value) {
    if (value instanceof Long bits) {
      return CodeBlock.of("0x$LL", Long.toHexString(bits).toUpperCase(Locale.ROOT));
    }
    if (value instanceof Framing.Order order) {
      return RuntimeClasses.bitOrder(order == Framing.Order.LSB_FIRST);
    }
    if (value instanceof Framing.Words words) {
      return CodeBlock.of(
          words.values().size() == 1 ? "$L" : "new long[] {$L}", list(words.values()));
    }
    if (value instanceof Framing.Octets octets) {
      return CodeBlock.of(
          "new byte[] {$L}", list(octets.values().stream().map(Integer::byteValue).toList()));
    }
    if (value instanceof Expression expression) {
      return CodeBlock.of("header -> $L", JavaExpressions.of(expression));
    }
    if (value instanceof Framing.FullSizes sizes) {
      return fullSizes(sizes);
    }
    return value instanceof Framing.Check check
        ? check(check)
        : CodeBlock.of("$L", value.toString());
  }

  private static CodeBlock check(Framing.Check check) {
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add(
                "$T.of($L, $L, $L)",
                CHECKSUM.peerClass("FrameCheck"),
                checksum(check.algorithm()),
                check.width(),
                argument(check.order()));
    check.bit().ifPresent(bit -> code.add("$Z.at($L)", bit));
    if (check.fromByte() > 0) {
      code.add("$Z.fromByte($L)", check.fromByte());
    }
    if (check.toByte() != -1) {
      code.add("$Z.toByte($L)", check.toByte());
    }
    check.seed().ifPresent(seed -> code.add("$Z.seed($L)", argument(seed)));
    if (check.takesAnySeed()) {
      code.add("$Z.anySeed()");
    }
    check.when().ifPresent(when -> code.add("$Z.when($L)", argument(when)));
    return code.build();
  }

  private static CodeBlock fullSizes(Framing.FullSizes full) {
    return full.key()
        .filter(key -> !full.sizes().isEmpty())
        .map(
            key ->
                CodeBlock.of(
                    "payload -> $L",
                    lookUp(
                        CodeBlock.of(
                            "(int) payload.bits($L, $L, $L)",
                            key.bit(),
                            key.width(),
                            argument(full.order())),
                        full.sizes(),
                        CodeBlock.of("$L", full.otherwise()))))
        .orElseGet(() -> CodeBlock.of("payload -> $L", full.otherwise()));
  }

  private static MethodSpec reader(HeaderField field) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(HeaderField.method(field.name()))
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .returns(TypeName.LONG)
            .addParameter(CHECKSUM.peerClass("FrameHeader"), "header");
    field
        .when()
        .ifPresent(
            when ->
                method
                    .beginControlFlow("if ($L)", JavaExpressions.of(new Expression.Not(when)))
                    .addStatement("return 0")
                    .endControlFlow());
    CodeBlock bits =
        CodeBlock.of(
            "header.bits($L, $L, $L)",
            JavaExpressions.of(field.bit()),
            field.width(),
            argument(field.order()));
    if (field.values().isEmpty()) {
      return method.addStatement("return $L", bits).build();
    }
    CodeBlock unknown =
        field
            .otherwise()
            .map(JavaExpressions::literal)
            .orElse(CodeBlock.of("header.unknown($S, raw)", field.name()));
    return method
        .addStatement("int raw = (int) $L", bits)
        .addCode("return $L;\n", lookUp(CodeBlock.of("raw"), field.values(), unknown))
        .build();
  }

  private static CodeBlock lookUp(
      CodeBlock key, Map<Long, ? extends Number> table, CodeBlock otherwise) {
    CodeBlock.Builder code = CodeBlock.builder().add("switch ($L) {\n", key).indent();
    table.forEach((raw, value) -> code.add("case $L -> $L;\n", raw.toString(), value.toString()));
    return code.add("default -> $L;\n", otherwise).unindent().add("}").build();
  }
}
