package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.RegionSize;
import dev.bitcast.spec.internal.model.StructLayout;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the code that makes a message or row from bits. */
final class ReadMethod extends Construction {
  /** The method by which a row says that it ends its list. No accessor has an underscore. */
  static final String IS_LAST = "is_last";

  private final IdentityHashMap<Item, FieldRun> runs = new IdentityHashMap<>();
  private final boolean isLsbFirst;

  ReadMethod(JavaStruct java, boolean isLsbFirst) {
    super(java);
    FieldRun.in(java.struct().items())
        .forEach(run -> run.items().forEach(item -> runs.put(item, run)));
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
        .addCode(new LargeStruct(java).gather(this, "in"))
        .addStatement(
            "return new $T($L$L)",
            java.type(),
            new LargeStruct(java).arguments(),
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
    if (item.role() instanceof Item.Check) {
      code.addStatement("in.$L", FieldConstants.mark(java, item, "FIELD"));
    }
    return code.add(super.statements(item)).build();
  }

  @Override
  CodeBlock marker(Item item, Item.Marker marker) {
    if (marker instanceof Item.CheckPoint point) {
      return point.point().equals(Item.CheckPoint.VERIFY)
          ? statement("in.verify($L, $L)", FieldConstants.check(java, point.check()), item.name())
          : statement("in.$L", FieldConstants.mark(java, point.check(), point.point()));
    }
    RegionSize size = ((Item.RegionStart) marker).size();
    return statement(
        size.kind() == RegionSize.Kind.REST ? "in.open($L, in.rest(8) - ($L))" : "in.open($L, $L)",
        java.constant(item),
        JavaExpressions.of(size.bytes()));
  }

  private Optional<FieldRun> runOf(Item item) {
    return Optional.ofNullable(runs.get(item));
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
    if (item.shape() instanceof Item.Leftover leftover) {
      CodeBlock bytes = JavaExpressions.of(leftover.size().bytes());
      return switch (leftover.size().kind()) {
        case ALIGN -> CodeBlock.of("in.align($L, $L)", field, bytes);
        case RESERVED -> CodeBlock.of("in.reserved($L, $L)", field, bytes);
        default -> CodeBlock.of("in.close($L)", field);
      };
    }
    if (item.role() instanceof Item.Joined joined) {
      return CodeBlock.of(
          "$L.fromBits($L)",
          field,
          joined.pieces().stream()
              .map(
                  piece ->
                      CodeBlock.of(
                          "($L$L << $L)",
                          piece.field().orElseThrow().rawFitsInt() ? "(long) " : "",
                          piece.name(),
                          ((Item.Piece) piece.role()).shift()))
              .collect(CodeBlock.joining("$W| ")));
    }
    if (item.role() instanceof Item.Always always) {
      return CodeBlock.of(
          "in.require($L, in.position(), in.read($L), $L)",
          field,
          FieldConstants.arguments(java, item),
          JavaExpressions.literal(always.raw()));
    }
    if (item.role() == Item.SimpleRole.MORE) {
      return CodeBlock.of("(in.has(8) ? 1L : 0L)");
    }
    return item.count()
        .map(count -> list(item, count))
        .or(
            () ->
                runOf(item)
                    .map(
                        run ->
                            CodeBlock.of("in.cut($L, $L)", field, run.bitsAbove(item, isLsbFirst))))
        .orElseGet(() -> CodeBlock.of("in.read($L)", FieldConstants.arguments(java, item)));
  }

  private CodeBlock list(Item item, Item.Count count) {
    DataField type = item.field().orElseThrow();
    CodeBlock field = FieldConstants.arguments(java, item);
    String method = item.shape() instanceof Item.Text ? "readText" : "readLongs";
    return switch (count.ending()) {
      case COUNTED ->
          CodeBlock.of("in.$L($L, $L)", method, field, JavaExpressions.of(count.value()));
      case UNTIL ->
          CodeBlock.of("in.readTextUntil($L, $L)", field, JavaExpressions.of(count.value()));
      case REST ->
          type.wire().hasFixedWidth()
              ? CodeBlock.of("in.$L($L, in.rest($L))", method, field, type.width())
              : CodeBlock.of("in.readRest($L, 8)", field);
    };
  }

  /** Fewer than 8 bits at the end are fill, unless a row is always that short. */
  private static int leastBits(StructLayout row) {
    return (int) Math.min(Byte.SIZE, row.fixedWidth().orElse(Byte.SIZE));
  }

  @Override
  CodeBlock group(Item item, Item.Group group) {
    JavaStruct row = java.row(group);
    Item.Ending ending = group.count().map(Item.Count::ending).orElse(Item.Ending.COUNTED);
    if (ending != Item.Ending.COUNTED) {
      CodeBlock goesOn =
          ending == Item.Ending.REST
              ? CodeBlock.of("in.has($L)", leastBits(group.row()))
              : CodeBlock.of(
                  "$1L.isEmpty() || !$1L.get($1L.size() - 1).$2L()", item.name(), IS_LAST);
      return collect(
          item,
          CodeBlock.of("while ($L)", goesOn),
          CodeBlock.of("$T.read($L)", row.type(), arguments(CodeBlock.of("in"), row, List.of())));
    }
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
    if (group.mask().isEmpty() && isReadOnDemand(row)) {
      // No field's name has an underscore.
      CodeBlock arguments = arguments(CodeBlock.of("row_bits"), row, List.of());
      return assign(
          item,
          CodeBlock.of("in.readRows($L,$Wrow_bits -> $T.read($L))", extent, row.type(), arguments));
    }
    CodeBlock loop =
        group.mask().isPresent()
            ? CodeBlock.of("for (short key : $T.keys($L))", RuntimeClasses.MASKS, extent)
            : CodeBlock.of("for (int i = $L; i > 0; i--)", extent);
    return collect(
        item,
        loop,
        CodeBlock.of(
            "$T.read($L)", row.type(), arguments(CodeBlock.of("in"), row, ids(row, "key"))));
  }

  /** Rows whose size the variant alone decides, and that any bits fit, need no look at each. */
  private static boolean isReadOnDemand(JavaStruct row) {
    return row.struct().items().stream()
        .allMatch(item -> item.isPlainNumber() && !item.when().dependsOnFields());
  }

  private static List<CodeBlock> ids(JavaStruct row, String key) {
    List<String> methods = List.of("firstId", "lastId");
    return methods.subList(methods.size() - row.ids().size(), methods.size()).stream()
        .map(method -> CodeBlock.of("$T.$L($L)", RuntimeClasses.MASKS, method, key))
        .toList();
  }
}
