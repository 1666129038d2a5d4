package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.Framing.Octets;
import dev.bitcast.spec.internal.model.Framing.Order;
import dev.bitcast.spec.internal.model.Framing.Setting;
import dev.bitcast.spec.internal.model.Framing.Words;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Parses the bytes that a framing gives a meaning to: sync words, trailer, lead-in and stuffing.
 */
final class FrameBytesParser {
  private static final int MAX_SYNC_WORDS = 256;

  final List<Setting> settings = new ArrayList<>();

  private final Yaml.Keys keys;

  /** Each sync word as it is sent, with zeros up to a whole byte. */
  private final List<List<Integer>> syncBytes = new ArrayList<>();

  private final Set<Integer> escaped = new HashSet<>();
  private int syncBits;

  FrameBytesParser(Yaml.Keys keys, boolean isLsbFirst) {
    this.keys = keys;
    keys.find("sync").ifPresent(node -> sync(node, isLsbFirst));
    keys.find("trailer").ifPresent(node -> set("trailer", new Octets(bytes(node, 1, 8, "0D 0A"))));
    keys.find("leadIn").ifPresent(node -> set("leadIn", oneByte(node)));
    keys.find("escapes").ifPresent(this::escapes);
    keys.find("stuffing").ifPresent(this::stuffing);
    if (keys.find("until").isEmpty()) {
      keys.forbid("without 'until'", "leadIn", "stuffing");
      keys.find("escapes").ifPresent(this::requireHiddenSync);
    }
    if (syncBits % Byte.SIZE != 0) {
      keys.forbid("to a sync word that ends within a byte", "escapes", "until");
    }
  }

  int syncBits() {
    return syncBits;
  }

  /** Without the bytes in which sync words differ, a message could not be written as it came. */
  void requireSyncSeen(IntPredicate isSeen) {
    for (int i = 0; syncBytes.size() > 1 && i < syncBytes.get(0).size(); i++) {
      int at = i;
      if (!isSeen.test(at) && syncBytes.stream().map(word -> word.get(at)).distinct().count() > 1) {
        throw keys.get("sync", "")
            .mistake(
                "the sync words differ in byte "
                    + at
                    + "; add it to 'keep', so that messages have it"
                    + (syncBits == Byte.SIZE
                        ? ", or write one word of several bytes like A5 5A"
                        : ""));
      }
    }
  }

  /** Warns of a flag that is both ends of a frame, as senders often put only one between two. */
  Optional<String> sharedFlag() {
    return keys.find("trailer")
        .filter(node -> keys.find("until").isPresent() && syncBits == Byte.SIZE)
        .filter(node -> syncBytes.equals(List.of(bytes(node, 1, 8, "0D 0A"))))
        .map(
            node ->
                "%s: a frame that shares its flag with the one before is skipped; write leadIn in place of sync, and start each message with a u8 that counts the flags"
                    .formatted(node.place()));
  }

  private void sync(Yaml node, boolean isLsbFirst) {
    List<Yaml> given = node.list();
    if (given.isEmpty() || given.size() > MAX_SYNC_WORDS) {
      throw node.mistake("write 1 to " + MAX_SYNC_WORDS + " sync words, or leave sync out");
    }
    List<Long> words = new ArrayList<>();
    boolean isText = given.get(0).isText();
    boolean isLittle = isLsbFirst && !isText;
    for (Yaml each : given) {
      int width;
      long word;
      if (each.isText()) {
        List<Integer> bytes = bytes(each, 1, 8, "A5 5A");
        width = bytes.size() * Byte.SIZE;
        word =
            bytes.stream().mapToLong(Integer::longValue).reduce(0, (high, low) -> high << 8 | low);
      } else {
        Yaml.Keys parts = each.keys(List.of("value", "width"));
        width = parts.get("width", "11").integer(1, Long.SIZE);
        word = parts.get("value", "0x7FF").bits(width);
      }
      if (each.isText() != isText || (syncBits > 0 && width != syncBits)) {
        throw each.mistake(
            "sync words of different widths or forms are not supported; write what they share");
      }
      if (words.contains(word)) {
        throw each.mistake("the sync word 0x%X is given twice; remove one".formatted(word));
      }
      syncBits = width;
      words.add(word);
      syncBytes.add(
          IntStream.range(0, (width + 7) / Byte.SIZE)
              .mapToObj(
                  i -> 0xFF & (int) (isLittle ? word >>> (8 * i) : word << -width >>> (56 - 8 * i)))
              .toList());
    }
    set("sync", new Words(words), syncBits, isLittle ? Order.LSB_FIRST : Order.MSB_FIRST);
  }

  private void escapes(Yaml node) {
    keys.forbid("beside escapes", "stuffing");
    Map<List<Integer>, Yaml> pairs = new HashMap<>();
    for (Yaml.Entry entry : node.entries()) {
      int value = oneByte(entry.key());
      List<Integer> pair = bytes(entry.value(), 2, 2, "7D 5E");
      if (!escaped.add(value)) {
        throw entry.key().mistake("%02X has two escapes; remove one".formatted(value));
      }
      if (pairs.put(pair, entry.value()) != null) {
        throw entry
            .value()
            .mistake(Yaml.quote(entry.value().text()) + " stands for two bytes; change one");
      }
      set("escape", value, pair.get(0), pair.get(1));
    }
    pairs.forEach(
        (pair, at) -> {
          if (!escaped.contains(pair.get(0))) {
            throw at.mistake(
                "%02X starts an escape, so it needs one too; add it".formatted(pair.get(0)));
          }
        });
  }

  private void requireHiddenSync(Yaml escapes) {
    if (syncBytes.isEmpty()
        || syncBytes.stream().anyMatch(word -> word.stream().noneMatch(escaped::contains))) {
      throw escapes.mistake(
          "escapes that hide no sync word are not supported without 'until'; escape one of its bytes");
    }
  }

  private void stuffing(Yaml node) {
    if (node.isText()) {
      throw node.mistake(
          "COBS and bit stuffing are not supported; write {after: 00 00, insert: 03} for an inserted byte, or use escapes");
    }
    Yaml.Keys parts = node.keys(List.of("after", "insert", "upTo"));
    int insert = oneByte(parts.get("insert", "03"));
    int upTo = parts.find("upTo").map(FrameBytesParser::oneByte).orElse(0xFF);
    if (upTo < insert) {
      throw node.mistake(
          "a reader could not tell %02X from data; raise upTo to it".formatted(insert));
    }
    set("stuffing", new Octets(bytes(parts.get("after", "00 00"), 1, 8, "00 00")), insert, upTo);
  }

  private void set(String name, Object... arguments) {
    settings.add(new Setting(name, List.of(arguments)));
  }

  private static int oneByte(Yaml node) {
    return bytes(node, 1, 1, "7E").get(0);
  }

  private static List<Integer> bytes(Yaml node, int least, int most, String example) {
    String count =
        least < most ? least + " to " + most + " bytes" : most == 1 ? "one byte" : most + " bytes";
    if (!node.isText()) {
      throw node.mistake("write " + count + " in hex without brackets, like " + example);
    }
    String digits =
        node.matching(
                "(?i)((0x)?[0-9a-f]{2} *){" + least + "," + most + "}",
                count + " in hex, like " + example)
            .replaceAll("(?i)0x| ", "");
    byte[] bytes = HexFormat.of().parseHex(digits);
    return IntStream.range(0, bytes.length).mapToObj(i -> bytes[i] & 0xFF).toList();
  }
}
