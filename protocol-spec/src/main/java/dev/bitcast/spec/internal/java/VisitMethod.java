package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.EnumType;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.Member;
import dev.bitcast.spec.internal.model.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** Writes the code that shows the values of a message or row to a visitor. */
record VisitMethod(JavaStruct java, List<Property> properties) {
  List<MethodSpec> methods() {
    List<CodeBlock> values = new ArrayList<>();
    java.ids()
        .forEach(id -> values.add(Construction.statement("visitor.integer($1S, $1L)", id.name())));
    java.struct().members().stream()
        .filter(member -> member.isKey() || member.isOpenKey())
        .forEach(key -> values.add(member(key)));
    properties.stream()
        .filter(property -> !property.isKey())
        .forEach(property -> values.add(property(property)));
    java.storedMembers().stream()
        .filter(member -> !member.isWorkedOut() && !member.isOpenKey())
        .forEach(member -> values.add(member(member)));
    return new LargeStruct(java)
        .inParts(
            MethodSpec.methodBuilder("visit")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PROTECTED),
            ParameterSpec.builder(RuntimeClasses.VISITOR, "visitor").build(),
            values,
            part -> CodeBlock.join(part, ""));
  }

  private static CodeBlock property(Property property) {
    String name = property.name();
    if (property.isFlag()) {
      return onlyIf(
          CodeBlock.of("variant.$L", name), Construction.statement("visitor.flag($S, true)", name));
    }
    return property.enumClass().isPresent()
        ? Construction.statement("visitor.text($1S, variant.$1L.name())", name)
        : Construction.statement("visitor.integer($1S, variant.$1L)", name);
  }

  /** What a variant never has is left out; what this message happens to lack is absent. */
  private CodeBlock member(Member member) {
    if (member.first().when().equals(ItemCondition.ALWAYS)) {
      return item(member.first());
    }
    CodeBlock.Builder code = CodeBlock.builder();
    for (Item item : member.items()) {
      if (item.equals(member.first())) {
        code.beginControlFlow("if ($L)", JavaExpressions.of(item.when()));
      } else if (member.isAlwaysSent() && item.equals(member.last())) {
        code.nextControlFlow("else");
      } else {
        code.nextControlFlow("else if ($L)", JavaExpressions.of(item.when()));
      }
      code.add(item(item));
    }
    if (!member.isAlwaysSent()
        && java.struct().isPublic(member)
        && member.items().stream().anyMatch(item -> item.when().dependsOnFields())) {
      code.nextControlFlow("else").addStatement("visitor.absent($S)", member.name());
    }
    return code.endControlFlow().build();
  }

  private CodeBlock item(Item item) {
    if (item.shape() instanceof Item.Group) {
      return Construction.statement("visitRows($1S, $1L, visitor)", item.name());
    }
    if (item.shape() instanceof Item.Mask) {
      return mask(item);
    }
    Optional<EnumType> names = item.field().flatMap(DataField::enumType);
    if (names.isPresent()) {
      return Construction.statement(
          "$1L.visit($2L, $3T.of($2L), visitor)",
          java.constant(item),
          item.name(),
          java.enumClass(names.get()));
    }
    CodeBlock visit =
        Construction.statement("$L.visit($L, visitor)", java.constant(item), java.raw(item));
    return item.implied()
        .map(implied -> onlyIf(CodeBlock.of("$L != $L", item.name(), implied(implied)), visit))
        .orElse(visit);
  }

  private CodeBlock implied(Item.Implied implied) {
    String name = implied.arguments().stream().findFirst().orElse("");
    return switch (implied.function()) {
      case Item.Implied.PRESENT -> CodeBlock.of("($L().isPresent() ? 1 : 0)", name);
      case Item.Implied.ANY ->
          name.isEmpty()
              ? CodeBlock.of("0")
              : CodeBlock.of(
                  "($L ? 1 : 0)",
                  implied.arguments().stream()
                      .map(this::isGiven)
                      .collect(CodeBlock.joining("$W|| ")));
      case Item.Implied.CHARACTERS ->
          CodeBlock.of(
              "$L.characters($L)", java.constant(java.struct().member(name).first()), name);
      default -> JavaExpressions.literal(implied.constant());
    };
  }

  private CodeBlock isGiven(String name) {
    return CodeBlock.of(
        java.optionalType(java.struct().member(name)).isPresent()
            ? "$L().isPresent()"
            : "!$L().isEmpty()",
        name);
  }

  /** The rows of a group show its mask, and cells show their axes unless an id has no cell. */
  private CodeBlock mask(Item item) {
    if (java.struct().groupOf(item.name()).isPresent()) {
      return CodeBlock.of("");
    }
    CodeBlock visit =
        Construction.statement("$1T.visit($2S, $2L, visitor)", RuntimeClasses.MASKS, item.name());
    return java.struct()
        .cellsOf(item.name())
        .map(
            cells -> {
              List<String> axes = ((Item.Mask) cells.shape()).axes();
              CodeBlock used =
                  CodeBlock.of(
                      "$T.idsInUse($L, $L, $L)",
                      RuntimeClasses.MASKS,
                      axes.indexOf(item.name()),
                      cells.name(),
                      String.join(", ", axes));
              return onlyIf(CodeBlock.of("$L != $L", item.name(), used), visit);
            })
        .orElse(visit);
  }

  private static CodeBlock onlyIf(CodeBlock condition, CodeBlock body) {
    return CodeBlock.builder()
        .beginControlFlow("if ($L)", condition)
        .add(body)
        .endControlFlow()
        .build();
  }
}
