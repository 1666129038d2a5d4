package dev.bitcast.bits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HuffmanCodeTest {
  private static final int END_OF_BLOCK = 256;
  private static final int[] LENGTH_ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };

  @Test
  void readsAHuffmanOnlyStreamFromDeflater() {
    Random random = new Random(4);
    byte[] text = new byte[200_000];
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) (random.nextExponential() * 9);
    }
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    deflater.setStrategy(Deflater.HUFFMAN_ONLY);
    deflater.setInput(text);
    deflater.finish();
    byte[] packed = new byte[text.length];
    int size = 0;
    while (!deflater.finished()) {
      size += deflater.deflate(packed, size, packed.length - size);
    }
    deflater.end();

    BitReader in = BitView.of(packed, BitOrder.LSB_FIRST).sliceBytes(0, size).reader();
    ByteArrayOutputStream unpacked = new ByteArrayOutputStream();
    for (boolean last = false; !last; ) {
      last = in.readBoolean();
      assertEquals(2, in.readBits(2), "a block with its own code");
      HuffmanCode literals = readLiteralCode(in);
      for (int symbol = literals.read(in); symbol != END_OF_BLOCK; symbol = literals.read(in)) {
        unpacked.write(symbol);
      }
    }

    assertArrayEquals(text, unpacked.toByteArray());
    assertThat(in.align().atEnd()).isTrue();
  }

  private static HuffmanCode readLiteralCode(BitReader in) {
    int literals = 257 + (int) in.readBits(5);
    int[] lengths = new int[literals + 1 + (int) in.readBits(5)];
    int[] lengthLengths = new int[LENGTH_ORDER.length];
    for (int i = 0, count = 4 + (int) in.readBits(4); i < count; i++) {
      lengthLengths[LENGTH_ORDER[i]] = (int) in.readBits(3);
    }
    HuffmanCode lengthCode = HuffmanCode.fromLengths(lengthLengths);
    for (int i = 0; i < lengths.length; ) {
      int symbol = lengthCode.read(in);
      int repeat =
          (int)
              switch (symbol) {
                case 16 -> 3 + in.readBits(2);
                case 17 -> 3 + in.readBits(3);
                case 18 -> 11 + in.readBits(7);
                default -> 1;
              };
      Arrays.fill(lengths, i, i + repeat, symbol < 16 ? symbol : symbol == 16 ? lengths[i - 1] : 0);
      i += repeat;
    }
    return HuffmanCode.fromLengths(Arrays.copyOf(lengths, literals));
  }

  @ParameterizedTest
  @EnumSource
  void randomCodesMatchTheReference(BitOrder order) {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      int[] lengths = randomLengths(random);
      HuffmanCode code = HuffmanCode.fromLengths(lengths);
      ByteBuf buffer = Unpooled.buffer();
      BitWriter out = BitWriter.to(buffer, order);
      int[] symbols = random.ints(200, 0, lengths.length).filter(s -> lengths[s] > 0).toArray();
      Arrays.stream(symbols).forEach(symbol -> code.write(out, symbol));
      long length = out.position();
      out.flush();

      Reference written = new Reference(ByteBufUtil.getBytes(buffer), 0, order);
      BitReader in = BitView.of(buffer, order).slice(0, length).reader();
      for (int symbol : symbols) {
        long bits = 0;
        for (int i = 0; i < lengths[symbol]; i++) {
          bits = 2 * bits + written.get(in.position() + i, 1);
        }
        assertEquals(canonical(lengths, symbol), bits, "seed " + seed);
        assertEquals(symbol, code.read(in), "seed " + seed);
      }
      assertThat(in.atEnd()).isTrue();
    }
  }

  private static int[] randomLengths(Random random) {
    int[] lengths = new int[1 + random.nextInt(100)];
    long free = 1L << 32;
    for (int i = 0; i < lengths.length; i++) {
      int length = random.nextInt(33);
      if (length > 0 && free >= 1L << (32 - length)) {
        lengths[i] = length;
        free -= 1L << (32 - length);
      }
    }
    return lengths;
  }

  /** A code starts where the codes before it have used up the space. */
  private static long canonical(int[] lengths, int symbol) {
    return IntStream.range(0, lengths.length)
        .filter(s -> lengths[s] > 0 && lengths[s] < lengths[symbol] + (s < symbol ? 1 : 0))
        .mapToLong(s -> 1L << (lengths[symbol] - lengths[s]))
        .sum();
  }

  @Test
  void refusesWhatIsNoCode() {
    HuffmanCode code = HuffmanCode.fromLengths(1, 0, 3);
    BitReader unassigned = BitView.of(new byte[] {-1}).reader();
    BitReader cut = BitView.of(new byte[] {(byte) 0x80}).slice(0, 2).reader();

    assertThatThrownBy(() -> code.read(unassigned)).hasMessage("the bits at offset 0 are no code");
    assertThrows(IndexOutOfBoundsException.class, () -> code.read(cut));
    assertThat(unassigned.position() + cut.position()).isZero();
    assertThrows(IllegalArgumentException.class, () -> HuffmanCode.fromLengths().read(cut));
    assertThatThrownBy(() -> code.write(BitWriter.to(Unpooled.buffer()), 1))
        .hasMessage("symbol 1 has no code");
    assertThatThrownBy(() -> HuffmanCode.fromLengths(1, 1, 2)).hasMessageContaining("too many");
    assertThatThrownBy(() -> HuffmanCode.fromLengths(33)).hasMessageContaining("length 33");
  }
}
