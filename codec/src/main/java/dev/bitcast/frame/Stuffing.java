package dev.bitcast.frame;

import static dev.bitcast.frame.Rules.range;
import static dev.bitcast.frame.Rules.require;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * How the bytes between sync word and trailer are kept from looking like either: by escapes, which
 * are pairs that stand for one byte, or by a byte that is inserted after a pattern. Each frame has
 * only one stuffed form, so that it is written as it was read.
 */
final class Stuffing {
  static final Stuffing NONE = new Stuffing(Map.of(), new byte[0], 0, 0);

  private final Map<Integer, Integer> escapes;

  /** The pair for each byte, or -1 if it is sent as it is. */
  private final int[] pairs = new int[256];

  /** By a pair's first and second byte, what it stands for or -1. */
  private final int[][] values = new int[256][0];

  private final byte[] pattern;
  private final int inserted;
  private final int upTo;

  private Stuffing(Map<Integer, Integer> escapes, byte[] pattern, int inserted, int upTo) {
    require(escapes.isEmpty() || pattern.length == 0, "a format has escapes or stuffing, not both");
    this.escapes = escapes;
    this.pattern = pattern;
    this.inserted = inserted;
    this.upTo = upTo;
    Arrays.fill(pairs, -1);
    escapes.forEach(
        (value, pair) -> {
          pairs[value] = pair;
          if (values[pair >> 8].length == 0) {
            values[pair >> 8] = new int[256];
            Arrays.fill(values[pair >> 8], -1);
          }
          require(
              values[pair >> 8][pair & 0xFF] < 0, "two bytes have the escape %04X".formatted(pair));
          values[pair >> 8][pair & 0xFF] = value;
        });
  }

  Stuffing withEscape(int value, int first, int second) {
    Map<Integer, Integer> more = new HashMap<>(escapes);
    more.put(checkByte(value), checkByte(first) << 8 | checkByte(second));
    return new Stuffing(more, pattern, inserted, upTo);
  }

  Stuffing withInsertion(byte[] after, int insert, int highest) {
    range("the bytes before a stuffed one", after.length, 1, 8);
    range("the stuffed byte", insert, 0, checkByte(highest));
    return new Stuffing(escapes, after.clone(), insert, highest);
  }

  private static int checkByte(int value) {
    return range("a byte", value, 0, 255);
  }

  void requireWhole() {
    for (int pair : escapes.values()) {
      require(
          isEscaped(pair >> 8), "the escape byte %02X needs an escape too".formatted(pair >> 8));
    }
  }

  boolean hasEscapes() {
    return !escapes.isEmpty();
  }

  boolean inserts() {
    return pattern.length > 0;
  }

  boolean isEscaped(int value) {
    return pairs[value & 0xFF] >= 0;
  }

  boolean startsPair(int first) {
    return values[first].length > 0;
  }

  /** Returns the byte that a pair stands for, or -1. */
  int unescape(int first, int second) {
    return values[first][second];
  }

  /** Appends the stuffed form of the bytes from {@code from} to before {@code to}. */
  void stuff(ByteBuf plain, int from, int to, ByteBuf out) {
    int start = from;
    for (int at = from; at < to; at++) {
      int value = plain.getUnsignedByte(at);
      if (isEscaped(value)) {
        out.writeByte(pairs[value] >> 8).writeByte(pairs[value]);
      } else {
        out.writeByte(value);
      }
      if (endsInPattern(plain, start, at + 1) && mayFollowInserted(plain, at + 1, to)) {
        out.writeByte(inserted);
        start = at + 1;
      }
    }
  }

  /** Takes the inserted bytes out, from an index on. Returns false if one is missing or stray. */
  boolean removeInserted(ByteBuf bytes, int from) {
    int to = bytes.writerIndex();
    int start = from;
    int end = from;
    for (int at = from; at < to; ) {
      bytes.setByte(end++, bytes.getByte(at++));
      if (endsInPattern(bytes, start, end) && mayFollowInserted(bytes, at, to)) {
        if (at == to
            || bytes.getUnsignedByte(at++) != inserted
            || !mayFollowInserted(bytes, at, to)) {
          return false;
        }
        start = end;
      }
    }
    bytes.writerIndex(end);
    return true;
  }

  private boolean mayFollowInserted(ByteBuf bytes, int at, int to) {
    return at == to || bytes.getUnsignedByte(at) <= upTo;
  }

  private boolean endsInPattern(ByteBuf bytes, int start, int end) {
    int first = end - pattern.length;
    return inserts()
        && first >= start
        && FrameShape.matching(bytes, first, pattern) == pattern.length;
  }
}
