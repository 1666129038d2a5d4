package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitView;
import dev.bitcast.layout.Message;
import dev.bitcast.layout.WireField;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Works out the sizes and checksums of a message that is being built. The message is made with
 * guesses and written, which measures them, and made again until they hold.
 */
public final class Draft {
  /** Each round settles at least one level of nesting, or a checksum. */
  private static final int MAX_ROUNDS = 64;

  private final List<Long> guesses;
  private int guessesTaken;

  /** In the order of the wire, as are the guesses. */
  private final List<Long> measured = new ArrayList<>();

  private final IdentityHashMap<Field, Integer> slots = new IdentityHashMap<>();
  private final IdentityHashMap<PayloadCheck, PayloadCheck.Places> places = new IdentityHashMap<>();
  private final List<Consumer<BitView>> checks = new ArrayList<>();

  private Draft(List<Long> guesses) {
    this.guesses = guesses;
  }

  /**
   * Returns the message that a decoder finds in the bytes of the given values, on one thread.
   *
   * @throws IllegalArgumentException if it would find other fields than were given
   */
  public static <M extends LaidOutMessage> M settle(
      Values given, Class<M> type, Function<Values, M> maker, Function<ByteBuf, Message> decoder) {
    List<Long> guesses = List.of();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Draft draft = new Draft(guesses);
      M message = maker.apply(given.in(draft));
      ByteBuf bytes = Unpooled.buffer();
      try {
        draft.measure(message, bytes);
        if (draft.measured.equals(guesses)) {
          return readBack(message, decoder.apply(bytes), type);
        }
      } finally {
        bytes.release();
      }
      guesses = draft.measured;
    }
    throw new IllegalArgumentException("the sizes and checksums depend on each other");
  }

  private void measure(LaidOutMessage message, ByteBuf bytes) {
    message.encode(bytes, this);
    try {
      checks.forEach(check -> check.accept(BitView.of(bytes, message.order)));
    } catch (MalformedException e) {
      throw new IllegalArgumentException(e.field() + ": " + e.reason(), e);
    }
  }

  private static <M extends LaidOutMessage> M readBack(M built, Message read, Class<M> type) {
    if (read instanceof OpaqueMessage opaque) {
      Map<String, @Nullable Object> details = opaque.toValues();
      throw new IllegalArgumentException(
          details.getOrDefault("field", "type")
              + ": could not be read back: "
              + details.getOrDefault("reason", "it has no layout"));
    }
    if (!type.isInstance(read)) {
      throw new IllegalArgumentException(
          "type: these keys are those of " + read.getClass().getSimpleName());
    }
    List<WireField> written = built.fields();
    List<WireField> found = read.fields();
    for (int i = 0; i < Math.max(written.size(), found.size()); i++) {
      if (i == written.size() || i == found.size() || !written.get(i).equals(found.get(i))) {
        throw new IllegalArgumentException(
            (i < written.size() ? written : found).get(i).name()
                + ": a reader would find "
                + describe(found, i)
                + " where "
                + describe(written, i)
                + " is written; see what says where it ends");
      }
    }
    return type.cast(read);
  }

  private static String describe(List<WireField> fields, int i) {
    return i < fields.size()
        ? fields.get(i).name() + " of " + fields.get(i).width() + " bits"
        : "no field";
  }

  long nextGuess() {
    return guessesTaken < guesses.size() ? guesses.get(guessesTaken++) : 0;
  }

  void expect(Field field) {
    slots.put(field, measured.size());
    measured.add(0L);
  }

  void size(Field field, long value, long bytes) {
    try {
      measured.set(slotOf(field), Quantizer.toRaw(field, value));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          field.name() + ": cannot give a size of " + bytes + " bytes: " + e.getMessage(), e);
    }
  }

  void mark(PayloadCheck check, PayloadCheck.Point point, long bit) {
    places.put(check, places.getOrDefault(check, PayloadCheck.Places.NONE).with(point, bit));
  }

  void verify(PayloadCheck check) {
    int slot = slotOf(check.field());
    PayloadCheck.Places at = Objects.requireNonNull(places.get(check));
    checks.add(payload -> measured.set(slot, check.compute(payload, at)));
  }

  private int slotOf(Field field) {
    return Objects.requireNonNull(slots.get(field));
  }
}
