package dev.bitcast.frame;

import dev.bitcast.bits.BitOrder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** The words of one width that may start a frame. */
final class SyncWords {
  /** One word of no bits, which matches anywhere. */
  static final SyncWords NONE = new SyncWords(FrameField.NONE, new long[] {0});

  final FrameField field;

  /** Each word as it is sent, with zeros up to a whole byte. */
  final byte[][] bytes;

  private final long[] words;
  private final boolean[] firstBytes = new boolean[256];

  SyncWords(FrameField field, long[] words) {
    this.field = field;
    this.words = words.clone();
    this.bytes = new byte[words.length][field.end()];
    for (int i = 0; i < words.length; i++) {
      Rules.require(
          (words[i] & ~field.max()) == 0,
          "the sync word 0x%X does not fit %s bits".formatted(words[i], field.width()));
      field.set(Unpooled.wrappedBuffer(bytes[i]), 0, words[i]);
      for (int first = 0; first < firstBytes.length; first++) {
        firstBytes[first] |= isAbsent() || ((first ^ bytes[i][0]) & field.maskIn(0)) == 0;
      }
    }
  }

  static SyncWords of(long[] words, int width, BitOrder order) {
    Rules.range("the number of sync words", words.length, 1, 256);
    return new SyncWords(new FrameField(0, Rules.range("sync width", width, 1, 64), order), words);
  }

  boolean isAbsent() {
    return field.width() == 0;
  }

  boolean mayStartWith(byte first) {
    return firstBytes[first & 0xFF];
  }

  boolean areAt(ByteBuf in, int index) {
    return include(field.get(in, index));
  }

  boolean include(long found) {
    for (long word : words) {
      if (word == found) {
        return true;
      }
    }
    return false;
  }

  /** Writes the word. Of several, it is the first that agrees with the bytes a message gave. */
  void write(ByteBuf out, int frame, IntPredicate isGiven) {
    for (int i = 0; i < words.length; i++) {
      boolean agrees = true;
      for (int at = 0; words.length > 1 && at < field.end(); at++) {
        agrees &=
            !isGiven.test(at) || ((out.getByte(frame + at) ^ bytes[i][at]) & field.maskIn(at)) == 0;
      }
      if (agrees) {
        field.set(out, frame, words[i]);
        return;
      }
    }
    throw new IllegalArgumentException("the payload holds none of the sync words " + this);
  }

  @Override
  public String toString() {
    return Arrays.stream(words).mapToObj("0x%02X"::formatted).collect(Collectors.joining(", "));
  }
}
