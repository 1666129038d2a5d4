package dev.bitcast.bits;

/**
 * A canonical Huffman code, as in DEFLATE: shorter codes come first, and codes of one length are in
 * the order of their symbols. In either bit order a code is sent from its most significant bit. It
 * is immutable and any thread may use it.
 *
 * <pre>{@code
 * HuffmanCode code = HuffmanCode.fromLengths(2, 1, 3, 3); // 10, 0, 110, 111
 * int symbol = code.read(BitView.of(new byte[] {(byte) 0b1100_0000}).reader()); // 2
 * }</pre>
 */
public final class HuffmanCode {
  private static final int MAX_LENGTH = 32;
  private static final int MAX_SYMBOLS = 1 << 24;
  private static final int TABLE_BITS = 11;
  private static final int LENGTH_BITS = 6;
  private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

  private final int[] lengths;
  private final int[] codes;
  private final int longest;

  /** By the next bits of input: a symbol above its length, or 0 if no short code starts them. */
  private final int[] msbTable;

  private final int[] lsbTable;
  private final int tableBits;

  // For longer codes, by length: the first code, and where its symbol is in the sorted symbols.
  private final long[] firstCode = new long[MAX_LENGTH + 2];
  private final int[] firstIndex = new int[MAX_LENGTH + 2];
  private final int[] sorted;

  private HuffmanCode(int[] lengths) {
    this.lengths = lengths;
    int[] counts = countByLength(lengths);
    int max = 0;
    for (int length = 1; length <= MAX_LENGTH; length++) {
      if (firstCode[length] + counts[length] > 1L << length) {
        throw new IllegalArgumentException("there are too many codes of " + length + " bits");
      }
      firstCode[length + 1] = (firstCode[length] + counts[length]) << 1;
      firstIndex[length + 1] = firstIndex[length] + counts[length];
      max = counts[length] > 0 ? length : max;
    }
    longest = max;
    tableBits = Math.min(longest, TABLE_BITS);
    msbTable = new int[1 << tableBits];
    lsbTable = new int[1 << tableBits];
    codes = new int[lengths.length];
    sorted = new int[lengths.length];
    assignCodes();
  }

  /**
   * Returns the code in which symbol {@code i} has {@code lengths[i]} bits: 1 to 32, or 0 if it is
   * not used. The code may be incomplete.
   *
   * @throws IllegalArgumentException if no prefix code has these lengths
   */
  public static HuffmanCode fromLengths(int... lengths) {
    if (lengths.length > MAX_SYMBOLS) {
      throw new IllegalArgumentException(
          lengths.length + " symbols are over the limit of " + MAX_SYMBOLS);
    }
    return new HuffmanCode(lengths.clone());
  }

  /**
   * Reads one symbol. If it throws, the position stays where it was.
   *
   * @throws IllegalArgumentException if the next bits are no code
   * @throws IndexOutOfBoundsException if the input ends within the code
   */
  public int read(BitReader in) {
    boolean lsbFirst = in.order() == BitOrder.LSB_FIRST;
    int entry = (lsbFirst ? lsbTable : msbTable)[(int) in.peekPadded(tableBits)];
    if (entry == 0) {
      entry = findLong(in, lsbFirst);
    }
    in.skip(entry & LENGTH_MASK);
    return entry >>> LENGTH_BITS;
  }

  /**
   * Writes one symbol.
   *
   * @throws IllegalArgumentException if it has no code
   */
  public void write(BitWriter out, int symbol) {
    if (symbol < 0 || symbol >= lengths.length || lengths[symbol] == 0) {
      throw new IllegalArgumentException("symbol " + symbol + " has no code");
    }
    int length = lengths[symbol];
    long code = Integer.toUnsignedLong(codes[symbol]);
    out.writeBits(out.order() == BitOrder.LSB_FIRST ? reverse(code, length) : code, length);
  }

  private int findLong(BitReader in, boolean lsbFirst) {
    long bits = lsbFirst ? reverse(in.peekPadded(longest), longest) : in.peekPadded(longest);
    for (int length = tableBits + 1; length <= longest; length++) {
      long rank = (bits >>> (longest - length)) - firstCode[length];
      if (rank < firstIndex[length + 1] - firstIndex[length]) {
        return (sorted[firstIndex[length] + (int) rank] << LENGTH_BITS) | length;
      }
    }
    throw new IllegalArgumentException("the bits at offset " + in.position() + " are no code");
  }

  private static int[] countByLength(int[] lengths) {
    int[] counts = new int[MAX_LENGTH + 1];
    for (int symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] < 0 || lengths[symbol] > MAX_LENGTH) {
        throw new IllegalArgumentException(
            "symbol " + symbol + " has length " + lengths[symbol] + ": the limits are 0 to 32");
      }
      counts[lengths[symbol]]++;
    }
    return counts;
  }

  private void assignCodes() {
    int[] ranks = new int[MAX_LENGTH + 1];
    for (int symbol = 0; symbol < lengths.length; symbol++) {
      int length = lengths[symbol];
      if (length == 0) {
        continue;
      }
      int rank = ranks[length]++;
      sorted[firstIndex[length] + rank] = symbol;
      codes[symbol] = (int) (firstCode[length] + rank);
      int spare = tableBits - length;
      for (int rest = 0; spare >= 0 && rest < 1 << spare; rest++) {
        int index = (codes[symbol] << spare) | rest;
        msbTable[index] = (symbol << LENGTH_BITS) | length;
        lsbTable[(int) reverse(index, tableBits)] = msbTable[index];
      }
    }
  }

  private static long reverse(long bits, int width) {
    return Long.reverse(bits) >>> -width;
  }
}
