package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.RegionSize;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the code that puts a message or row on the wire. */
record WriteMethod(JavaStruct java) {
  List<MethodSpec> methods() {
    MethodSpec.Builder method = MethodSpec.methodBuilder("write");
    if (java.isMessage()) {
      method.addAnnotation(Override.class).addModifiers(Modifier.PROTECTED);
    }
    return new LargeStruct(java)
        .inParts(
            method,
            ParameterSpec.builder(RuntimeClasses.WRITER, "out").build(),
            java.struct().items(),
            items -> JavaExpressions.guarded(items, this::statements));
  }

  private CodeBlock statements(Item item) {
    if (item.shape() instanceof Item.CheckPoint point) {
      return point.point().equals(Item.CheckPoint.VERIFY)
          ? Construction.statement("out.verify($L)", FieldConstants.check(java, point.check()))
          : Construction.statement(
              "out.$L", FieldConstants.mark(java, point.check(), point.point()));
    }
    if (item.shape() instanceof Item.RegionStart) {
      return Construction.statement("out.open()");
    }
    if (item.shape() instanceof Item.Leftover leftover) {
      return leftover(item, leftover.size());
    }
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
    return item.takesNoBits() ? code.build() : field(item);
  }

  private CodeBlock field(Item item) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (item.role() instanceof Item.Check) {
      code.addStatement("out.$L", FieldConstants.mark(java, item, "FIELD"));
    }
    if (item.role() instanceof Item.Check || item.role() == Item.SimpleRole.SIZE) {
      code.addStatement("out.expect($L)", java.constant(item));
    }
    CodeBlock end =
        item.count()
            .filter(count -> count.ending() == Item.Ending.UNTIL)
            .map(count -> CodeBlock.of(", $L", JavaExpressions.of(count.value())))
            .orElse(CodeBlock.of(""));
    code.addStatement(
        "out.write($L, $L$L)", FieldConstants.arguments(java, item), java.raw(item), end);
    item.field()
        .flatMap(DataField::enumType)
        .ifPresent(
            type -> code.addStatement("out.name($T.of($L))", java.enumClass(type), item.name()));
    return code.build();
  }

  private CodeBlock leftover(Item item, RegionSize size) {
    String method =
        switch (size.kind()) {
          case ALIGN -> "align";
          case RESERVED -> "reserved";
          default -> "close";
        };
    CodeBlock extent =
        switch (size.kind()) {
          case MEASURED ->
              CodeBlock.of("$L", java.constant(java.struct().member(size.subject()).first()));
          case REST -> CodeBlock.of("null");
          default -> JavaExpressions.of(size.bytes());
        };
    return Construction.statement(
        "out.$L($L, $L, $L)", method, java.constant(item), item.name(), extent);
  }

  private static CodeBlock forEachRow(JavaStruct row, String list, CodeBlock statement) {
    return CodeBlock.builder()
        .beginControlFlow("for ($T row : $L)", row.type(), list)
        .addStatement(statement)
        .endControlFlow()
        .build();
  }
}
