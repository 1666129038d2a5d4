package dev.bitcast.io.internal.paste;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;

/** Follows the offsets of a dump, which tell repeated rows, a padded last word and new packets. */
final class DumpRows {
  private static final int MAX_REPEATED_BYTES = 64 << 10;

  private final PacketPayloads packets;

  /** The radixes that the offsets so far may be in, the likeliest first. */
  private final List<Integer> radixes = new ArrayList<>();

  private String offset = "";
  private byte[] row = {};

  /** The zeros at the end of the row, which may only fill up its last word. */
  private int heldZeros;

  private boolean isRepeated;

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
    while (heldZeros < wordBytes - 1 && bytes[bytes.length - 1 - heldZeros] == 0) {
      heldZeros++;
    }
    packets.add(Arrays.copyOf(bytes, bytes.length - heldZeros), out);
  }

  /** Takes the star that stands for rows like the last. */
  void repeat() {
    isRepeated = row.length > 0;
  }

  /** Takes the offset that stands alone at the end, which is the number of bytes. */
  void end(String size, ByteArrayOutputStream out) throws IOException {
    if (!isRepeated) {
      long last = step(size, bytes -> bytes <= row.length && bytes >= row.length - heldZeros);
      heldZeros -= last > 0 ? (int) (row.length - last) : 0;
    }
    advanceTo(size, out);
    finish(out);
  }

  void finish(ByteArrayOutputStream out) {
    giveHeldZeros(out);
    row = new byte[0];
    isRepeated = false;
  }

  private void advanceTo(String next, ByteArrayOutputStream out) throws IOException {
    giveHeldZeros(out);
    if (!isRepeated) {
      if (step(next, bytes -> bytes == row.length) > 0) {
        radixes.removeIf(radix -> distance(next, radix) != row.length);
      }
      return;
    }
    isRepeated = false;
    long bytes = step(next, each -> each % row.length == 0) - row.length;
    if (bytes > MAX_REPEATED_BYTES) {
      throw new IOException("a * in the dump stands for more than 64 KiB; print it with -v");
    }
    for (; bytes > 0; bytes -= row.length) {
      packets.add(row, out);
    }
  }

  private void giveHeldZeros(ByteArrayOutputStream out) {
    packets.add(new byte[heldZeros], out);
    heldZeros = 0;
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
