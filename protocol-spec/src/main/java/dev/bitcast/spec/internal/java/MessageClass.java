package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.MessageType;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.model.Protocol;
import dev.bitcast.spec.internal.model.Variants;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** Puts together the class of a message, with its rows nested in it. */
record MessageClass(Protocol protocol, MessageType message) {
  static ClassName variantType(Protocol protocol, MessageType message) {
    return GeneratedNames.of(protocol, message.name()).nestedClass("Variant");
  }

  TypeSpec type() {
    JavaStruct java =
        new JavaStruct(
            message.body(),
            GeneratedNames.of(protocol, message.name()),
            variantType(protocol, message));
    Variants variants = message.variants();
    List<Property> properties =
        variants.properties().stream().filter(property -> !property.isKey()).toList();
    Map<Boolean, List<Property>> bySelecting =
        properties.stream().collect(Collectors.partitioningBy(variants::selects));
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addStatement("super($L, tail)", RuntimeClasses.bitOrder(message.isLsbFirst()));
    TypeSpec.Builder type =
        TypeSpec.classBuilder(java.type())
            .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
            .superclass(RuntimeClasses.LAID_OUT_MESSAGE)
            .addSuperinterface(GeneratedNames.messageInterface(protocol))
            .addSuperinterfaces(message.interfaces().stream().map(ClassName::bestGuess).toList());
    // For Error Prone: a layout may repeat a condition, and its interfaces cannot be seen from
    // here. A message whose only variant is a catch-all never reads it.
    type.addAnnotation(
        AnnotationSpec.builder(SuppressWarnings.class)
            .addMember(
                "value", "{$S, $S, $S}", "AlreadyChecked", "MissingOverride", "UnusedVariable")
            .build());
    addState(type, constructor, java);
    CodeBlock derived =
        bySelecting.getOrDefault(false, List.of()).stream()
            .map(property -> CodeBlock.of(", $S", property.name()))
            .collect(CodeBlock.joining(""));
    type.addMethod(constructor.addParameter(RuntimeClasses.TAIL, "tail").build())
        .addMethod(
            Accessors.plain(
                    "builder",
                    java.builderType(),
                    Javadoc.of("Returns an empty builder"),
                    CodeBlock.of("new $T()", java.builderType()))
                .addModifiers(Modifier.STATIC)
                .build())
        .addMethod(
            Accessors.plain(
                    "toBuilder",
                    java.builderType(),
                    Javadoc.of("Returns a builder that holds this message"),
                    CodeBlock.of("copyInto(new $T()$L)", java.builderType(), derived))
                .build());
    if (message.keys().isEmpty()) {
      type.addMethod(
          Accessors.plain(
                  Property.TYPE,
                  TypeName.INT,
                  CodeBlock.of(""),
                  CodeBlock.of("$T.NO_TYPE", RuntimeClasses.MESSAGE))
              .addAnnotation(Override.class)
              .build());
    }
    for (Property property : properties) {
      type.addMethod(
          Accessors.plain(
                  property.name(),
                  VariantEnum.typeOf(property),
                  VariantEnum.docOf(property),
                  CodeBlock.of("variant.$L", property.name()))
              .build());
    }
    addBehaviour(type, java, variants.properties(), false);
    type.addType(new BuilderClass(java, bySelecting.getOrDefault(true, List.of())).type());
    addRows(type, java);
    return type.addType(new VariantEnum(variants, java.variantType()).type()).build();
  }

  private void addRows(TypeSpec.Builder message, JavaStruct parent) {
    for (Item item : parent.struct().items()) {
      if (item.shape() instanceof Item.Group group) {
        JavaStruct java = parent.row(group);
        TypeSpec.Builder row =
            TypeSpec.classBuilder(java.type())
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .superclass(RuntimeClasses.STRUCT);
        MethodSpec.Builder constructor = MethodSpec.constructorBuilder();
        addState(row, constructor, java);
        group
            .count()
            .filter(count -> count.ending() == Item.Ending.UNTIL)
            .ifPresent(
                count ->
                    row.addMethod(
                        MethodSpec.methodBuilder(ReadMethod.IS_LAST)
                            .addModifiers(Modifier.PRIVATE)
                            .returns(TypeName.BOOLEAN)
                            .addStatement("return $L", JavaExpressions.of(count.value()))
                            .build()));
        addBehaviour(row.addMethod(constructor.build()), java, List.of(), group.inColumns());
        message.addType(row.addType(new BuilderClass(java, List.of()).type()).build());
        addRows(message, java);
      }
    }
  }

  private static void addState(
      TypeSpec.Builder type, MethodSpec.Builder constructor, JavaStruct java) {
    String doc = java.struct().doc();
    type.addJavadoc(
        Javadoc.of(
            doc.isBlank() ? "A " + java.struct().name() : doc,
            "Immutable, so any thread may use it, and it needs no release"));
    addConstants(type, java);
    constructor.addModifiers(Modifier.PRIVATE);
    if (java.isLarge()) {
      constructor.addParameter(new LargeStruct(java).holderType(), LargeStruct.VALUES);
    }
    for (JavaStruct.Slot slot : java.slots()) {
      type.addField(slot.type(), slot.name(), Modifier.PRIVATE, Modifier.FINAL);
      if (java.isLarge()) {
        constructor.addStatement("this.$1L = $2L.$1L", slot.name(), LargeStruct.VALUES);
      } else {
        constructor.addParameter(slot.parameter()).addStatement("this.$1L = $1L", slot.name());
      }
    }
  }

  private static void addConstants(TypeSpec.Builder type, JavaStruct java) {
    Map<String, TypeSpec.Builder> holders = new LinkedHashMap<>();
    for (Item item : java.struct().items()) {
      java.constantsClass(item)
          .map(
              name ->
                  holders.computeIfAbsent(
                      name,
                      unused ->
                          TypeSpec.classBuilder(name)
                              .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)))
          .orElse(type)
          .addFields(FieldConstants.of(java, item));
    }
    holders.values().forEach(holder -> type.addType(holder.build()));
  }

  private void addBehaviour(
      TypeSpec.Builder type, JavaStruct java, List<Property> properties, boolean inColumns) {
    type.addMethods(new Accessors(java).methods());
    if (inColumns) {
      type.addType(new ColumnsClass(java).type());
    } else {
      ReadMethod read = new ReadMethod(java, message.isLsbFirst());
      FromMethod from = new FromMethod(java);
      boolean isDraft = java.isMessage() && message.needsDraft();
      type.addMethod(read.method())
          .addMethods(new WriteMethod(java).methods())
          .addMethod(from.method(isDraft));
      if (isDraft) {
        type.addMethod(from.settling(GeneratedNames.layouts(protocol)));
      }
      if (java.isLarge()) {
        type.addType(new LargeStruct(java).holder(read, from));
      }
    }
    type.addMethods(new VisitMethod(java, properties).methods());
  }
}
