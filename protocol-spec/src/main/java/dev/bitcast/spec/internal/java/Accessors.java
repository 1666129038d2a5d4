package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.Member;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.model.Ratio;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the methods through which users read a message or row. */
record Accessors(JavaStruct java) {
  List<MethodSpec> methods() {
    Stream<MethodSpec> ids =
        java.ids().stream()
            .map(
                id ->
                    plain(
                            id.name(),
                            id.type(),
                            Javadoc.of("A place in the mask, counted from 1"),
                            CodeBlock.of("$L", id.name()))
                        .build());
    return Stream.concat(
            ids,
            java.struct().members().stream()
                .filter(java.struct()::isPublic)
                .flatMap(this::accessors))
        .toList();
  }

  static MethodSpec.Builder plain(String name, TypeName type, CodeBlock doc, CodeBlock value) {
    return declare(name, type, doc).addStatement("return $L", value);
  }

  private static MethodSpec.Builder declare(String name, TypeName type, CodeBlock doc) {
    return MethodSpec.methodBuilder(name)
        .addJavadoc(doc)
        .addModifiers(Modifier.PUBLIC)
        .returns(type);
  }

  private Stream<MethodSpec> accessors(Member member) {
    return member.enumType().isEmpty()
        ? Stream.of(accessor(member, false))
        : Stream.of(accessor(member, false), accessor(member, true));
  }

  /** An enum has a second accessor for its number, which so is not lost where it has no name. */
  private MethodSpec accessor(Member member, boolean isNumber) {
    TypeName plain = isNumber ? JavaStruct.valueType(member) : java.publicType(member);
    Optional<TypeName> optional = java.optionalType(member, plain);
    Function<Item, CodeBlock> value =
        item ->
            member
                .enumType()
                .filter(type -> !isNumber)
                .map(type -> CodeBlock.of("$T.of($L)", java.enumClass(type), item.name()))
                .orElseGet(() -> value(member, item));
    MethodSpec.Builder method =
        isNumber
            ? declare(
                member.name() + "Raw",
                optional.orElse(plain),
                Javadoc.of("The number of " + member.name() + ", with a name or without"))
            : declare(member.name(), optional.orElse(plain), Javadoc.of(member));
    if ((member.isKey() || member.isOpenKey()) && member.name().equals(Property.TYPE)) {
      method.addAnnotation(Override.class);
    }
    if (optional.isPresent()) {
      TypeName wrapper =
          optional.get() instanceof ParameterizedTypeName generic
              ? generic.rawType()
              : optional.get();
      for (Item item : member.items()) {
        method
            .beginControlFlow("if ($L)", presence(item))
            .addStatement("return $T.of($L)", wrapper, value.apply(item))
            .endControlFlow();
      }
      return method
          .addJavadoc(Javadoc.of("Empty when it is not sent, or marked as invalid"))
          .addStatement("return $T.empty()", wrapper)
          .build();
    }
    CodeBlock last = value.apply(member.last());
    for (Item item : member.items()) {
      if (!value.apply(item).equals(last)) {
        method
            .beginControlFlow("if ($L)", JavaExpressions.of(item.when()))
            .addStatement("return $L", value.apply(item))
            .endControlFlow();
      }
    }
    return method.addStatement("return $L", last).build();
  }

  private CodeBlock presence(Item item) {
    boolean canBeAbsent = item.field().orElseThrow().canBeAbsent();
    CodeBlock valid =
        canBeAbsent
            ? CodeBlock.of("$L.isValid($L)", java.constant(item), item.name())
            : CodeBlock.of("");
    return Stream.of(JavaExpressions.of(item.when(), canBeAbsent), valid)
        .filter(part -> !part.isEmpty())
        .collect(CodeBlock.joining("$W&& "));
  }

  private CodeBlock value(Member member, Item item) {
    if (item.shape() instanceof Item.Group group) {
      return group.inColumns()
          ? CodeBlock.of("$L", item.name())
          : CodeBlock.of("$T.unmodifiableList($L)", Collections.class, item.name());
    }
    if (item.shape() instanceof Item.Mask) {
      return CodeBlock.of("$T.ids($L)", RuntimeClasses.MASKS, item.name());
    }
    if (item.shape() instanceof Item.Text) {
      return CodeBlock.of(
          "$L.$L($L)",
          java.constant(item),
          item.field().orElseThrow().isBytes() ? "bytes" : "text",
          item.name());
    }
    if (item.shape() instanceof Item.Repeated) {
      return CodeBlock.of(
          "$T.stream($L).mapToObj(i -> $L).toList()",
          Arrays.class,
          item.name(),
          number(member, item, "i", true));
    }
    return number(member, item, java.raw(item), false);
  }

  private CodeBlock number(Member member, Item item, String raw, boolean isRawLong) {
    boolean hasOffset = !item.field().orElseThrow().offset().equals(Ratio.ZERO);
    String cast =
        JavaStruct.valueType(member).equals(TypeName.INT) && (hasOffset || isRawLong)
            ? "(int) "
            : "";
    return switch (member.kind()) {
      case FLAG -> CodeBlock.of("$L != 0", raw);
      case DECIMAL -> CodeBlock.of("$L.decimal($L)", java.constant(item), raw);
      case INTEGER ->
          hasOffset
              ? CodeBlock.of("$L$L.integer($L)", cast, java.constant(item), raw)
              : CodeBlock.of("$L$L", cast, raw);
    };
  }
}
