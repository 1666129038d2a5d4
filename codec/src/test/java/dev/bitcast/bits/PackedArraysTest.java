package dev.bitcast.bits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PackedArraysTest {
  @ParameterizedTest
  @EnumSource
  void integersMatchTheReference(MemoryKind kind) {
    kind.forEachSample(
        sample -> {
          for (int width = 1; width <= 64; width++) {
            check(PackedIntegers.unsigned(sample.view(), width), sample, width, false, kind);
            check(PackedIntegers.signed(sample.view(), width), sample, width, true, kind);
          }
        });
  }

  private static void check(
      PackedIntegers array, MemoryKind.Sample sample, int width, boolean signed, MemoryKind kind) {
    int size = (int) (sample.view().length() / width);
    Reference reference = sample.reference();
    if (kind.writable() && size > 0) {
      long[] values =
          sample.random().longs(size).map(v -> signed ? v >> -width : v >>> -width).toArray();
      array.set(0, values);
      int from = sample.random().nextInt(size);
      array.slice(from, (size - from) / 2).fill(values[0]);
      Arrays.fill(values, from, from + (size - from) / 2, values[0]);
      array.set(size - 1, values[0]);
      values[size - 1] = values[0];
      for (int i = 0; i < size; i++) {
        reference.set((long) i * width, values[i], width);
      }
    }
    long[] expected = new long[size];
    Arrays.setAll(expected, i -> reference.get((long) i * width, width));
    Arrays.setAll(expected, i -> signed ? Reference.signed(expected[i], width) : expected[i]);
    long[] copied = new long[size];
    array.get(0, copied);

    assertArrayEquals(expected, copied);
    assertArrayEquals(expected, array.stream().toArray());
    assertThrows(IndexOutOfBoundsException.class, () -> array.get(size));
  }

  @Test
  void copiesToAndFromNarrowArraysThatHoldEveryValue() {
    PackedIntegers array = PackedIntegers.signed(BitView.of(new byte[6]), 7);
    array.set(0, new byte[] {-64, 63});
    array.set(2, new short[] {-1, 2});
    array.set(4, new int[] {3, -4});
    byte[] bytes = new byte[2];
    short[] shorts = new short[2];
    int[] ints = new int[2];
    array.get(4, bytes);
    array.get(0, shorts);
    array.get(2, ints);

    assertThat(bytes).containsExactly(3, -4);
    assertArrayEquals(new short[] {-64, 63}, shorts);
    assertThat(ints).containsExactly(-1, 2);
    assertThrows(
        IllegalArgumentException.class,
        () -> PackedIntegers.unsigned(array.view(), 8).get(0, bytes));
  }

  @Test
  void saturatesOnlyWhenAsked() {
    BitView view = BitView.of(new byte[16]);
    for (int width = 1; width <= 64; width++) {
      BigInteger range = BigInteger.TWO.pow(width);
      PackedIntegers signed = PackedIntegers.signed(view, width);
      PackedIntegers unsigned = PackedIntegers.unsigned(view, width);
      signed.setSaturated(0, Long.MIN_VALUE);
      signed.setSaturated(1, Long.MAX_VALUE);
      assertEquals(range.shiftRight(1).negate().longValueExact(), signed.get(0));
      assertEquals(range.shiftRight(1).longValue() - 1, signed.get(1));
      unsigned.setSaturated(0, -1);
      unsigned.setSaturated(1, Long.MAX_VALUE);
      assertEquals(0, unsigned.get(0));
      assertEquals(width == 64 ? Long.MAX_VALUE : range.longValue() - 1, unsigned.get(1));
    }
    PackedIntegers nibbles = PackedIntegers.unsigned(BitView.of(new byte[1]), 4);
    assertThrows(IllegalArgumentException.class, () -> nibbles.set(0, new int[] {1, 16}));
    assertThrows(IndexOutOfBoundsException.class, () -> nibbles.set(1, new int[] {1, 1}));
    assertThrows(IndexOutOfBoundsException.class, () -> nibbles.set(1L << 62, 1));
    assertThat(nibbles.stream()).containsOnly(0L);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "READ_ONLY.*")
  void floatsMatchTheReference(MemoryKind kind) {
    kind.forEachSample(
        sample -> {
          for (int width : new int[] {32, 64}) {
            PackedFloats array =
                width == 32
                    ? PackedFloats.float32(sample.view())
                    : PackedFloats.float64(sample.view());
            double[] values = sample.random().doubles(array.size()).toArray();
            array.set(0, values);
            for (int i = 0; i < values.length; i++) {
              long bits =
                  width == 32
                      ? Float.floatToIntBits((float) values[i])
                      : Double.doubleToLongBits(values[i]);
              sample.reference().set((long) i * width, bits, width);
              assertEquals(bits, sample.view().getBits((long) i * width, width));
              values[i] = width == 32 ? (float) values[i] : values[i];
            }
            double[] copied = new double[values.length];
            array.get(0, copied);
            assertArrayEquals(values, copied);
            assertArrayEquals(values, array.stream().toArray());
          }
        });
  }

  @Test
  void float32KeepsNanPayloadsAndRefusesOverflow() {
    PackedFloats array = PackedFloats.float32(BitView.of(new byte[16]));
    array.set(0, new float[] {Float.intBitsToFloat(0xFF801234)});
    array.slice(1, 2).fill(array.get(0));
    array.setSaturated(3, -1e300);
    float[] floats = new float[2];
    array.get(2, floats);

    assertEquals(0xFF801234, Float.floatToRawIntBits(floats[0]));
    assertEquals(-Float.MAX_VALUE, floats[1]);
    assertThatThrownBy(() -> array.set(1, 1e300)).hasMessageContaining("width 32 at offset 32");
    assertThrows(
        IllegalArgumentException.class, () -> PackedFloats.float64(array.view()).get(0, floats));
  }
}
