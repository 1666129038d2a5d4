package dev.bitcast.testing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.Random;

/** Makes what a u-blox receiver sends, with parity, and without the product's code. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is allocated here.
public final class UbxFrames {
  public static final int GPS = 0;
  public static final int GALILEO = 2;
  public static final int BEIDOU = 3;
  public static final int GLONASS = 6;

  /** For each parity bit of GPS, the bit of the word before (29 or 30) and then its data bits. */
  private static final int[][] GPS_PARITY = {
    {29, 1, 2, 3, 5, 6, 10, 11, 12, 13, 14, 17, 18, 20, 23},
    {30, 2, 3, 4, 6, 7, 11, 12, 13, 14, 15, 18, 19, 21, 24},
    {29, 1, 3, 4, 5, 7, 8, 12, 13, 14, 15, 16, 19, 20, 22},
    {30, 2, 4, 5, 6, 8, 9, 13, 14, 15, 16, 17, 20, 21, 23},
    {30, 1, 3, 5, 6, 7, 9, 10, 14, 15, 16, 17, 18, 21, 22, 24},
    {29, 3, 5, 6, 8, 9, 10, 11, 13, 15, 19, 22, 23, 24}
  };

  /** The data bits of a page, counted from its first. */
  public static final class Bits {
    private final BitSet bits;

    public Bits(byte[] content) {
      bits = BitSet.valueOf(content);
    }

    public static Bits random(long seed) {
      byte[] content = new byte[32];
      new Random(seed).nextBytes(content);
      return new Bits(content);
    }

    public Bits set(int offset, int width, long value) {
      for (int i = 0; i < width; i++) {
        bits.set(offset + i, ((value >> (width - 1 - i)) & 1) == 1);
      }
      return this;
    }

    int get(int offset, int width) {
      int value = 0;
      for (int i = 0; i < width; i++) {
        value = (value << 1) | (bits.get(offset + i) ? 1 : 0);
      }
      return value;
    }

    Bits copy(int offset, Bits from, int start, int count) {
      for (int i = 0; i < count; i++) {
        set(offset + i, 1, from.get(start + i, 1));
      }
      return this;
    }

    int[] words(int count) {
      int[] words = new int[count];
      for (int i = 0; i < count; i++) {
        words[i] = get(32 * i, 32);
      }
      return words;
    }

    /** Returns the remainder of some bits under a polynomial of a degree. */
    int remainder(int offset, int count, int degree, int polynomial) {
      int rest = 0;
      for (int i = 0; i < count + degree; i++) {
        rest = (rest << 1) | (i < count ? get(offset + i, 1) : 0);
        rest ^= rest >> degree == 1 ? polynomial : 0;
      }
      return rest;
    }
  }

  private UbxFrames() {}

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }

  public static byte[] frame(int type, byte[] payload) {
    ByteBuffer frame = buffer(payload.length + 8).putShort((short) 0x62B5);
    frame.put((byte) (type >> 8)).put((byte) type).putShort((short) payload.length).put(payload);
    int sum = 0;
    int sumOfSums = 0;
    for (int i = 2; i < frame.position(); i++) {
      sum += frame.get(i);
      sumOfSums += sum;
    }
    return frame.put((byte) sum).put((byte) sumOfSums).array();
  }

  /** Returns RXM-RAWX, with 18 leap seconds. */
  public static byte[] epoch(int week, double seconds, byte[]... measurements) {
    ByteBuffer head = buffer(16).putDouble(seconds).putShort((short) week);
    head.put(new byte[] {18, (byte) measurements.length, 1, 1});
    return frame(0x0215, join(head.array(), join(measurements)));
  }

  /** Returns a row of RXM-RAWX. The status has 1 for a range, 2 a phase, 4 and 8 the half cycle. */
  public static byte[] measurement(
      int system, int satellite, int signal, double range, double phase, int lock, int status) {
    ByteBuffer row = buffer(32).putDouble(range).putDouble(phase).putFloat(100);
    row.put(new byte[] {(byte) system, (byte) satellite, (byte) signal, 7}).putShort((short) lock);
    return row.put(new byte[] {45, 3, 1, 5, (byte) status}).array();
  }

  /** Returns RXM-SFRBX of signal 0, on GLONASS channel 1. */
  public static byte[] page(int system, int satellite, int[] words) {
    ByteBuffer page = buffer(8 + 4 * words.length);
    page.put(new byte[] {(byte) system, (byte) satellite, 0, 8, (byte) words.length, 0, 2, 0});
    for (int word : words) {
      page.putInt(word);
    }
    return frame(0x0213, page.array());
  }

  /** Returns the words of a subframe of 240 bits, each as if two zeros had come before it. */
  public static int[] gps(Bits data) {
    data.set(0, 8, 0x8B);
    int[] words = new int[10];
    for (int i = 0; i < words.length; i++) {
      words[i] = data.get(24 * i, 24);
      for (int[] covered : GPS_PARITY) {
        int parity = 0;
        for (int k = 1; k < covered.length; k++) {
          parity ^= data.get(24 * i + covered[k] - 1, 1);
        }
        words[i] = (words[i] << 1) | parity;
      }
    }
    return words;
  }

  /** Returns the even and the odd half of a word of 128 bits. */
  public static int[] galileo(Bits word) {
    Bits covered = blank().copy(2, word, 0, 112).set(114, 1, 1).copy(116, word, 112, 16);
    Bits page = blank().copy(0, covered, 0, 114).copy(128, covered, 114, 82);
    return page.set(210, 24, covered.remainder(0, 196, 24, 0x1864CFB)).words(8);
  }

  /** Returns the words of a subframe of 224 bits. */
  public static int[] beidou(Bits data) {
    data.set(0, 11, 0x712);
    int[] words = new int[10];
    words[0] = (data.get(0, 26) << 4) | data.remainder(15, 11, 4, 0x13);
    for (int i = 1; i < words.length; i++) {
      int at = 4 + 22 * i;
      int parity = (data.remainder(at, 11, 4, 0x13) << 4) | data.remainder(at + 11, 11, 4, 0x13);
      words[i] = (data.get(at, 22) << 8) | parity;
    }
    return words;
  }

  /** Returns the words of a string of 77 bits, in a frame from 1 to 5, or 0 if that is unknown. */
  public static int[] glonass(Bits data, int superframe, int frame) {
    Bits string = blank().copy(1, data, 1, 76);
    int checks = 0;
    int ones = 0;
    for (int position = 3, bit = 76; bit > 0; position++) {
      if (Integer.bitCount(position) > 1 && string.get(bit--, 1) == 1) {
        checks ^= position;
        ones++;
      }
    }
    string.set(77, 1, ones + Integer.bitCount(checks)).set(78, 7, checks);
    return string.set(96, 16, superframe).set(120, 8, frame).words(4);
  }

  private static Bits blank() {
    return new Bits(new byte[0]);
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
