package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.bitcast.spec.internal.model.Item;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the code that makes a message or row from values, for builders and for JSON. */
final class FromMethod extends Construction {
  FromMethod(JavaStruct java) {
    super(java);
  }

  MethodSpec method() {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("from")
            .addModifiers(Modifier.STATIC)
            .returns(java.type())
            .addParameter(RuntimeClasses.VALUES, "given");
    if (java.isMessage()) {
      method.addStatement("$1T variant = $1T.of(given)", java.variantType());
    } else {
      java.context().forEach(slot -> method.addParameter(slot.parameter()));
    }
    java.ids().forEach(id -> method.addStatement("int $1L = given.id($1S)", id.name()));
    return method
        .addCode(locals())
        .addStatement(
            "return given.allUsedBy(new $T($L$L))",
            java.type(),
            JavaStruct.names(java.slots()),
            java.isMessage() ? ", given.tail()" : "")
        .build();
  }

  @Override
  CodeBlock key(Item item) {
    return CodeBlock.of("");
  }

  @Override
  CodeBlock value(Item item) {
    String field = java.constant(item);
    if (item.shape() instanceof Item.Mask mask) {
      return mask(item, mask);
    }
    if (item.shape() instanceof Item.Single single) {
      Optional<Item> counted = java.struct().member(item.name()).counts();
      if (counted.isPresent()) {
        return counted.get().shape() instanceof Item.Text
            ? CodeBlock.of("given.length($L, $L)", field, java.constant(counted.get()))
            : CodeBlock.of("given.size($L, $S)", field, counted.get().name());
      }
      return single
          .implied()
          .map(this::implied)
          .or(() -> single.byDefault().map(raw -> JavaExpressions.literal(raw.longValue())))
          .map(fallback -> CodeBlock.of("given.rawOr($L, $L)", field, fallback))
          .orElse(CodeBlock.of("given.raw($L)", field));
    }
    String method = item.shape() instanceof Item.Text ? "text" : "rawList";
    return CodeBlock.of(
        "given.$L($L, $L)", method, field, JavaExpressions.of(item.count().orElseThrow().value()));
  }

  private CodeBlock implied(Item.Implied implied) {
    return switch (implied.function()) {
      case Item.Implied.PRESENT -> CodeBlock.of("given.has($S) ? 1 : 0", implied.argument());
      case Item.Implied.CHARACTERS -> CodeBlock.of("given.characters($S)", implied.argument());
      default -> JavaExpressions.literal(implied.constant());
    };
  }

  private CodeBlock mask(Item item, Item.Mask mask) {
    String field = java.constant(item);
    Optional<Item> group = java.struct().groupOf(item.name());
    if (!mask.axes().isEmpty()) {
      return CodeBlock.of(
          "$L.cells($L)", rows(group.orElseThrow()), String.join(", ", mask.axes()));
    }
    if (group.isPresent()) {
      return CodeBlock.of("$L.mask(0, $L)", rows(group.get()), field);
    }
    return java.struct()
        .cellsOf(item.name())
        .map(
            cells ->
                CodeBlock.of(
                    "given.mask($1L)$W| $2L.mask($3L, $1L)",
                    field,
                    rows(java.struct().groupOf(cells.name()).orElseThrow()),
                    ((Item.Mask) cells.shape()).axes().indexOf(item.name())))
        .orElse(CodeBlock.of("given.mask($L)", field));
  }

  private static CodeBlock rows(Item group) {
    return CodeBlock.of("given.masked($L)", nameAndIds(group));
  }

  private static CodeBlock nameAndIds(Item group) {
    return Stream.concat(Stream.of(group.name()), ((Item.Group) group.shape()).row().ids().stream())
        .map(name -> CodeBlock.of("$S", name))
        .collect(CodeBlock.joining(", "));
  }

  @Override
  CodeBlock group(Item item, Item.Group group) {
    JavaStruct row = java.row(group);
    Optional<CodeBlock> count = group.count().map(given -> JavaExpressions.of(given.value()));
    if (group.inColumns()) {
      return count.isPresent()
          ? assignColumns(
              item,
              row,
              CodeBlock.of("given.counted($S, $L)", item.name(), count.get()),
              CodeBlock.of("$T.toIntExact($L)", Math.class, count.get()))
          : assignColumns(item, row, rows(item), masksOf(group.mask().orElseThrow()));
    }
    CodeBlock rows =
        count
            .map(size -> CodeBlock.of("given.rows($S, $L)", item.name(), size))
            .orElseGet(() -> CodeBlock.of("given.inOrder($L)", nameAndIds(item)));
    return collect(
        item,
        CodeBlock.of("$T row : $L", RuntimeClasses.VALUES, rows),
        CodeBlock.of("$T.from($L)", row.type(), arguments(CodeBlock.of("row"), row, List.of())));
  }
}
