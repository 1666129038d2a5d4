package dev.bitcast.spec.internal.model;

import java.util.Optional;
import java.util.OptionalInt;

/** Works out where a variant has its fields, as far as no value on the wire moves them. */
public final class FixedPlaces {
  /** In bits from the start of the payload. The width is 0 if it varies. */
  public record Place(int bit, int width) {}

  private FixedPlaces() {}

  /** Returns the place of a field, unless the variant lacks it or it moves. */
  public static Optional<Place> of(StructLayout layout, Variant variant, String name) {
    int bit = 0;
    for (Item item : layout.items()) {
      Optional<Boolean> isSent = item.when().valueIn(variant);
      if (isSent.equals(Optional.of(false))) {
        continue;
      }
      OptionalInt width = item.fixedWidth();
      if (isSent.isPresent()
          && item.name().equals(name)
          && !(item.shape() instanceof Item.Marker)) {
        return Optional.of(new Place(bit, width.orElse(0)));
      }
      if (isSent.isEmpty() || width.isEmpty()) {
        break;
      }
      bit += width.getAsInt();
    }
    return Optional.empty();
  }

  /** Returns the bits of those items that a variant always has, and with one width. */
  public static int leastSizeOf(StructLayout layout, Variant variant) {
    return layout.items().stream()
        .filter(item -> item.when().valueIn(variant).orElse(false))
        .mapToInt(item -> item.fixedWidth().orElse(0))
        .sum();
  }

  /** Returns the bits that a layout takes in a variant, unless they vary. */
  public static OptionalInt sizeOf(StructLayout layout, Variant variant) {
    int bits = 0;
    for (Item item : layout.items()) {
      Optional<Boolean> isSent = item.when().valueIn(variant);
      if (isSent.orElse(true)) {
        if (isSent.isEmpty() || item.fixedWidth().isEmpty()) {
          return OptionalInt.empty();
        }
        bits += item.fixedWidth().getAsInt();
      }
    }
    return OptionalInt.of(bits);
  }
}
