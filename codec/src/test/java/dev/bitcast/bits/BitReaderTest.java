package dev.bitcast.bits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BitReaderTest {
  @ParameterizedTest
  @EnumSource
  void bulkReadsEqualSingleReads(MemoryKind kind) {
    kind.forEachSample(
        sample -> {
          BitReader in = sample.view().reader();
          for (int width = 0; width <= 64; width++) {
            for (long at = 0; at <= sample.view().length(); at++) {
              checkBulk(in.seek(at), sample.reference(), width);
            }
          }
        });
  }

  private static void checkBulk(BitReader in, Reference reference, int width) {
    long at = in.position();
    long[] unsigned = new long[width == 0 ? 3 : (int) (in.remaining() / width)];
    Arrays.setAll(unsigned, i -> reference.get(at + (long) i * width, width));
    long[] signed = Arrays.stream(unsigned).map(bits -> Reference.signed(bits, width)).toArray();
    long[] longs = new long[unsigned.length];
    int[] ints = new int[unsigned.length];
    Arrays.fill(longs, 7);
    Arrays.fill(ints, 7);

    in.readBits(longs, width);
    assertArrayEquals(unsigned, longs);
    assertEquals(at + (long) longs.length * width, in.position());
    in.seek(at).readSignedBits(longs, width);
    assertArrayEquals(signed, longs);
    if (width <= 31) {
      in.seek(at).readBits(ints, width);
      assertArrayEquals(unsigned, Arrays.stream(ints).asLongStream().toArray());
    }
    if (width <= 32) {
      in.seek(at).readSignedBits(ints, width);
      assertArrayEquals(signed, Arrays.stream(ints).asLongStream().toArray());
      assertEquals(at + (long) ints.length * width, in.position());
    }
  }

  @ParameterizedTest
  @EnumSource
  void paddedPeeksSeeZerosPastTheEnd(MemoryKind kind) {
    kind.forEachSample(
        sample -> {
          for (int width = 0; width <= 57; width++) {
            BitReader in = sample.view().reader();
            while (true) {
              int real = (int) Math.min(width, in.remaining());
              long bits = sample.reference().get(in.position(), real);
              assertEquals(bits, in.peekBits(real));
              assertEquals(
                  in.order() == BitOrder.MSB_FIRST ? bits << (width - real) : bits,
                  in.peekPadded(width));
              if (in.atEnd()) {
                break;
              }
              in.skip(1);
            }
          }
        });
  }

  @Test
  void movesAndReturnsToMarks() {
    BitReader in = BitView.of(new byte[4]).reader();
    BitReader.Mark first = in.skip(3).mark();
    BitReader.Mark second = in.align().align().skip(9).mark();

    assertThat(in.bytePosition()).isEqualTo(2);
    assertThat(in.reset(first).remaining()).isEqualTo(29);
    assertThat(in.reset(second).position()).isEqualTo(17);
    assertThat(in.reset(first).readView(29).length()).isEqualTo(29);
    assertThat(in.atEnd()).isTrue();
    assertThatThrownBy(() -> in.peek().reset(first)).hasMessageContaining("another reader");
  }

  @Test
  void staysWhereItWasAfterAMistake() {
    BitReader in = BitView.of(new byte[9]).reader().skip(5);
    int[] untouched = {7, 7, 7};

    assertThrows(IndexOutOfBoundsException.class, () -> in.readBits(untouched, 23));
    assertThrows(IndexOutOfBoundsException.class, () -> in.readBits(new long[2], 60));
    assertThrows(IndexOutOfBoundsException.class, () -> in.readBytes(9));
    assertThrows(IndexOutOfBoundsException.class, () -> in.skip(-1));
    assertThrows(IndexOutOfBoundsException.class, () -> in.seek(73));
    assertThrows(IllegalArgumentException.class, () -> in.readBits(new int[1], 32));
    assertThrows(IllegalArgumentException.class, () -> in.readBits(9, ByteOrder.BIG_ENDIAN));
    assertThrows(IllegalArgumentException.class, () -> in.peekPadded(58));
    assertThat(in.position()).isEqualTo(5);
    assertThat(untouched).containsOnly(7);
  }
}
