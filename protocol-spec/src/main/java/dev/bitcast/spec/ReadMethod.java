package dev.bitcast.spec;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the code that makes a message or row from bits. */
final class ReadMethod extends Construction {
  ReadMethod(JavaStruct java) {
    super(java);
  }

  MethodSpec method() {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("read")
            .addModifiers(Modifier.STATIC)
            .returns(java.type())
            .addParameter(Support.READER, "in");
    Stream.concat(java.context().stream(), java.ids().stream())
        .forEach(slot -> method.addParameter(slot.parameter()));
    return method
        .addCode(locals())
        .addStatement(
            "return new $T($L$L)",
            java.type(),
            JavaStruct.names(java.slots()),
            java.isMessage() ? ", in.readTail()" : "")
        .build();
  }

  @Override
  CodeBlock key(Item item) {
    return CodeBlock.builder().addStatement("in.skip($L)", java.constant(item)).build();
  }

  @Override
  CodeBlock value(Item item) {
    String field = java.constant(item);
    if (item.shape() instanceof Item.Mask mask) {
      return mask.axes().isEmpty()
          ? CodeBlock.of("in.readMask($L)", field)
          : CodeBlock.of("in.readCells($L, $L)", field, String.join(", ", mask.axes()));
    }
    String method = item.shape() instanceof Item.Text ? "readText" : "readLongs";
    return item.count()
        .map(
            count ->
                CodeBlock.of("in.$L($L, $L)", method, field, JavaExpressions.of(count.value())))
        .orElse(CodeBlock.of("in.read($L)", field));
  }

  @Override
  CodeBlock group(Item item, Item.Group group) {
    JavaStruct row = java.row(group);
    CodeBlock extent =
        group
            .mask()
            .map(this::keysOf)
            .orElseGet(
                () ->
                    CodeBlock.of(
                        "in.rowCount($S, $L)",
                        item.name(),
                        JavaExpressions.of(group.count().orElseThrow().value())));
    if (group.inColumns()) {
      return assign(
          item,
          CodeBlock.of(
              "new $T($L)",
              row.type().nestedClass("Columns"),
              arguments("in", row, List.of(extent))));
    }
    CodeBlock loop =
        CodeBlock.of(
            group.mask().isPresent() ? "short key : $L" : "int i = $L; i > 0; i--", extent);
    return collect(
        item, loop, CodeBlock.of("$T.read($L)", row.type(), arguments("in", row, ids(row, "key"))));
  }

  private CodeBlock keysOf(String mask) {
    List<String> axes = ((Item.Mask) java.struct().member(mask).shape()).axes();
    return CodeBlock.of(
        "$T.keys($L)",
        Support.MASKS,
        Stream.concat(Stream.of(mask), axes.stream()).collect(Collectors.joining(", ")));
  }

  private static List<CodeBlock> ids(JavaStruct row, String key) {
    List<String> methods = List.of("firstId", "lastId");
    return methods.subList(methods.size() - row.ids().size(), methods.size()).stream()
        .map(method -> CodeBlock.of("$T.$L($L)", Support.MASKS, method, key))
        .toList();
  }

  /** Returns a list that keeps the rows as they were sent, in an array for each field. */
  TypeSpec columns() {
    boolean isMasked = !java.ids().isEmpty();
    TypeSpec.Builder list =
        TypeSpec.classBuilder("Columns")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .superclass(ParameterizedTypeName.get(Support.COLUMN_LIST, java.type()));
    String size = isMasked ? "keys.length" : "rowCount";
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addParameter(Support.READER, "in")
            .addStatement("super($L)", size);
    List<JavaStruct.Slot> kept = new ArrayList<>(java.context());
    if (isMasked) {
      kept.add(new JavaStruct.Slot(ArrayTypeName.of(TypeName.SHORT), "keys"));
    }
    for (JavaStruct.Slot slot : kept) {
      list.addField(slot.type(), slot.name(), Modifier.PRIVATE, Modifier.FINAL);
      constructor.addParameter(slot.parameter()).addStatement("this.$1L = $1L", slot.name());
    }
    if (!isMasked) {
      constructor.addParameter(TypeName.INT, size);
    }
    List<CodeBlock> arguments = new ArrayList<>();
    java.context().forEach(slot -> arguments.add(CodeBlock.of("$L", slot.name())));
    arguments.addAll(ids(java, "keys[i]"));
    for (Member member : java.storedMembers()) {
      FieldSpec.Builder column =
          FieldSpec.builder(
              ArrayTypeName.of(java.storage(member)), member.name(), Modifier.PRIVATE);
      if (member.first().when().equals(Condition.ALWAYS)) {
        column.addModifiers(Modifier.FINAL);
      } else {
        column.initializer(holdsInts(member) ? "NO_INTS" : "NO_LONGS");
      }
      list.addField(column.build());
      arguments.add(CodeBlock.of("at($L, i)", member.name()));
    }
    constructor.addCode(
        JavaExpressions.guarded(
            java.struct().items(),
            item ->
                CodeBlock.builder()
                    .addStatement(
                        "$L = in.$L($L, size())",
                        item.name(),
                        holdsInts(java.struct().member(item.name())) ? "readInts" : "readLongs",
                        java.constant(item))
                    .build()));
    return list.addMethod(constructor.build())
        .addMethod(
            MethodSpec.methodBuilder("row")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PROTECTED)
                .returns(java.type())
                .addParameter(TypeName.INT, "i")
                .addStatement("return new $T($L)", java.type(), CodeBlock.join(arguments, ",$W"))
                .build())
        .build();
  }

  private boolean holdsInts(Member member) {
    return java.storage(member).equals(TypeName.INT);
  }
}
