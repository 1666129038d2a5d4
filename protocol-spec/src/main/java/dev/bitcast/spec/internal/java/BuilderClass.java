package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.Member;
import dev.bitcast.spec.internal.model.Property;
import java.util.List;
import java.util.function.Consumer;
import javax.lang.model.element.Modifier;

/** Writes the builder of a message or row. */
record BuilderClass(JavaStruct java, List<Property> selectors) {
  TypeSpec type() {
    TypeSpec.Builder builder =
        TypeSpec.classBuilder("Builder")
            .addJavadoc(
                Javadoc.of(
                    "Takes values in physical units, and works out counts and masks",
                    "Not safe for several threads"))
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .superclass(RuntimeClasses.STRUCT_BUILDER)
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    java.ids()
        .forEach(
            id ->
                builder.addMethod(
                    setter(
                        id.name(), id.type(), Javadoc.of("A place in the mask, counted from 1"))));
    selectors.forEach(
        property ->
            builder.addMethod(
                setter(
                    property.name(), VariantEnum.typeOf(property), VariantEnum.docOf(property))));
    for (Member member : java.struct().members()) {
      if (!java.struct().isPublic(member)) {
        continue;
      }
      builder.addMethod(setter(member.name(), java.publicType(member), Javadoc.of(member)));
      java.optionalType(member)
          .ifPresent(
              optional -> builder.addMethod(setter(member.name(), optional, Javadoc.of(member))));
      if (member.enumType().isPresent()) {
        builder.addMethod(
            setter(
                    member.name(),
                    JavaStruct.valueType(member),
                    Javadoc.of("The number of " + member.name() + ", with a name or without"))
                .toBuilder()
                .setName(member.name() + "Raw")
                .returns(java.builderType())
                .build());
      }
      if (member.shape() instanceof Item.Group group) {
        builder.addMethod(adder(member.name(), java.row(group)));
      }
    }
    if (java.isMessage()) {
      CodeBlock doc =
          CodeBlock.of(
              "Makes the message.\n\n@throws IllegalArgumentException naming a value that is missing or does not fit\n");
      builder.addMethod(
          Accessors.plain("build", java.type(), doc, CodeBlock.of("$T.from(given())", java.type()))
              .build());
    }
    return builder.build();
  }

  private MethodSpec setter(String name, TypeName type, CodeBlock doc) {
    CodeBlock implied =
        java.struct().items().stream()
            .filter(item -> item.implied().filter(by -> by.arguments().contains(name)).isPresent())
            .map(Item::name)
            .distinct()
            .map(flag -> CodeBlock.of(", $S", flag))
            .collect(CodeBlock.joining(""));
    return MethodSpec.methodBuilder(name)
        .addJavadoc(doc)
        .addModifiers(Modifier.PUBLIC)
        .returns(java.builderType())
        .addParameter(type, name)
        .addStatement("put($1S, $1L$2L)", name, implied)
        .addStatement("return this")
        .build();
  }

  private MethodSpec adder(String list, JavaStruct row) {
    return MethodSpec.methodBuilder("add" + row.type().simpleName())
        .addJavadoc(Javadoc.of("Adds a row to " + list))
        .addModifiers(Modifier.PUBLIC)
        .returns(java.builderType())
        .addParameter(
            ParameterizedTypeName.get(ClassName.get(Consumer.class), row.builderType()), "row")
        .addStatement("add($S, new $T(), row)", list, row.builderType())
        .addStatement("return this")
        .build();
  }
}
