package dev.bitcast.spec.internal.model;

import java.util.ArrayList;
import java.util.List;

/** One layout and its Java class, for all the variants that share them. */
public record MessageType(
    StructLayout body, Variants variants, List<String> interfaces, List<KeyField> keys) {
  /** Where a decoder finds a key, in bits from the start of the payload. */
  public record KeyField(String name, int bit, int width) {}

  public String name() {
    return body.name();
  }

  /** Returns the places of the keys, in the order of the wire. */
  public static List<KeyField> locateKeys(StructLayout body, Variants variants) {
    List<KeyField> keys = new ArrayList<>();
    int bit = 0;
    for (Item item : body.items()) {
      Member member = body.member(item.name());
      if (!item.when().equals(ItemCondition.ALWAYS)
          || !(item.shape() instanceof Item.Single single)) {
        break;
      }
      if (member.isKey()) {
        checkKey(item, single.field(), variants);
        keys.add(new KeyField(item.name(), bit, single.field().width()));
      }
      bit += single.field().width();
    }
    for (Property key : variants.keys()) {
      if (keys.stream().noneMatch(found -> found.name.equals(key.name()))) {
        throw variants
            .all()
            .get(0)
            .at()
            .mistake(
                key.name()
                    + " is no field at a fixed place; put a field of that name before any condition,"
                    + " text or list, or declare it under 'properties'");
      }
    }
    if (!keys.isEmpty() && !keys.get(0).name.equals(Property.TYPE)) {
      throw body.member(keys.get(0).name)
          .first()
          .at()
          .mistake("name the first field that variants fix 'type'");
    }
    if (keys.isEmpty()
        && (body.find(Property.TYPE).isPresent() || variants.find(Property.TYPE).isPresent())) {
      throw variants
          .all()
          .get(0)
          .at()
          .mistake("type is the message number; add 'variants: [1]' with its values");
    }
    return keys;
  }

  private static void checkKey(Item item, DataField field, Variants variants) {
    boolean isPlain =
        field.coding() == DataField.Coding.UNSIGNED
            && field.kind() == DataField.Kind.INTEGER
            && field.offset().equals(Ratio.ZERO);
    if (!isPlain || field.canBeAbsent() || !field.rawFitsInt() || item.implied().isPresent()) {
      throw item.at().mistake("variants fix " + item.name() + "; make it a plain u1 to u31");
    }
    for (Variant variant : variants.all()) {
      if (!field.rawRange().contains((Long) variant.valueOf(Property.key(item.name())))) {
        throw variant
            .at()
            .mistake(
                item.name() + " does not fit its field; write a number in " + field.rawRange());
      }
    }
  }
}
