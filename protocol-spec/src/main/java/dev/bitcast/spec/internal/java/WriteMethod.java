package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.bitcast.spec.internal.model.Item;
import javax.lang.model.element.Modifier;

/** Writes the code that puts a message or row on the wire. */
record WriteMethod(JavaStruct java) {
  MethodSpec method() {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("write").addParameter(RuntimeClasses.WRITER, "out");
    if (java.isMessage()) {
      method.addAnnotation(Override.class).addModifiers(Modifier.PROTECTED);
    }
    return method.addCode(JavaExpressions.guarded(java.struct().items(), this::statements)).build();
  }

  private CodeBlock statements(Item item) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (item.shape() instanceof Item.Group group) {
      JavaStruct row = java.row(group);
      return group.inColumns()
          ? code.addStatement("$T.write($L, out)", RuntimeClasses.COLUMN_LIST, item.name()).build()
          : forEachRow(row, item.name(), CodeBlock.of("row.write(out)"));
    }
    if (item.shape() instanceof Item.Mask mask) {
      return mask.axes().isEmpty()
          ? code.addStatement("out.writeMask($L, $L)", java.constant(item), item.name()).build()
          : code.addStatement(
                  "out.writeCells($L, $L, $L)",
                  java.constant(item),
                  item.name(),
                  String.join(", ", mask.axes()))
              .build();
    }
    return code.addStatement("out.write($L, $L)", java.constant(item), java.raw(item)).build();
  }

  private static CodeBlock forEachRow(JavaStruct row, String list, CodeBlock statement) {
    return CodeBlock.builder()
        .beginControlFlow("for ($T row : $L)", row.type(), list)
        .addStatement(statement)
        .endControlFlow()
        .build();
  }
}
