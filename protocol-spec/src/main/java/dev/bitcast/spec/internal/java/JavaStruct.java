package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.EnumType;
import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Identifiers;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.Member;
import dev.bitcast.spec.internal.model.StructLayout;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Java names and types of a message or row, which all parts of its class agree on. */
record JavaStruct(StructLayout struct, ClassName type, ClassName variantType) {
  /** A Java constructor takes 127 longs, and a row also carries what it needs from outside. */
  private static final int MAX_SMALL_MEMBERS = 100;

  private static final int MAX_SMALL_ITEMS = 500;

  /** Few enough that the JIT compiler takes a method of them. */
  private static final int PART_SIZE = 50;

  /** A final field of the class, and a parameter of its constructor. */
  record Slot(TypeName type, String name) {
    ParameterSpec parameter() {
      return ParameterSpec.builder(type, name).build();
    }
  }

  static CodeBlock names(List<Slot> slots) {
    return slots.stream()
        .map(slot -> CodeBlock.of("$L", slot.name))
        .collect(CodeBlock.joining(",$W"));
  }

  static TypeName listOf(TypeName element) {
    return ParameterizedTypeName.get(ClassName.get(List.class), element.box());
  }

  boolean isMessage() {
    return type.enclosingClassName() == null;
  }

  /** Rows of any depth are nested directly in their message, to keep their names short. */
  JavaStruct row(Item.Group group) {
    return new JavaStruct(
        group.row(), type.topLevelClassName().nestedClass(group.row().name()), variantType);
  }

  ClassName builderType() {
    return type.nestedClass("Builder");
  }

  /** Returns what comes from outside: the variant, and fields of enclosing layouts. */
  List<Slot> context() {
    Slot variant = new Slot(variantType, "variant");
    return isMessage()
        ? List.of(variant)
        : struct
            .outerNeeds()
            .map(
                need ->
                    need instanceof Expression.OfField field
                        ? new Slot(field.isLong() ? TypeName.LONG : TypeName.INT, field.name())
                        : variant)
            .distinct()
            .toList();
  }

  List<Slot> ids() {
    return struct.ids().stream().map(id -> new Slot(TypeName.INT, id)).toList();
  }

  List<Member> storedMembers() {
    return struct.members().stream().filter(member -> !member.isKey()).toList();
  }

  List<Slot> slots() {
    Stream<Slot> members =
        storedMembers().stream().map(member -> new Slot(storage(member), member.name()));
    return Stream.of(context().stream(), ids().stream(), members).flatMap(slots -> slots).toList();
  }

  TypeName storage(Member member) {
    if (member.shape() instanceof Item.Leftover) {
      return RuntimeClasses.TAIL;
    }
    if (member.shape() instanceof Item.Group group) {
      return listOf(row(group).type);
    }
    if (member.shape() instanceof Item.Text) {
      return ClassName.get(String.class);
    }
    if (member.shape() instanceof Item.Repeated) {
      return ArrayTypeName.of(TypeName.LONG);
    }
    return member.shape() instanceof Item.Single && member.fields().allMatch(DataField::rawFitsInt)
        ? TypeName.INT
        : TypeName.LONG;
  }

  /** Returns the type of one value of a number, a flag or a list of them. */
  static TypeName valueType(Member member) {
    return switch (member.kind()) {
      case FLAG -> TypeName.BOOLEAN;
      case DECIMAL -> TypeName.DOUBLE;
      case INTEGER ->
          member.fields().allMatch(DataField::valueFitsInt) ? TypeName.INT : TypeName.LONG;
    };
  }

  /** Returns the type that users see, leaving aside that the value may be absent. */
  TypeName publicType(Member member) {
    if (member.enumType().isPresent()) {
      return enumClass(member.enumType().get());
    }
    if (member.fields().anyMatch(DataField::isBytes)) {
      return ArrayTypeName.of(TypeName.BYTE);
    }
    if (member.shape() instanceof Item.Single) {
      return valueType(member);
    }
    if (member.shape() instanceof Item.Repeated) {
      return listOf(valueType(member));
    }
    return member.shape() instanceof Item.Mask ? listOf(TypeName.INT) : storage(member);
  }

  /** Returns the type for a value that may be absent. An absent list is an empty one. */
  Optional<TypeName> optionalType(Member member) {
    return optionalType(member, publicType(member));
  }

  Optional<TypeName> optionalType(Member member, TypeName plain) {
    if (!member.isOptional() || plain instanceof ParameterizedTypeName) {
      return Optional.empty();
    }
    Map<TypeName, Class<?>> unboxed =
        Map.of(
            TypeName.INT,
            OptionalInt.class,
            TypeName.LONG,
            OptionalLong.class,
            TypeName.DOUBLE,
            OptionalDouble.class);
    Class<?> special = unboxed.get(plain);
    return Optional.of(
        special != null
            ? ClassName.get(special)
            : ParameterizedTypeName.get(ClassName.get(Optional.class), plain.box()));
  }

  ClassName enumClass(EnumType enumType) {
    return type.topLevelClassName().peerClass(enumType.name());
  }

  /** Returns whether this has too much for one constructor and for one method of each kind. */
  boolean isLarge() {
    return struct.members().size() > MAX_SMALL_MEMBERS || struct.items().size() > MAX_SMALL_ITEMS;
  }

  /** Returns the nested class that holds an item's constants. The underscore keeps it from rows. */
  Optional<String> constantsClass(Item item) {
    return isLarge()
        ? Optional.of("Fields_" + (struct.indexOf(struct.member(item.name())) / PART_SIZE + 1))
        : Optional.empty();
  }

  /** Returns the simple name of the constant that describes an item's field. */
  String constantName(Item item) {
    int form = Math.max(0, struct.member(item.name()).items().indexOf(item));
    return Identifiers.constant(item.name()) + (form == 0 ? "" : "_" + (form + 1));
  }

  String constant(Item item) {
    return constantsClass(item).map(holder -> holder + ".").orElse("") + constantName(item);
  }

  /** Cuts a list into the parts that get a method each. */
  static <T> List<List<T>> parts(List<T> all) {
    return IntStream.iterate(0, i -> i < all.size(), i -> i + PART_SIZE)
        .mapToObj(i -> all.subList(i, Math.min(all.size(), i + PART_SIZE)))
        .toList();
  }

  String raw(Item item) {
    return struct.member(item.name()).isKey() ? "variant." + item.name() : item.name();
  }
}
