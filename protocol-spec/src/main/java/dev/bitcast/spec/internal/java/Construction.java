package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the two ways to make a message or row share: from bits, and from values. */
abstract class Construction {
  final JavaStruct java;

  Construction(JavaStruct java) {
    this.java = java;
  }

  /** Returns the expression that gives an item which is no group. */
  abstract CodeBlock value(Item item);

  /** Returns statements that assign or fill a group's list. */
  abstract CodeBlock group(Item item, Item.Group group);

  /** Returns what to do with a key, which the variant already holds. */
  abstract CodeBlock key(Item item);

  /** Returns what to do at a place that has no value. */
  abstract CodeBlock marker(Item item, Item.Marker marker);

  /** Returns statements that leave each member in a local variable of its name. */
  final CodeBlock locals() {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Member member : java.storedMembers()) {
      if (isDeclaredAhead(member)) {
        code.addStatement("$T $L = $L", java.storage(member), member.name(), absent(member));
      }
    }
    return code.add(statements(java.struct().items())).build();
  }

  final CodeBlock statements(List<Item> items) {
    return JavaExpressions.guarded(items, this::statements);
  }

  final CodeBlock assign(Item item, CodeBlock value) {
    Member member = java.struct().member(item.name());
    CodeBlock type =
        isDeclaredAhead(member) ? CodeBlock.of("") : CodeBlock.of("$T ", java.storage(member));
    return CodeBlock.builder().addStatement("$L$L = $L", type, item.name(), value).build();
  }

  /** Returns statements that fill a group's list with one row for each round of a loop. */
  final CodeBlock collect(Item item, CodeBlock loop, CodeBlock row) {
    return assign(item, CodeBlock.of("new $T<>()", ArrayList.class)).toBuilder()
        .beginControlFlow("$L", loop)
        .addStatement("$L.add($L)", item.name(), row)
        .endControlFlow()
        .build();
  }

  final CodeBlock assignColumns(Item item, JavaStruct row, CodeBlock source, CodeBlock extent) {
    return assign(
        item,
        CodeBlock.of(
            "new $T($L)", ColumnsClass.name(row), arguments(source, row, List.of(extent))));
  }

  /** Returns a mask and its axes, as arguments. */
  final CodeBlock masksOf(String mask) {
    List<String> axes = ((Item.Mask) java.struct().member(mask).shape()).axes();
    return CodeBlock.of(
        "$L", Stream.concat(Stream.of(mask), axes.stream()).collect(Collectors.joining(", ")));
  }

  /** Returns the arguments for a row's factory method: its source, its context, then the rest. */
  static CodeBlock arguments(CodeBlock source, JavaStruct row, List<CodeBlock> rest) {
    Stream<CodeBlock> names =
        Stream.concat(
            Stream.of(source), row.context().stream().map(slot -> CodeBlock.of("$L", slot.name())));
    return Stream.concat(names, rest.stream()).collect(CodeBlock.joining(",$W"));
  }

  CodeBlock statements(Item item) {
    if (item.shape() instanceof Item.Marker marker) {
      return marker(item, marker);
    }
    Member member = java.struct().member(item.name());
    if (member.isKey()) {
      return key(item);
    }
    if (item.shape() instanceof Item.Group group) {
      return group(item, group);
    }
    boolean narrows = java.storage(member).equals(TypeName.INT);
    return assign(item, CodeBlock.of(narrows ? "(int) $L" : "$L", value(item)));
  }

  private boolean isDeclaredAhead(Member member) {
    return java.isLarge() || !member.first().when().equals(ItemCondition.ALWAYS);
  }

  static CodeBlock statement(String format, Object... arguments) {
    return CodeBlock.builder().addStatement(format, arguments).build();
  }

  static CodeBlock absent(Member member) {
    if (member.shape() instanceof Item.Leftover) {
      return CodeBlock.of("$T.nothing()", RuntimeClasses.REGION);
    }
    if (member.shape() instanceof Item.Group) {
      return CodeBlock.of("$T.of()", List.class);
    }
    if (member.shape() instanceof Item.Text) {
      return CodeBlock.of("$S", "");
    }
    return CodeBlock.of(member.shape() instanceof Item.Repeated ? "{}" : "0");
  }
}
