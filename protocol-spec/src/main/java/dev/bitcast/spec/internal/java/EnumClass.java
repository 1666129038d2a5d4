package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitcast.spec.internal.model.EnumType;
import java.util.OptionalLong;
import javax.lang.model.element.Modifier;

/** Writes the enum that names the values of a field. */
record EnumClass(EnumType names, ClassName name) {
  TypeSpec type() {
    TypeSpec.Builder type =
        TypeSpec.enumBuilder(name)
            .addJavadoc(
                Javadoc.of(
                    "Named values",
                    "A message also gives the number, so one without a name is not lost"))
            .addModifiers(Modifier.PUBLIC)
            .addSuperinterface(RuntimeClasses.NAMED_VALUE);
    CodeBlock.Builder cases = CodeBlock.builder();
    names
        .constants()
        .forEach(
            (constant, value) -> {
              type.addEnumConstant(
                  constant,
                  TypeSpec.anonymousClassBuilder("$L", value)
                      .addJavadoc(Javadoc.of("The number " + value))
                      .build());
              cases.add("case $L -> $L;\n", value, constant);
            });
    return type.addEnumConstant(
            EnumType.UNRECOGNIZED,
            TypeSpec.anonymousClassBuilder("0").addJavadoc(Javadoc.of("Any other number")).build())
        .addField(TypeName.INT, "value", Modifier.PRIVATE, Modifier.FINAL)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(TypeName.INT, "value")
                .addStatement("this.value = value")
                .build())
        .addMethod(
            MethodSpec.methodBuilder("of")
                .addJavadoc(Javadoc.of("Returns the constant of a number"))
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                .returns(name)
                .addParameter(TypeName.LONG, "value")
                .addCode(
                    "return value != (int) value ? $1L : switch ((int) value) {\n$>$2Ldefault -> $1L;\n$<};\n",
                    EnumType.UNRECOGNIZED,
                    cases.build())
                .build())
        .addMethod(
            Accessors.plain(
                    "value",
                    ClassName.get(OptionalLong.class),
                    CodeBlock.of(""),
                    CodeBlock.of(
                        "this == $1L ? $2T.empty() : $2T.of(value)",
                        EnumType.UNRECOGNIZED,
                        OptionalLong.class))
                .addAnnotation(Override.class)
                .build())
        .build();
  }
}
