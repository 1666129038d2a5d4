package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.FixedPlaces;
import dev.bitcast.spec.internal.model.Framing;
import dev.bitcast.spec.internal.model.Framing.FullSizes;
import dev.bitcast.spec.internal.model.Framing.Order;
import dev.bitcast.spec.internal.model.Framing.Setting;
import dev.bitcast.spec.internal.model.MessageType;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.model.Variant;
import dev.bitcast.spec.internal.yaml.Range;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Parses the {@code framing} of a protocol. It refuses all that FrameFormat's builder would, so
 * that a mistake has a line number.
 */
final class FramingParser {
  private static final int MAX_BYTES = 1 << 24;
  private static final int MAX_COMPUTED = 0xFFFF;
  private static final List<String> SIZE_KEYS =
      List.of("fixedPayload", "length", "payloadSize", "until");
  private static final List<String> KEYS =
      List.of(
          ("sync length fixedPayload payloadSize until headerSize keep maxPayload align header crc"
                  + " check afterChecks trailer escapes stuffing leadIn cutZeros")
              .split(" "));

  private final Yaml.Keys keys;
  private final boolean isLsbFirst;
  private final List<MessageType> messages;
  private final FrameHeaderParser header;
  private final FrameBytesParser bytes;
  private final List<Setting> settings = new ArrayList<>();

  /** The bits of the sync word and of the length field. */
  private final List<Range> taken = new ArrayList<>();

  private final BitSet kept = new BitSet();
  private boolean countsPlainBytes;

  private FramingParser(Yaml node, boolean isLsbFirst, List<MessageType> messages) {
    this.keys = node.keys(KEYS);
    this.isLsbFirst = isLsbFirst;
    this.messages = messages;
    this.header = new FrameHeaderParser(keys.find("header"), isLsbFirst);
    this.bytes = new FrameBytesParser(keys, isLsbFirst);
  }

  static Framing parse(Yaml node, boolean isLsbFirst, List<MessageType> messages) {
    return new FramingParser(node, isLsbFirst, messages).framing();
  }

  private Framing framing() {
    settings.addAll(bytes.settings);
    if (bytes.syncBits() > 0) {
      taken.add(new Range(0, bytes.syncBits() - 1));
    }
    Range sizes = sizes();
    keys.list("keep").forEach(this::keep);
    FrameChecksParser checks = new FrameChecksParser(keys, header, taken);
    int fields =
        (int) taken.stream().mapToLong(bits -> bits.most() / Byte.SIZE + 1).max().orElse(0);
    int headerSize =
        number("headerSize", kept.length(), MAX_BYTES)
            .orElse(Math.max(Math.max(fields, kept.length()), checks.placedBytes()));
    bytes.requireSyncSeen(at -> at >= headerSize || kept.get(at));
    int shortest = (int) Math.max(sizes.least(), Math.max(fields, checks.reach()) - headerSize);
    if (keys.flag("cutZeros")) {
      cutZeros();
      shortest = Math.max(1, shortest);
    }
    if (shortest > sizes.most()) {
      throw keys.owner()
          .mistake(
              "no payload size fits; raise maxPayload or headerSize, or change the adjustment");
    }
    if (headerSize + sizes.most() == 0
        && keys.find("trailer").isEmpty()
        && !checks.alwaysSendsOne()) {
      throw keys.owner().mistake("such a frame has no bytes; allow a payload of 1 or more");
    }
    checks.checks(headerSize + shortest).forEach(check -> set("check", check));
    keys.find("afterChecks").ifPresent(size -> set("afterChecks", header.number(size)));
    List<String> warnings = misfits(sizes.most() + checks.openSeeds());
    taken.addAll(checks.placedBits());
    lostBytes(headerSize).ifPresent(warnings::add);
    bytes.sharedFlag().ifPresent(warnings::add);
    return new Framing(header.fields(), List.copyOf(settings), List.copyOf(warnings));
  }

  /** Names the first bytes of the header that neither the frame nor a message accounts for. */
  private Optional<String> lostBytes(int headerSize) {
    BitSet used = (BitSet) kept.clone();
    taken.forEach(
        bits -> used.set((int) bits.least() / Byte.SIZE, (int) bits.most() / Byte.SIZE + 1));
    used.set(headerSize);
    int first = used.nextClearBit(0);
    if (first >= headerSize) {
      return Optional.empty();
    }
    int last = used.nextSetBit(first) - 1;
    String range = first == last ? Integer.toString(first) : first + ".." + last;
    return Optional.of(
        "%s: no message sees the header at byte %s, so it is lost and written as zeros; add %s to 'keep'"
            .formatted(keys.owner().place(), range, range));
  }

  /** Parses the key that says where a frame ends, and returns the payload sizes that it allows. */
  private Range sizes() {
    String key =
        SIZE_KEYS.stream()
            .filter(each -> keys.find(each).isPresent())
            .findFirst()
            .orElseThrow(
                () ->
                    keys.owner()
                        .mistake(
                            "nothing says where a frame ends; add 'length: {bit: 16, width: 8}',"
                                + " fixedPayload, payloadSize or until"));
    keys.forbid(
        "beside " + key,
        SIZE_KEYS.stream().filter(each -> !each.equals(key)).toArray(String[]::new));
    Yaml node = keys.get(key, "");
    if (key.equals("length")) {
      if (!node.isMapping()) {
        throw node.mistake(
            "length says where its field is; write one like {bit: 16, width: 8}, or fixedPayload for a constant");
      }
      return length(node.keys(List.of("bit", "width", "unit", "adjustment", "byteOrder")));
    }
    keys.forbid("without 'length'", "align");
    if (key.equals("fixedPayload")) {
      keys.forbid("beside fixedPayload", "maxPayload");
      if (!FrameHeaderParser.isLiteral(node)) {
        throw node.mistake(
            "fixedPayload is a whole number; for a size from the header, write payloadSize");
      }
      int size = number(key, 0, MAX_BYTES).orElseThrow();
      return new Range(size, size);
    }
    if (key.equals("payloadSize")) {
      set(key, header.number(node));
    } else {
      until(node);
    }
    return new Range(0, number("maxPayload", 0, MAX_BYTES).orElse(MAX_COMPUTED));
  }

  private Range length(Yaml.Keys length) {
    Yaml place = length.get("bit", "16");
    int bit = place.integer(0, FrameHeaderParser.MAX_BIT);
    if (bit < bytes.syncBits()) {
      throw place.mistake(
          "bit %s is in the sync word, as places count bits from the frame's start; write a number from %s"
              .formatted(bit, bytes.syncBits()));
    }
    int width = length.get("width", "8").integer(1, Integer.SIZE);
    set("lengthField", bit, width, header.order(length, (bit | width) % Byte.SIZE == 0));
    taken.add(new Range(bit, bit + width - 1));
    if (width > Short.SIZE) {
      keys.get("maxPayload", "65536");
    }
    int unit = length.find("unit").map(value -> value.integer(1, 256)).orElse(1);
    if (unit > 1) {
      set("lengthUnit", unit);
    }
    boolean isAligned = number("align", 1, 256).isPresent();
    Optional<Integer> limit = number("maxPayload", 0, MAX_BYTES);
    long counted = ((1L << width) - 1) * unit;
    Optional<Yaml> given = length.find("adjustment");
    if (given.isPresent() && !FrameHeaderParser.isLiteral(given.get())) {
      set("lengthAdjustment", header.number(given.get()));
      return new Range(
          0, limit.map(Long::valueOf).orElse(Math.min(MAX_BYTES, counted + MAX_COMPUTED)));
    }
    int adjustment = given.map(value -> value.integer(-MAX_BYTES, MAX_BYTES)).orElse(0);
    given.ifPresent(value -> set("lengthAdjustment", adjustment));
    countsPlainBytes = unit == 1 && !isAligned;
    return new Range(
        Math.max(0, adjustment), Math.min(limit.orElse(MAX_BYTES), counted + adjustment));
  }

  private void until(Yaml node) {
    if (node.text().matches("(?i)((0x)?[0-9a-f]{2} *){1,8}")) {
      throw node.mistake("write 'until: trailer' and 'trailer: " + node.text() + "'");
    }
    keys.get("maxPayload", "4096");
    if (node.oneOf("delimiter", List.of("sync", "trailer")).equals("sync")) {
      keys.get("sync", "00 00 01");
      keys.forbid("where the next sync word ends a frame", "trailer");
      set("untilSync");
    } else {
      keys.get("trailer", "0D 0A");
      set("untilTrailer");
    }
  }

  private void keep(Yaml node) {
    Range range = node.range();
    if (range.least() < 0 || range.most() > 255) {
      throw node.mistake("only bytes 0 to 255 can be kept; lower headerSize instead");
    }
    kept.set((int) range.least(), (int) range.most() + 1);
    set("keep", (int) range.least(), (int) range.most());
  }

  private void cutZeros() {
    if (!countsPlainBytes) {
      throw keys.get("cutZeros", "")
          .mistake(
              "cutZeros is supported only with a length that has no unit, align or header field");
    }
    Optional<MessageType.KeyField> key = messages.get(0).keys().stream().findFirst();
    SortedMap<Long, Integer> sizes = new TreeMap<>();
    for (MessageType message : messages) {
      for (Variant variant : message.variants().all()) {
        long type = (Long) variant.values().getOrDefault(Property.TYPE, Variant.OTHER);
        sizes.merge(type, leastBytes(message, variant), Math::max);
      }
    }
    boolean isLittle = isLsbFirst != key.map(MessageType.KeyField::isSwapped).orElse(false);
    int otherwise = Objects.requireNonNullElse(sizes.remove(Variant.OTHER), 0);
    set(
        "cutZeros",
        new FullSizes(key, isLittle ? Order.LSB_FIRST : Order.MSB_FIRST, sizes, otherwise));
  }

  /** Names the messages that no frame has room for. */
  private List<String> misfits(long mostPayload) {
    List<String> warnings = new ArrayList<>();
    long room = mostPayload + kept.cardinality() + (keys.find("leadIn").isPresent() ? 1 : 0);
    for (MessageType message : messages) {
      message.variants().all().stream()
          .filter(
              variant -> keys.find("afterChecks").isEmpty() && leastBytes(message, variant) > room)
          .findFirst()
          .ifPresent(
              variant ->
                  warnings.add(
                      "%s: %s needs %s bytes, but a frame has room for %s; shorten it, or raise %s"
                          .formatted(
                              variant.at().place(),
                              message.name(),
                              leastBytes(message, variant),
                              room,
                              keys.find("fixedPayload").isPresent()
                                  ? "fixedPayload"
                                  : "the largest payload")));
    }
    return warnings;
  }

  private static int leastBytes(MessageType message, Variant variant) {
    return (FixedPlaces.leastSizeOf(message.body(), variant) + 7) / Byte.SIZE;
  }

  /** Passes a key's number on, under the same name. */
  private Optional<Integer> number(String key, int least, int most) {
    Optional<Integer> value = keys.find(key).map(node -> node.integer(least, most));
    value.ifPresent(number -> set(key, number));
    return value;
  }

  private void set(String name, Object... arguments) {
    settings.add(new Setting(name, List.of(arguments)));
  }
}
