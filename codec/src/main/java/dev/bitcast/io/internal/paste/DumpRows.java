package dev.bitcast.io.internal.paste;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;

/** Follows the offsets of a dump, which tell repeated rows, a padded last word and new packets. */
final class DumpRows {
  /** A few characters must not stand for gigabytes. Each byte that is written out allows more. */
  private static final int MAX_REPEATED_BYTES = 1 << 20;

  private static final int REPEATED_FOR_EACH_BYTE = 16;

  private final PacketPayloads packets;

  /** The radixes that the offsets so far may be in, the likeliest first. */
  private final List<Integer> radixes = new ArrayList<>();

  private String offset = "";
  private byte[] row = {};

  /** The number of bytes at the end of the row that may only fill it up. */
  private int held;

  private boolean isRepeated;
  private long mayRepeat = MAX_REPEATED_BYTES;

  DumpRows(PacketPayloads packets) {
    this.packets = packets;
  }

  void add(String next, byte[] bytes, int wordBytes, boolean isOctal, ByteArrayOutputStream out)
      throws IOException {
    if (next.chars().allMatch(digit -> digit == '0')) {
      finish(out);
      packets.startPacket(out);
    }
    if (row.length == 0) {
      // Offsets of seven digits are octal from od, and hex from hexdump, which prints words.
      boolean isOd = isOctal || (next.length() == 7 && wordBytes == 1);
      radixes.clear();
      radixes.addAll(isOd ? List.of(8, 16, 10) : List.of(16, 8, 10));
    } else {
      advanceTo(next, out);
    }
    offset = next;
    row = bytes;
    mayRepeat =
        Math.min(MAX_REPEATED_BYTES, mayRepeat + REPEATED_FOR_EACH_BYTE * (long) bytes.length);
    // A last word is filled up with zeros, and a last row of hexdump -c with spaces.
    boolean hasCharacters = isOctal && wordBytes == 1;
    int most = (hasCharacters ? bytes.length : wordBytes) - 1;
    while (held < most && bytes[bytes.length - 1 - held] == (hasCharacters ? ' ' : 0)) {
      held++;
    }
    packets.add(Arrays.copyOf(bytes, bytes.length - held), out);
  }

  /** Takes the star that stands for rows like the last. */
  void repeat() {
    isRepeated = row.length > 0;
  }

  /** Takes the offset that stands alone at the end, which is the number of bytes. */
  void end(String size, ByteArrayOutputStream out) throws IOException {
    if (!isRepeated) {
      long last = step(size, bytes -> bytes <= row.length && bytes >= row.length - held);
      if (last > 0) {
        held -= (int) (row.length - last);
        row = Arrays.copyOf(row, (int) last);
      }
    }
    advanceTo(size, out);
    finish(out);
  }

  void finish(ByteArrayOutputStream out) {
    giveHeld(out);
    row = new byte[0];
    isRepeated = false;
  }

  private void advanceTo(String next, ByteArrayOutputStream out) throws IOException {
    giveHeld(out);
    if (!isRepeated) {
      if (step(next, bytes -> bytes == row.length) > 0) {
        radixes.removeIf(radix -> distance(next, radix) != row.length);
      }
      return;
    }
    isRepeated = false;
    long bytes = step(next, each -> each % row.length == 0) - row.length;
    mayRepeat -= Math.max(0, bytes);
    if (mayRepeat < 0) {
      throw new IOException("the * lines of the dump stand for more than 1 MiB; print it with -v");
    }
    for (; bytes > 0; bytes -= row.length) {
      packets.add(row, out);
    }
  }

  private void giveHeld(ByteArrayOutputStream out) {
    packets.add(Arrays.copyOfRange(row, row.length - held, row.length), out);
    held = 0;
  }

  /** Returns the bytes from the row's start to an offset in the first radix that fits, or 0. */
  private long step(String next, LongPredicate fits) {
    return radixes.stream()
        .mapToLong(radix -> distance(next, radix))
        .filter(bytes -> bytes > 0 && fits.test(bytes))
        .findFirst()
        .orElse(0);
  }

  private long distance(String next, int radix) {
    try {
      return Long.parseLong(next, radix) - Long.parseLong(offset, radix);
    } catch (NumberFormatException e) {
      return -1;
    }
  }
}
