package dev.bitcast.rinex;

import java.io.IOException;
import java.util.Arrays;

/** Text in fixed columns. It formats numbers itself, as a day has some 40 million of them. */
final class FixedColumns {
  private static final int VALUE_WIDTH = 14;
  private static final byte[] TRIPLES = new byte[3000];

  static {
    for (int i = 0; i < 1000; i++) {
      TRIPLES[3 * i] = (byte) ('0' + i / 100);
      TRIPLES[3 * i + 1] = (byte) ('0' + i / 10 % 10);
      TRIPLES[3 * i + 2] = (byte) ('0' + i % 10);
    }
  }

  private byte[] bytes = new byte[1 << 17];
  private int size;

  int size() {
    return size;
  }

  /** Adds blank columns, and returns the place of the first. */
  int addBlank(int count) {
    if (size + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + count));
    }
    Arrays.fill(bytes, size, size + count, (byte) ' ');
    size += count;
    return size - count;
  }

  /** Ends a line after its last column that is used. */
  void endLine(int end) {
    size = end;
    put(addBlank(1), '\n');
  }

  void cutTo(int end) {
    size = end;
  }

  void put(int at, char character) {
    bytes[at] = (byte) character;
  }

  /** Puts a number that is not negative before {@code end}, with at least so many digits. */
  void putDigits(int end, long number, int digits) {
    long rest = number;
    for (int at = end - 1; rest > 0 || end - at <= digits; at--, rest /= 10) {
      bytes[at] = (byte) ('0' + rest % 10);
    }
  }

  /** Puts a value in blank columns as Fortran's F14.3, and returns false if it does not fit. */
  boolean putValue(int start, double value) {
    long thousandths = Math.round(Math.abs(value) * 1000);
    if (thousandths >= (value < 0 ? 1_000_000_000_000L : 10_000_000_000_000L)) {
      return false;
    }
    int at = start + VALUE_WIDTH;
    long whole = thousandths / 1000;
    at = putTriple(at, (int) (thousandths - 1000 * whole));
    bytes[--at] = '.';
    while (whole >= 1000) {
      long higher = whole / 1000;
      at = putTriple(at, (int) (whole - 1000 * higher));
      whole = higher;
    }
    int first = 3 * (int) whole;
    bytes[--at] = TRIPLES[first + 2];
    if (whole >= 10) {
      bytes[--at] = TRIPLES[first + 1];
    }
    if (whole >= 100) {
      bytes[--at] = TRIPLES[first];
    }
    if (value < 0 && thousandths != 0) {
      bytes[at - 1] = '-';
    }
    return true;
  }

  private int putTriple(int end, int number) {
    bytes[end - 3] = TRIPLES[3 * number];
    bytes[end - 2] = TRIPLES[3 * number + 1];
    bytes[end - 1] = TRIPLES[3 * number + 2];
    return end - 3;
  }

  /** Moves the text so far to the end of a file. */
  void moveTo(HeadedFile file) throws IOException {
    int count = size;
    size = 0;
    file.append(bytes, count);
  }
}
