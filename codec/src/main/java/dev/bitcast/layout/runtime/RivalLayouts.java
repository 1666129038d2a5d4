package dev.bitcast.layout.runtime;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Tells which of several variants with the same keys a payload is, by what each leaves over. */
record RivalLayouts<V, M extends LaidOutMessage>(
    FieldReader in, BiFunction<FieldReader, V, M> reader, List<V> variants) {

  /** Fewer than 8 bits over is better evidence than zero bytes over, so that wins. */
  Optional<M> find() {
    Optional<M> padded = Optional.empty();
    for (V variant : variants) {
      try {
        M message = reader.apply(in.rewound(), variant);
        if (message.tail.trailingBytes().isEmpty()) {
          return Optional.of(message);
        }
        if (padded.isEmpty() && message.tail.isPadding()) {
          padded = Optional.of(message);
        }
      } catch (MalformedException misfit) {
        // If no variant fits, the caller reports how the first one fails.
      }
    }
    return padded;
  }

  M fitting() {
    return find().orElseThrow(this::misfit);
  }

  private MalformedException misfit() {
    int left = reader.apply(in.rewound(), variants.get(0)).tail.trailingBytes().length() / 2;
    return new MalformedException(
        Tail.TRAILING_BYTES,
        in.bits().length() - (long) Byte.SIZE * left,
        "fits none of its "
            + variants.size()
            + " layouts; the first leaves "
            + left
            + " bytes over");
  }
}
