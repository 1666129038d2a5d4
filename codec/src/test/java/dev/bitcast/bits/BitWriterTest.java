package dev.bitcast.bits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ReadOnlyBufferException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BitWriterTest {
  private static final int CAPACITY = 60;

  @ParameterizedTest
  @EnumSource
  void anySequenceOfOperationsMatchesTheReference(BitOrder order) {
    List<FieldType> types = FieldType.all();
    for (int seed = 0; seed < 1500; seed++) {
      ByteBuf buffer =
          switch (seed % 4) {
            case 0 -> Unpooled.buffer(1, CAPACITY + 1);
            case 1 -> Unpooled.directBuffer(1, CAPACITY + 1);
            case 2 ->
                Unpooled.wrappedBuffer(new byte[7], new byte[CAPACITY])
                    .slice(0, CAPACITY + 1)
                    .clear();
            default -> Unpooled.wrappedBuffer(new byte[CAPACITY + 9], 3, CAPACITY + 1).clear();
          };
      Run run = new Run(BitWriter.to(buffer.writeByte(0x5A), order), new Random(seed));
      for (int step = 0; step < 40; step++) {
        run.step(types.get(run.random.nextInt(types.size())));
        assertEquals(run.position, run.out.position(), "seed " + seed);
      }
      run.out.flush();

      assertEquals(0x5A, buffer.readByte());
      assertArrayEquals(
          Arrays.copyOf(run.model.bytes(), (int) (run.length + 7) / 8),
          ByteBufUtil.getBytes(buffer),
          "seed " + seed);
      buffer.release();
    }
  }

  /** A writer beside what it should have done. */
  private static final class Run {
    final BitWriter out;
    final Random random;
    final Reference model;
    final Reference values;
    long position;
    long length;

    Run(BitWriter out, Random random) {
      this.out = out;
      this.random = random;
      this.model = new Reference(new byte[CAPACITY], 0, out.order());
      this.values = new Reference(new byte[32], 0, out.order());
    }

    void step(FieldType type) {
      random.nextBytes(values.bytes());
      switch (random.nextInt(24)) {
        case 0 -> seek(random.nextLong(length + 1));
        case 1, 2 -> seek(length);
        case 3, 4, 5 -> patch(random.nextLong(Math.max(0, length - 130), length + 1));
        case 6 -> flush();
        case 7 -> {
          values.set(0, 0, 8);
          write(0, (int) (-position & 7), out::align);
        }
        case 8, 9 -> {
          int from = random.nextInt(9);
          int bits = random.nextInt(200);
          write(
              from,
              bits,
              () -> out.writeView(BitView.of(values.bytes(), out.order()).slice(from, bits)));
        }
        case 10 -> {
          byte[] bytes = Arrays.copyOf(values.bytes(), random.nextInt(20));
          write(0, 8 * bytes.length, () -> out.writeBytes(bytes));
        }
        case 11 -> {
          out.clear();
          Arrays.fill(model.bytes(), (byte) 0);
          position = 0;
          length = 0;
        }
        default -> {
          values.set(0, type.bitsAt(values, 0), type.width());
          write(0, type.width(), () -> type.write().to(out, type.model().at(values, 0)));
        }
      }
    }

    void seek(long offset) {
      out.seek(offset);
      position = offset;
    }

    void patch(long offset) {
      int width = (int) Math.min(random.nextInt(65), length - offset);
      out.setBits(offset, values.get(0, width), width);
      model.set(offset, values.get(0, width), width);
    }

    void flush() {
      out.flush();
      boolean atEnd = position == length;
      length = (length + 7) / 8 * 8;
      position = atEnd ? length : position;
    }

    void write(int from, int bits, Runnable action) {
      if (position + bits > 8 * CAPACITY) {
        assertThrows(IndexOutOfBoundsException.class, action::run);
        return;
      }
      action.run();
      for (int i = 0; i < bits; i++) {
        model.set(position++, values.get(from + i, 1), 1);
      }
      length = Math.max(length, position);
    }
  }

  @ParameterizedTest
  @EnumSource
  void appendsLongStringsAtAnyAlignmentEvenFromItsOwnGrowingBuffer(BitOrder order) {
    byte[] bytes = new byte[20_011];
    new Random(1).nextBytes(bytes);
    for (int lead = 0; lead < 64; lead += 3) {
      ByteBuf buffer = Unpooled.directBuffer(bytes.length).writeBytes(bytes);
      int from = lead % 8;
      BitView source = BitView.of(buffer, order).slice(from, 8L * bytes.length - 11);
      BitWriter.to(buffer, order).writeBits(0, lead).writeView(source).writeBoolean(true).flush();
      Reference written =
          new Reference(ByteBufUtil.getBytes(buffer), 8L * bytes.length + lead, order);
      Reference expected = new Reference(bytes, from, order);
      buffer.release();

      for (long bit = 0; bit < source.length(); bit++) {
        assertEquals(expected.get(bit, 1), written.get(bit, 1));
      }
      assertEquals(1, written.get(source.length(), 1));
    }
  }

  @Test
  void copiesWithinAViewAsIfThroughACopy() {
    byte[] bytes = new byte[40];
    new Random(2).nextBytes(bytes);
    BitView view = BitView.of(bytes);
    byte[] before = view.getBytes(0, 30);
    view.writer().seek(5).writeView(view.sliceBytes(0, 30));

    assertArrayEquals(before, view.getBytes(5, 30));
  }

  @Test
  void countsBytesWrittenToTheBufferAfterAFlush() {
    ByteBuf buffer = Unpooled.buffer();
    BitWriter out = BitWriter.to(buffer).writeBits(1, 4).flush();
    buffer.writeByte(0xAB);

    assertThat(out.writeBits(15, 4).position()).isEqualTo(20);
    out.flush();
    assertThat(ByteBufUtil.hexDump(buffer)).isEqualTo("10abf0");
  }

  @Test
  void namesAMistakeAndChangesNothing() {
    ByteBuf buffer = Unpooled.buffer(0, 2);
    BitWriter out = BitWriter.to(buffer).writeBits(5, 3);

    assertThatThrownBy(() -> out.writeSignedBits(8, 4))
        .hasMessage("8 does not fit width 4 at offset 3: the limits are -8 to 7");
    assertThatThrownBy(() -> out.writeBits(0, 14))
        .hasMessage("width 14 at offset 3 is outside the limit of 16 bits");
    assertThrows(IllegalArgumentException.class, () -> out.writeBits(0, 65));
    assertThrows(IllegalArgumentException.class, () -> out.writeBits(-1, 8));
    assertThrows(
        IllegalArgumentException.class,
        () -> out.writeView(BitView.of(new byte[1], BitOrder.LSB_FIRST)));
    assertThrows(IndexOutOfBoundsException.class, () -> out.setBits(2, 0, 2));
    assertThrows(IndexOutOfBoundsException.class, () -> out.seek(4));
    assertThrows(ReadOnlyBufferException.class, () -> BitWriter.to(buffer.asReadOnly()));
    out.flush();
    assertThat(ByteBufUtil.hexDump(buffer)).isEqualTo("a0");
  }
}
