package dev.bitcast.rinex;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Text in fixed columns. It formats numbers itself, as a day has some 40 million of them. */
final class FixedColumns {
  private static final VarHandle FOUR_BYTES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int BLANKS = 0x20202020;

  /** The text of each number below 10,000, with the first digit in the lowest byte. */
  private static final int[] DIGITS = new int[10_000];

  /** The same with blanks for leading zeros, so that 0 is all blank. */
  private static final int[] LEADING_DIGITS = new int[10_000];

  static {
    LEADING_DIGITS[0] = BLANKS;
    DIGITS[0] = 0x30303030;
    for (int i = 1; i < DIGITS.length; i++) {
      int last = ('0' + i % 10) << 24;
      DIGITS[i] = DIGITS[i / 10] >>> 8 | last;
      LEADING_DIGITS[i] = LEADING_DIGITS[i / 10] >>> 8 | last;
    }
  }

  /** It is blank from {@link #size} on. */
  private byte[] bytes = blank(new byte[1 << 17], 0);

  private int size;

  int size() {
    return size;
  }

  /** Adds blank columns, and returns the place of the first. */
  int addBlank(int count) {
    if (size + count > bytes.length) {
      bytes = blank(Arrays.copyOf(bytes, 2 * (size + count)), size);
    }
    size += count;
    return size - count;
  }

  private static byte[] blank(byte[] text, int from) {
    Arrays.fill(text, from, text.length, (byte) ' ');
    return text;
  }

  void endLine() {
    put(addBlank(1), '\n');
  }

  void cutTo(int end) {
    Arrays.fill(bytes, end, size, (byte) ' ');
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
    long thousandths = (long) (Math.abs(value) * 1000 + 0.5);
    if (thousandths >= (value < 0 ? 1_000_000_000_000L : 10_000_000_000_000L)) {
      return false;
    }
    // The columns are 2, 4 and 4 whole digits, and the point with 3 more.
    int high = (int) (thousandths / 10_000_000);
    int low = (int) (thousandths - 10_000_000L * high);
    int units = low / 1000;
    FOUR_BYTES.set(bytes, start + 10, (DIGITS[low - 1000 * units] & ~0xFF) | '.');
    if (high == 0) {
      FOUR_BYTES.set(bytes, start + 6, LEADING_DIGITS[units] | '0' << 24);
    } else {
      int top = high / 10_000;
      FOUR_BYTES.set(bytes, start, LEADING_DIGITS[top] >>> 16);
      FOUR_BYTES.set(
          bytes, start + 2, top == 0 ? LEADING_DIGITS[high] : DIGITS[high - 10_000 * top]);
      FOUR_BYTES.set(bytes, start + 6, DIGITS[units]);
    }
    if (value < 0 && thousandths != 0) {
      int sign = start + 8;
      while (bytes[sign] != ' ') {
        sign--;
      }
      bytes[sign] = '-';
    }
    return true;
  }

  /** Moves the text so far to the end of a file. */
  void moveTo(HeadedFile file) throws IOException {
    file.append(bytes, size);
    cutTo(0);
  }
}
