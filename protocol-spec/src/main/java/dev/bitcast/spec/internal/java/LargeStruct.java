package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
import dev.bitcast.spec.internal.model.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * Writes what a message or row with very many fields needs, as the size of a method and the number
 * of its parameters are limited. Its values are gathered in parts, in the fields of a holder.
 */
record LargeStruct(JavaStruct java) {
  /** The holder's variable. No field's name has an underscore before a letter. */
  static final String VALUES = "raw_values";

  ClassName holderType() {
    return java.type().nestedClass("Raw_Values");
  }

  /** Returns the arguments for the constructor, which follow the statements of {@link #gather}. */
  CodeBlock arguments() {
    return java.isLarge() ? CodeBlock.of(VALUES) : JavaStruct.names(java.slots());
  }

  /** Returns the statements that get all values, from the parameter {@code source}. */
  CodeBlock gather(Construction construction, String source) {
    if (!java.isLarge()) {
      return construction.locals();
    }
    CodeBlock.Builder code =
        CodeBlock.builder()
            .addStatement(
                "$1T $2L = new $1T($3L)", holderType(), VALUES, JavaStruct.names(known()));
    for (int i = 0; i < JavaStruct.parts(java.struct().items()).size(); i++) {
      code.addStatement("$L.part$L($L)", VALUES, i + 1, source);
    }
    return code.build();
  }

  TypeSpec holder(ReadMethod read, FromMethod from) {
    TypeSpec.Builder holder =
        TypeSpec.classBuilder(holderType())
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL);
    MethodSpec.Builder constructor = MethodSpec.constructorBuilder();
    for (JavaStruct.Slot slot : known()) {
      holder.addField(slot.type(), slot.name(), Modifier.FINAL);
      constructor.addParameter(slot.parameter()).addStatement("this.$1L = $1L", slot.name());
    }
    for (Member member : java.storedMembers()) {
      holder.addField(
          FieldSpec.builder(java.storage(member), member.name())
              .initializer(Construction.absent(member))
              .build());
    }
    holder.addMethod(constructor.build());
    holder.addMethods(
        parts(
            java.struct().items(),
            ParameterSpec.builder(RuntimeClasses.READER, "in").build(),
            read::statements));
    holder.addMethods(
        parts(
            java.struct().items(),
            ParameterSpec.builder(RuntimeClasses.VALUES, "given").build(),
            from::statements));
    return holder.build();
  }

  /** Returns a method with the code of all elements, followed by its parts if it needs some. */
  <T> List<MethodSpec> inParts(
      MethodSpec.Builder method,
      ParameterSpec parameter,
      List<T> elements,
      Function<List<T>, CodeBlock> code) {
    method.addParameter(parameter);
    if (!java.isLarge()) {
      return List.of(method.addCode(code.apply(elements)).build());
    }
    List<MethodSpec> parts = parts(elements, parameter, code);
    parts.forEach(part -> method.addStatement("$N($N)", part, parameter));
    return Stream.concat(Stream.of(method.build()), parts.stream()).toList();
  }

  private static <T> List<MethodSpec> parts(
      List<T> elements, ParameterSpec parameter, Function<List<T>, CodeBlock> code) {
    List<MethodSpec> methods = new ArrayList<>();
    for (List<T> part : JavaStruct.parts(elements)) {
      methods.add(
          MethodSpec.methodBuilder("part" + (methods.size() + 1))
              .addModifiers(Modifier.PRIVATE)
              .addParameter(parameter)
              .addCode(code.apply(part))
              .build());
    }
    return methods;
  }

  private List<JavaStruct.Slot> known() {
    return Stream.concat(java.context().stream(), java.ids().stream()).toList();
  }
}
