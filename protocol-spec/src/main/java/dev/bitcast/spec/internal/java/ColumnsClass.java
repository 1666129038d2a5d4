package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the list that keeps a group's rows packed as they are sent, a column for each field. */
record ColumnsClass(JavaStruct java) {
  static ClassName name(JavaStruct row) {
    return row.type().nestedClass("Columns");
  }

  TypeSpec type() {
    TypeSpec.Builder list =
        TypeSpec.classBuilder(name(java))
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .superclass(ParameterizedTypeName.get(RuntimeClasses.PACKED_COLUMNS, java.type()));
    List<CodeBlock> arguments = new ArrayList<>();
    for (JavaStruct.Slot slot : java.context()) {
      list.addField(slot.type(), slot.name(), Modifier.PRIVATE, Modifier.FINAL);
      arguments.add(CodeBlock.of("$L", slot.name()));
    }
    List.of("firstId", "lastId")
        .subList(2 - java.ids().size(), 2)
        .forEach(id -> arguments.add(CodeBlock.of("$L(i)", id)));
    for (Member member : java.storedMembers()) {
      FieldSpec.Builder column = FieldSpec.builder(TypeName.INT, member.name(), Modifier.PRIVATE);
      if (member.first().when().equals(ItemCondition.ALWAYS)) {
        column.addModifiers(Modifier.FINAL);
      } else {
        column.initializer("-1");
      }
      list.addField(column.build());
      arguments.add(valueInRow(member));
    }
    return list.addMethod(constructor(RuntimeClasses.READER, item -> CodeBlock.of("in")).build())
        .addMethod(
            constructor(RuntimeClasses.GIVEN_ROWS, this::fromValues)
                .addStatement("in.checkAllUsed()")
                .build())
        .addMethod(
            override("show", Modifier.PUBLIC)
                .addParameter(RuntimeClasses.PACKED_COLUMNS.nestedClass("Places"), "out")
                .addCode(
                    forEachColumn(
                        item ->
                            CodeBlock.of("out.column($L, $L)", java.constant(item), item.name())))
                .build())
        .addMethod(
            override("row", Modifier.PROTECTED)
                .returns(java.type())
                .addParameter(TypeName.INT, "i")
                .addStatement("return new $T($L)", java.type(), CodeBlock.join(arguments, ",$W"))
                .build())
        .build();
  }

  private MethodSpec.Builder constructor(ClassName source, Function<Item, CodeBlock> column) {
    List<JavaStruct.Slot> extent =
        java.ids().isEmpty()
            ? List.of(new JavaStruct.Slot(TypeName.INT, "rowCount"))
            : Stream.of("keys", "firstAxis", "lastAxis")
                .limit(java.ids().size() == 1 ? 1 : 3)
                .map(name -> new JavaStruct.Slot(TypeName.LONG, name))
                .toList();
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addParameter(source, "in")
            .addStatement("super($L)", JavaStruct.names(extent));
    java.context()
        .forEach(
            slot ->
                constructor
                    .addParameter(slot.parameter())
                    .addStatement("this.$1L = $1L", slot.name()));
    extent.forEach(slot -> constructor.addParameter(slot.parameter()));
    return constructor.addCode(
        forEachColumn(
            item ->
                CodeBlock.of(
                    "$L = take($L, $L)", item.name(), java.constant(item), column.apply(item))));
  }

  /** A name may stand for several fields, of which the conditions choose one. */
  private CodeBlock valueInRow(Member member) {
    List<Item> choices = member.items();
    CodeBlock.Builder value = CodeBlock.builder();
    for (Item item : choices.subList(0, choices.size() - 1)) {
      value.add("$L$W? $L$W: ", JavaExpressions.of(item.when()), valueInRow(item));
    }
    return value.add(valueInRow(choices.get(choices.size() - 1))).build();
  }

  private CodeBlock valueInRow(Item item) {
    return CodeBlock.of(
        "$Lat($L, $L, i)", holdsInts(item) ? "(int) " : "", java.constant(item), item.name());
  }

  private CodeBlock fromValues(Item item) {
    return CodeBlock.of(
        "in.$L($L, given -> $L)",
        holdsInts(item) ? "ints" : "longs",
        java.constant(item),
        new FromMethod(java).value(item));
  }

  private CodeBlock forEachColumn(Function<Item, CodeBlock> statement) {
    return JavaExpressions.guarded(
        java.struct().items(),
        item -> CodeBlock.builder().addStatement(statement.apply(item)).build());
  }

  private static MethodSpec.Builder override(String name, Modifier access) {
    return MethodSpec.methodBuilder(name).addAnnotation(Override.class).addModifiers(access);
  }

  private boolean holdsInts(Item item) {
    return java.storage(java.struct().member(item.name())).equals(TypeName.INT);
  }
}
