package dev.bitcast.spec.internal.model;

import java.util.Optional;

/**
 * How a field's raw number is put in bits.
 *
 * @param isSwapped whether its bytes are in the order that the message's bit order does not give
 * @param userClass the full name of a user's coding, or empty
 * @param width the number of bits, where earlier fields give it
 */
public record WireForm(Code code, boolean isSwapped, String userClass, Optional<Item.Count> width) {
  public static final WireForm PLAIN = of(Code.BITS);

  public enum Code {
    BITS,
    EXP_GOLOMB,
    VARINT,
    BCD
  }

  public static WireForm of(Code code) {
    return new WireForm(code, false, "", Optional.empty());
  }

  public boolean isPlain() {
    return equals(PLAIN);
  }

  public boolean hasFixedWidth() {
    return (code == Code.BITS || code == Code.BCD) && userClass.isEmpty() && width.isEmpty();
  }
}
