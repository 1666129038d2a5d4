package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.List;

/** One layout and its Java class, for all the variants that share them. */
public record MessageType(
    StructLayout body,
    Variants variants,
    List<String> interfaces,
    List<KeyField> keys,
    boolean isLsbFirst) {
  /**
   * Where a decoder finds a key, in bits from the start of the payload.
   *
   * @param isSwapped whether its bytes are in the order that the protocol's bit order does not give
   */
  public record KeyField(String name, int bit, int width, boolean isSwapped) {}

  public String name() {
    return body.name();
  }

  /**
   * Returns whether a builder has to write the message, to measure it or to see that it reads back.
   */
  public boolean needsDraft() {
    return body.members().stream().anyMatch(Member::isOpenKey)
        || body.allItems()
            .anyMatch(
                item ->
                    item.shape() instanceof Item.Marker
                        || item.shape() instanceof Item.Leftover
                        || item.role() == Item.SimpleRole.MORE
                        || item.field().filter(field -> !field.wire().hasFixedWidth()).isPresent()
                        || item.count()
                            .filter(count -> count.ending() != Item.Ending.COUNTED)
                            .isPresent());
  }

  /** Returns the places of the keys, in the order of the wire. */
  public static List<KeyField> locateKeys(
      StructLayout body, Variants variants, boolean hasOwnOrder) {
    List<KeyField> keys = new ArrayList<>();
    long bit = 0;
    for (Item item : body.items()) {
      if (!item.when().equals(ItemCondition.ALWAYS)
          || item.fixedWidth().isEmpty()
          || bit > Integer.MAX_VALUE / 2) {
        break;
      }
      if (item.shape() instanceof Item.Single single && variants.find(item.name()).isPresent()) {
        checkKey(item, single.field(), variants);
        keys.add(place(item, single.field(), (int) bit, hasOwnOrder));
      }
      bit += item.fixedWidth().getAsInt();
    }
    Yaml at = variants.all().get(0).at();
    for (Property key : variants.keys()) {
      if (keys.stream().noneMatch(found -> found.name.equals(key.name()))) {
        throw at.mistake(
            key.name()
                + " is no field at a fixed place; put a field of that name before anything whose size varies,"
                + " tell the cases apart with 'switch', or declare it under 'properties'");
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
      throw at.mistake(
          "type is the message number; add 'variants: [1]' with its values, or 'variants: other' for all");
    }
    return keys;
  }

  private static KeyField place(Item item, DataField field, int bit, boolean hasOwnOrder) {
    if (hasOwnOrder && (bit % Byte.SIZE != 0 || field.width() % Byte.SIZE != 0)) {
      throw item.at()
          .mistake(
              "a key of less than whole bytes is not supported in a message with its own bitOrder; widen "
                  + item.name()
                  + " to its bytes");
    }
    return new KeyField(
        item.name(),
        bit,
        field.width(),
        field.width() > Byte.SIZE && field.wire().isSwapped() != hasOwnOrder);
  }

  private static void checkKey(Item item, DataField field, Variants variants) {
    boolean isPlain =
        field.coding() == DataField.Coding.UNSIGNED
            && field.kind() == DataField.Kind.INTEGER
            && field.offset().equals(Ratio.ZERO)
            && field.wire().code() == WireForm.Code.BITS
            && field.enumType().isEmpty()
            && item.role() == Item.SimpleRole.VALUE;
    if (!isPlain || field.canBeAbsent() || !field.rawFitsInt() || item.implied().isPresent()) {
      throw item.at().mistake("variants fix " + item.name() + "; make it a plain u1 to u31");
    }
    for (Variant variant : variants.all()) {
      long value = (Long) variant.valueOf(Property.key(item.name()));
      if (value != Variant.OTHER && !field.rawRange().contains(value)) {
        throw variant
            .at()
            .mistake(
                item.name()
                    + " "
                    + value
                    + " does not fit its field; write a number in "
                    + field.rawRange());
      }
    }
  }
}
