package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.Member;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the code that makes a message or row from values, for builders and for JSON. */
final class FromMethod extends Construction {
  private static final String DRAFT = "draftFrom";

  FromMethod(JavaStruct java) {
    super(java);
  }

  /**
   * Returns the method that builders call, where the message's own has to be tried several times.
   */
  MethodSpec settling(ClassName layouts) {
    return MethodSpec.methodBuilder("from")
        .addModifiers(Modifier.STATIC)
        .returns(java.type())
        .addParameter(RuntimeClasses.VALUES, "given")
        .addStatement(
            "return $1T.settle(given, $2T.class, $2T::$3L, $4T::decode)",
            RuntimeClasses.DRAFT,
            java.type(),
            DRAFT,
            layouts)
        .build();
  }

  MethodSpec method(boolean isDraft) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(isDraft ? DRAFT : "from")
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
        .addCode(new LargeStruct(java).gather(this, "given"))
        .addStatement(
            "return given.allUsedBy(new $T($L$L))",
            java.type(),
            new LargeStruct(java).arguments(),
            java.isMessage() ? ", given.tail()" : "")
        .build();
  }

  @Override
  CodeBlock marker(Item item, Item.Marker marker) {
    return CodeBlock.of("");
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
      return single(item, single);
    }
    if (item.shape() instanceof Item.Leftover) {
      return CodeBlock.of("$L.from(given)", field);
    }
    Item.Count count = item.count().orElseThrow();
    boolean isText = item.shape() instanceof Item.Text;
    return switch (count.ending()) {
      case COUNTED ->
          CodeBlock.of(
              "given.$L($L, $L)",
              isText ? "text" : "rawList",
              field,
              JavaExpressions.of(count.value()));
      case REST -> CodeBlock.of("given.$L($L)", isText ? "units" : "rawList", field);
      case UNTIL ->
          CodeBlock.of("given.textUntil($L, $L)", field, JavaExpressions.of(count.value()));
    };
  }

  private CodeBlock single(Item item, Item.Single single) {
    String field = java.constant(item);
    Member member = java.struct().member(item.name());
    if (member.counts().isPresent()) {
      Item counted = member.counts().get();
      return counted.shape() instanceof Item.Text
          ? CodeBlock.of("given.length($L, $L)", field, java.constant(counted))
          : CodeBlock.of("given.size($L, $S)", field, counted.name());
    }
    if (single.role() instanceof Item.Always always) {
      return CodeBlock.of("$LL", Long.toString(always.raw()));
    }
    if (member.isOpenKey()) {
      return CodeBlock.of("given.openKey($L, variant.$L)", field, item.name());
    }
    if (single.role() instanceof Item.Piece piece) {
      Item whole =
          java.struct().member(piece.of()).items().stream()
              .filter(form -> form.when().equals(item.when()))
              .findFirst()
              .orElseThrow();
      return CodeBlock.of("$L.fromBits($L >>> $L)", field, value(whole), piece.shift());
    }
    if (single.role() == Item.SimpleRole.SIZE || single.role() instanceof Item.Check) {
      return CodeBlock.of("given.workedOut()");
    }
    Optional<CodeBlock> fallback =
        single
            .implied()
            .map(this::implied)
            .or(() -> single.byDefault().map(raw -> JavaExpressions.literal(raw.longValue())));
    if (member.isWorkedOut()) {
      return CodeBlock.of("($L)", fallback.orElseThrow());
    }
    if (member.enumType().isPresent()) {
      return CodeBlock.of(
          "given.named($L, $T.values()$L)",
          field,
          java.enumClass(member.enumType().get()),
          fallback.map(raw -> CodeBlock.of(", $L", raw)).orElse(CodeBlock.of("")));
    }
    return fallback
        .map(raw -> CodeBlock.of("given.rawOr($L, $L)", field, raw))
        .orElse(CodeBlock.of("given.raw($L)", field));
  }

  private CodeBlock implied(Item.Implied implied) {
    return switch (implied.function()) {
      case Item.Implied.PRESENT ->
          CodeBlock.of("given.has($S) ? 1 : 0", implied.arguments().get(0));
      case Item.Implied.ANY ->
          CodeBlock.of(
              "given.hasAny($L) ? 1 : 0",
              implied.arguments().stream()
                  .map(name -> CodeBlock.of("$S", name))
                  .collect(CodeBlock.joining(",$W")));
      case Item.Implied.LAST ->
          CodeBlock.of("given.isLast() ? $LL : $LL", implied.constant(), 1 - implied.constant());
      case Item.Implied.CHARACTERS ->
          CodeBlock.of("given.characters($S)", implied.arguments().get(0));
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
        group
            .count()
            .map(
                given ->
                    switch (given.ending()) {
                      case COUNTED ->
                          CodeBlock.of("given.rows($S, $L)", item.name(), count.orElseThrow());
                      case REST -> CodeBlock.of("given.rows($S)", item.name());
                      case UNTIL -> CodeBlock.of("given.someRows($S)", item.name());
                    })
            .orElseGet(() -> CodeBlock.of("given.inOrder($L)", nameAndIds(item)));
    return collect(
        item,
        CodeBlock.of("for ($T row : $L)", RuntimeClasses.VALUES, rows),
        CodeBlock.of("$T.from($L)", row.type(), arguments(CodeBlock.of("row"), row, List.of())));
  }
}
