package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.bitcast.spec.internal.model.Item;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the code that makes a message or row from bits. */
final class ReadMethod extends Construction {
  private final List<FieldRun> runs;
  private final boolean isLsbFirst;

  ReadMethod(JavaStruct java, boolean isLsbFirst) {
    super(java);
    this.runs = FieldRun.in(java.struct().items());
    this.isLsbFirst = isLsbFirst;
  }

  MethodSpec method() {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("read")
            .addModifiers(Modifier.STATIC)
            .returns(java.type())
            .addParameter(RuntimeClasses.READER, "in");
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
  CodeBlock statements(Item item) {
    CodeBlock.Builder code = CodeBlock.builder();
    runOf(item)
        .filter(run -> run.items().indexOf(item) == 0)
        .ifPresent(
            run ->
                code.beginControlFlow("if (!in.loadRun($L))", run.width())
                    .addStatement(
                        "throw in.tooShortFor($L)",
                        run.items().stream()
                            .map(each -> CodeBlock.of("$L", java.constant(each)))
                            .collect(CodeBlock.joining(",$W")))
                    .endControlFlow());
    return code.add(super.statements(item)).build();
  }

  private Optional<FieldRun> runOf(Item item) {
    return runs.stream().filter(run -> run.items().contains(item)).findFirst();
  }

  @Override
  CodeBlock key(Item item) {
    return runOf(item).isPresent()
        ? CodeBlock.of("")
        : CodeBlock.builder().addStatement("in.skip($L)", java.constant(item)).build();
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
        .or(
            () ->
                runOf(item)
                    .map(
                        run ->
                            CodeBlock.of("in.cut($L, $L)", field, run.bitsAbove(item, isLsbFirst))))
        .orElse(CodeBlock.of("in.read($L)", field));
  }

  @Override
  CodeBlock group(Item item, Item.Group group) {
    JavaStruct row = java.row(group);
    CodeBlock extent =
        group
            .mask()
            .map(this::masksOf)
            .orElseGet(
                () ->
                    CodeBlock.of(
                        "in.rowCount($S, $L)",
                        item.name(),
                        JavaExpressions.of(group.count().orElseThrow().value())));
    if (group.inColumns()) {
      return assignColumns(item, row, CodeBlock.of("in"), extent);
    }
    CodeBlock loop =
        group.mask().isPresent()
            ? CodeBlock.of("short key : $T.keys($L)", RuntimeClasses.MASKS, extent)
            : CodeBlock.of("int i = $L; i > 0; i--", extent);
    return collect(
        item,
        loop,
        CodeBlock.of(
            "$T.read($L)", row.type(), arguments(CodeBlock.of("in"), row, ids(row, "key"))));
  }

  private static List<CodeBlock> ids(JavaStruct row, String key) {
    List<String> methods = List.of("firstId", "lastId");
    return methods.subList(methods.size() - row.ids().size(), methods.size()).stream()
        .map(method -> CodeBlock.of("$T.$L($L)", RuntimeClasses.MASKS, method, key))
        .toList();
  }
}
