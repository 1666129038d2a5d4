package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.bitcast.spec.internal.model.DataField;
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
import java.util.stream.Stream;

/** The Java names and types of a message or row, which all parts of its class agree on. */
record JavaStruct(StructLayout struct, ClassName type, ClassName variantType) {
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
    TypeName plain = publicType(member);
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

  /** Returns the name of the constant that describes an item's field. */
  String constant(Item item) {
    int form = struct.member(item.name()).items().indexOf(item);
    return Identifiers.constant(item.name()) + (form == 0 ? "" : "_" + (form + 1));
  }

  String raw(Item item) {
    return struct.member(item.name()).isKey() ? "variant." + item.name() : item.name();
  }
}
