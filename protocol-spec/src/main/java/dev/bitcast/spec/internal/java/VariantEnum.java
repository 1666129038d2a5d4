package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitcast.spec.internal.model.Identifiers;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.model.Variant;
import dev.bitcast.spec.internal.model.Variants;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** Writes the table of a message's variants. */
record VariantEnum(Variants variants, ClassName name) {
  static TypeName typeOf(Property property) {
    return property
        .enumClass()
        .<TypeName>map(ClassName::bestGuess)
        .orElse(property.isFlag() ? TypeName.BOOLEAN : TypeName.INT);
  }

  static CodeBlock docOf(Property property) {
    return Javadoc.of(property.doc().isBlank() ? "The " + property.name() : property.doc());
  }

  static String constant(Variants variants, Variant variant) {
    String keys =
        variants.keys().stream()
            .map(
                key ->
                    Identifiers.constant(key.name())
                        + "_"
                        + Variant.show(variant.valueOf(key)).toUpperCase(Locale.ROOT))
            .collect(Collectors.joining("_"));
    int rank = variants.rivalsOf(variant).indexOf(variant);
    return (keys.isEmpty() ? "PLAIN" : keys) + (rank == 0 ? "" : "_FORM_" + (rank + 1));
  }

  TypeSpec type() {
    TypeSpec.Builder table = TypeSpec.enumBuilder(name);
    for (Variant variant : variants.all()) {
      CodeBlock values =
          variants.properties().stream()
              .map(
                  property ->
                      JavaExpressions.literal(variant.valueOf(property), property.enumClass()))
              .collect(CodeBlock.joining(", "));
      table.addEnumConstant(
          constant(variants, variant), TypeSpec.anonymousClassBuilder(values).build());
    }
    MethodSpec.Builder constructor = MethodSpec.constructorBuilder();
    for (Property property : variants.properties()) {
      table.addField(typeOf(property), property.name(), Modifier.FINAL);
      constructor
          .addParameter(typeOf(property), property.name())
          .addStatement("this.$1L = $1L", property.name());
    }
    return table.addMethod(constructor.build()).addMethod(selector()).build();
  }

  private MethodSpec selector() {
    // Keys go first, so that a property which contradicts them takes the blame.
    CodeBlock steps =
        variants.properties().stream()
            .sorted(Comparator.comparing(property -> !property.isKey()))
            .map(
                property ->
                    CodeBlock.of(
                        "\n.$1L($2S, variant -> variant.$2L)",
                        variants.isOpenKey(property.name())
                            ? "byOpenKey"
                            : property.isKey() ? "byKey" : "byProperty",
                        property.name()))
            .collect(CodeBlock.joining(""));
    return MethodSpec.methodBuilder("of")
        .addModifiers(Modifier.STATIC)
        .returns(name)
        .addParameter(RuntimeClasses.VALUES, "given")
        .addStatement(
            "return new $T<>(given, values())$L\n.first()", RuntimeClasses.VARIANT_CHOICE, steps)
        .build();
  }
}
