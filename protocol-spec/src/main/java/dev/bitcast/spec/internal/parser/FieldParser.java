package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.CheckAlgorithm;
import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.EnumType;
import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.FieldTypes;
import dev.bitcast.spec.internal.model.Identifiers;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.model.WireForm;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds the fields of a message or row to its scope. */
final class FieldParser {
  static final List<String> KEYS =
      Stream.concat(
              DataField.KEYS.stream(),
              Stream.of(
                  "field",
                  "id",
                  "when",
                  "count",
                  "size",
                  "until",
                  "axes",
                  "width",
                  "bits",
                  "checksum",
                  "from",
                  "to"))
          .toList();

  private static final Pattern FUNCTION =
      Pattern.compile("(present|characters)\\(\\s*(\\w+)\\s*\\)");
  private static final Item.Implied ANY = new Item.Implied(0, Item.Implied.ANY, List.of());
  private static final int MAX_COUNT = 1 << 20;

  private final LayoutParser.Definitions definitions;
  private final LayoutScope scope;
  private final RegionParser regions;
  private final boolean isLsbFirst;
  private final PieceParser pieces;

  FieldParser(
      LayoutParser.Definitions definitions,
      LayoutScope scope,
      RegionParser regions,
      boolean isLsbFirst) {
    this.definitions = definitions;
    this.scope = scope;
    this.regions = regions;
    this.isLsbFirst = isLsbFirst;
    this.pieces = new PieceParser(scope);
  }

  /** Parses {@code count}, which is the rest of the region in an entry that has a {@code size}. */
  static Item.Count count(Yaml.Keys keys, LayoutScope scope, String example) {
    if (keys.find("count").isEmpty() && keys.find("size").isPresent()) {
      return Item.Count.REST;
    }
    Yaml node = keys.get("count", example);
    return node.text().equals("rest") && !scope.knows("rest")
        ? Item.Count.REST
        : counted(node, scope);
  }

  private static Item.Count counted(Yaml node, LayoutScope scope) {
    Expression count = ExpressionParser.parse(node, scope, Expression.INTEGER);
    if (count instanceof Expression.Constant) {
      node.integer(1, MAX_COUNT);
    }
    return new Item.Count(Item.Ending.COUNTED, count, node.text());
  }

  void checkPiecesWhole() {
    pieces.checkWhole();
  }

  void reserved(Yaml.Keys keys, ItemCondition when) {
    int bits = keys.get("reserved", "").integer(1, Byte.SIZE * MAX_COUNT);
    int width = bits > Long.SIZE ? bits % Byte.SIZE : bits;
    if (width > 0) {
      DataField field = DataField.plain(definitions.reservedId(), DataField.Coding.UNSIGNED, width);
      Item.Implied value = Item.Implied.of(keys.find("implied").map(field::parseRaw).orElse(0L));
      Item.Single shape =
          keys.find("always").isPresent()
              ? always(field, keys)
              : Item.Single.of(field, Item.SimpleRole.VALUE).with(value);
      scope.addIfPossible(
          new Item(scope.freeName("reserved"), "Reserved", when, shape, keys.owner()));
    }
    if (bits > Long.SIZE) {
      keys.refuse(
          "on more than 64 reserved bits",
          "write a region with 'fill' and 'layout: []'",
          "implied",
          "always");
      regions.reserve(bits / Byte.SIZE, keys, when);
    }
  }

  void flag(Yaml node, ItemCondition when) {
    String name = Identifiers.member(node);
    Item.Single flag =
        Item.Single.of(DataField.plain(name, DataField.Coding.FLAG, 1), Item.SimpleRole.VALUE);
    scope.addIfPossible(
        new Item(name, "Whether what depends on it is sent", when, flag.with(ANY), node));
  }

  void field(Yaml.Keys own, ItemCondition when) {
    Yaml.Keys keys =
        own.find("field")
            .map(id -> own.over(LayoutParser.lookUp("field", id, definitions.fields())))
            .orElse(own);
    String name = Identifiers.member(keys.get("name", "groundSpeed"));
    if (keys.find("bits").isPresent()) {
      keys.refuse(
          "on a number in pieces",
          "remove it",
          "count",
          "size",
          "until",
          "width",
          "coding",
          "checksum",
          "byteOrder");
      pieces.add(name, keys, when, () -> item(name, keys, when));
    } else if (keys.text("type").equals("text")
        && keys.text("size").matches("\\d\\w*")
        && Stream.of("count", "until").noneMatch(keys.values()::containsKey)) {
      throw keys.get("size", "")
          .mistake("a text of a fixed length is padded; write 'count: " + keys.text("size") + "'");
    } else {
      regions.around(keys, when, () -> scope.addIfPossible(item(name, keys, when)));
    }
  }

  private Item item(String name, Yaml.Keys keys, ItemCondition when) {
    DataField type =
        DataField.parse(
            keys.find("id").or(() -> keys.find("field")).map(Yaml::text).orElse(name), keys);
    DataField field =
        type.with(wireForm(type, keys), keys.find("enum").map(node -> enumType(node, type, keys)));
    if (field.width() > 0) {
      keys.forbid("except to type mask", "axes");
    }
    if (keys.find("checksum").isEmpty()) {
      keys.forbid("without checksum", "from", "to");
    }
    return new Item(name, keys.text("doc"), when, shape(field, keys, when), keys.owner());
  }

  private Item.Shape shape(DataField field, Yaml.Keys keys, ItemCondition when) {
    if (keys.find("checksum").isPresent()) {
      return checksum(field, keys);
    }
    if (keys.find("always").isPresent()) {
      return always(field, keys);
    }
    if (field.coding() == DataField.Coding.MASK) {
      return GroupParser.mask(field, keys, scope, when);
    }
    if (field.coding() == DataField.Coding.TEXT) {
      return new Item.Text(
          field,
          keys.find("until")
              .map(end -> until(end, field, keys))
              .orElseGet(() -> count(keys, scope, "20")));
    }
    keys.refuse("on a number", "put it in a group", "until");
    if (keys.text("type").equals(FieldTypes.MORE)) {
      keys.forbid("to type more", "count", "size", "default", "implied", "coding");
      return Item.Single.of(field, Item.SimpleRole.MORE).with(ANY);
    }
    if (keys.find("count").isPresent() || keys.find("size").isPresent()) {
      keys.refuse(
          "on a list of numbers",
          "put the field in a group",
          "invalid",
          "valid",
          "default",
          "implied",
          "enum");
      return new Item.Repeated(field, count(keys, scope, ""));
    }
    return new Item.Single(
        field,
        keys.find("default").map(node -> raw(node, field)),
        keys.find("implied").map(node -> implied(node, field)),
        Item.SimpleRole.VALUE);
  }

  private static Item.Single always(DataField field, Yaml.Keys keys) {
    Yaml value = keys.get("always", "");
    if (field.coding() == DataField.Coding.TEXT
        || field.coding() == DataField.Coding.MASK
        || keys.text("type").equals(FieldTypes.MORE)) {
      throw value.mistake(
          "always is supported only on numbers and flags; write these bits as one like u32");
    }
    keys.forbid(
        "beside always", "count", "size", "until", "default", "implied", "invalid", "valid");
    return Item.Single.of(field, new Item.Always(raw(value, field)));
  }

  private static Item.Count until(Yaml end, DataField field, Yaml.Keys keys) {
    keys.forbid("beside until", "count");
    end.matching("\\d.*", "the byte that ends the text, as in 'until: 0'");
    return new Item.Count(
        Item.Ending.UNTIL,
        Expression.Constant.of(end.integer(0, (1 << field.width()) - 1)),
        "until " + end.text());
  }

  private static Item.Single checksum(DataField field, Yaml.Keys keys) {
    keys.forbid(
        "to a checksum",
        "always",
        "count",
        "size",
        "until",
        "width",
        "coding",
        "enum",
        "scale",
        "offset",
        "values",
        "invalid",
        "valid",
        "default",
        "implied");
    CheckAlgorithm algorithm = CheckAlgorithm.parse(keys.get("checksum", ""));
    if (field.coding() != DataField.Coding.UNSIGNED
        || field.wire().code() != WireForm.Code.BITS
        || field.width() < algorithm.width()) {
      throw keys.get("type", "")
          .mistake(
              "this checksum has "
                  + algorithm.width()
                  + " bits; write u"
                  + algorithm.width()
                  + " or wider");
    }
    return Item.Single.of(field, new Item.Check(algorithm, keys.find("from"), keys.find("to")));
  }

  private WireForm wireForm(DataField field, Yaml.Keys keys) {
    WireForm.Code code = field.wire().code();
    if (field.coding() == DataField.Coding.TEXT || field.coding() == DataField.Coding.MASK) {
      keys.forbid("to type " + keys.text("type"), "byteOrder", "coding", "width");
    }
    boolean isWhole =
        field.coding() == DataField.Coding.UNSIGNED || field.coding() == DataField.Coding.SIGNED;
    if (code != WireForm.Code.BITS || !isWhole) {
      keys.refuse(
          "on type " + keys.text("type"),
          "write a type like u32 or s32, with the most bits that the value can have",
          "width");
    }
    if (code != WireForm.Code.BITS) {
      keys.forbid("to type " + keys.text("type"), "coding");
    }
    Optional<Item.Count> width = keys.find("width").map(node -> counted(node, scope));
    if (width.filter(bits -> bits.constant().isPresent()).isPresent()) {
      throw keys.get("width", "")
          .mistake("a fixed width is part of the type; write one like u" + keys.text("width"));
    }
    WireForm form =
        new WireForm(
            code, false, keys.find("coding").map(Identifiers::javaClass).orElse(""), width);
    if (keys.find("byteOrder").isEmpty()) {
      return form;
    }
    Yaml order = keys.get("byteOrder", "");
    boolean isLittle =
        order.oneOf("byte order", List.of("big-endian", "little-endian")).equals("little-endian");
    if (!form.hasFixedWidth() || field.width() % Byte.SIZE != 0) {
      throw order.mistake(
          "only a fixed number of whole bytes has a byte order; remove it, or send the number in pieces with 'bits'");
    }
    return new WireForm(code, isLittle != isLsbFirst && field.width() > Byte.SIZE, "", width);
  }

  private EnumType enumType(Yaml node, DataField field, Yaml.Keys keys) {
    keys.forbid("beside enum", "scale", "offset", "values", "invalid", "valid", "implied");
    if (!node.isText()) {
      throw node.mistake(
          "write the name of an enum here, and list its values under 'enums' at the top of the file");
    }
    EnumType type = LayoutParser.lookUp("enum", node, definitions.enums());
    if (field.coding() != DataField.Coding.UNSIGNED && field.coding() != DataField.Coding.SIGNED) {
      throw node.mistake("an enum names whole numbers; write a type like u8");
    }
    type.constants()
        .forEach(
            (name, value) -> {
              if (!field.rawRange().contains(value)) {
                throw node.mistake(name + " is " + value + ", which does not fit; widen the field");
              }
            });
    return type;
  }

  private static long raw(Yaml node, DataField field) {
    return field
        .enumType()
        .filter(type -> node.text().matches("[A-Z].*"))
        .map(type -> LayoutParser.lookUp("constant", node, type.constants()))
        .orElseGet(() -> field.parseRaw(node));
  }

  private static Item.Implied implied(Yaml node, DataField field) {
    if (node.text().equals(Item.Implied.PRESENT) && field.kind() == DataField.Kind.FLAG) {
      return ANY;
    }
    Matcher function = FUNCTION.matcher(node.text());
    return function.matches()
        ? new Item.Implied(0, function.group(1), List.of(function.group(2)))
        : Item.Implied.of(field.parseRaw(node));
  }
}
