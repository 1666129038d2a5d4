package dev.bitcast.bits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.IllegalReferenceCountException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BitViewTest {
  @Test
  void theOrdersAreAsDocumented() {
    byte[] bytes = {0x12, 0x34};

    assertThat(BitView.of(bytes).getBits(0, 12)).isEqualTo(0x123);
    assertThat(BitView.of(bytes, BitOrder.LSB_FIRST).getBits(0, 12)).isEqualTo(0x412);
  }

  @ParameterizedTest
  @EnumSource
  void readsEveryTypeAtEveryOffset(MemoryKind kind) {
    List<FieldType> types = FieldType.all();
    kind.forEachSample(
        sample -> {
          BitView view = sample.view();
          BitReader in = view.reader();
          for (FieldType type : types) {
            for (long at = 0; at + type.width() <= view.length(); at++) {
              long expected = type.model().at(sample.reference(), at);
              assertEquals(expected, type.get().at(view, at), type::toString);
              assertEquals(expected, type.read().applyAsLong(in.seek(at).peek()), type::toString);
              assertEquals(expected, type.read().applyAsLong(in), type::toString);
              assertEquals(at + type.width(), in.position());
            }
            long past = Math.max(0, view.length() - type.width() + 1);
            assertThrows(IndexOutOfBoundsException.class, () -> type.get().at(view, past));
            if (type.width() > 0) {
              in.seek(past);
              assertThrows(IndexOutOfBoundsException.class, () -> type.read().applyAsLong(in));
              assertEquals(past, in.position());
            }
          }
        });
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "READ_ONLY.*")
  void writesEveryTypeAtEveryOffsetAndNothingElse(MemoryKind kind) {
    List<FieldType> types = FieldType.all();
    kind.forEachSample(
        sample -> {
          BitView view = sample.view();
          BitWriter out = view.writer();
          Reference values = new Reference(new byte[8], 0, view.order());
          for (FieldType type : types) {
            for (long at = 0; at + type.width() <= view.length(); at++) {
              sample.random().nextBytes(values.bytes());
              if (sample.random().nextBoolean()) {
                type.set().at(view, at, type.model().at(values, 0));
              } else {
                type.write().to(out.seek(at), type.model().at(values, 0));
                assertEquals(at + type.width(), out.position());
              }
              sample.reference().set(at, type.bitsAt(values, 0), type.width());
              for (long from = 0; from < view.length(); from += 64) {
                int width = (int) Math.min(64, view.length() - from);
                assertEquals(
                    sample.reference().get(from, width), view.getBits(from, width), type::toString);
              }
            }
            long past = Math.max(0, view.length() - type.width() + 1);
            assertThrows(IndexOutOfBoundsException.class, () -> type.set().at(view, past, 0));
            assertThrows(IndexOutOfBoundsException.class, () -> type.write().to(out.seek(past), 0));
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void movesRunsOfBytesAndCopies(MemoryKind kind) {
    kind.forEachSample(
        sample -> {
          BitView view = sample.view();
          for (long at = 0; at <= view.length(); at++) {
            byte[] bytes = new byte[(int) (view.length() - at) / 8];
            if (kind.writable()) {
              sample.random().nextBytes(bytes);
              view.setBytes(at, bytes);
            }
            for (int i = 0; i < bytes.length; i++) {
              if (kind.writable()) {
                sample.reference().set(at + 8L * i, bytes[i], 8);
              }
              bytes[i] = (byte) sample.reference().get(at + 8L * i, 8);
            }
            assertArrayEquals(bytes, view.getBytes(at, bytes.length));
            assertArrayEquals(bytes, view.reader().seek(at).readBytes(bytes.length));
            BitView copy = view.slice(at, view.length() - at).copy();
            assertEquals(view.length() - at, copy.length());
            for (long bit = 0; bit < copy.length(); bit++) {
              assertEquals(sample.reference().get(at + bit, 1), copy.getBits(bit, 1));
              copy.setBoolean(bit, true);
            }
          }
        });
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "READ_ONLY.*")
  void leavesReadOnlyMemoryAlone(MemoryKind kind) {
    kind.forEachSample(
        sample -> {
          if (sample.view().length() > 0) {
            assertThrows(ReadOnlyBufferException.class, () -> sample.view().setBits(0, 1, 1));
          }
        });
  }

  @Test
  void refusesWhatDoesNotFitAndSaysWhy() {
    byte[] bytes = new byte[10];
    BitView view = BitView.of(bytes).sliceBytes(1, 9);

    assertThatThrownBy(() -> view.setBits(3, 16, 4))
        .hasMessage("16 does not fit width 4 at offset 3: the limits are 0 to 15");
    assertThatThrownBy(() -> view.getBits(70, 3))
        .hasMessage("width 3 at offset 70 is outside the limit of 72 bits");
    assertThatThrownBy(() -> view.getBits(1, 65))
        .hasMessage("width 65 at offset 1 is outside the limits 0 to 64");
    assertThrows(IllegalArgumentException.class, () -> view.getBits(0, -1));
    assertThrows(
        IllegalArgumentException.class, () -> view.setBits(0, 1, 12, ByteOrder.BIG_ENDIAN));
    assertThrows(IllegalArgumentException.class, () -> view.setSignedBits(0, -1, 0));
    assertThrows(IndexOutOfBoundsException.class, () -> view.getBits(-1, 1));
    assertThrows(IndexOutOfBoundsException.class, () -> view.getBits(Long.MAX_VALUE, 8));
    assertThrows(IndexOutOfBoundsException.class, () -> view.slice(1, Long.MAX_VALUE));
    assertThrows(IndexOutOfBoundsException.class, () -> view.getBytes(0, Integer.MAX_VALUE));
    for (int width : IntStream.range(1, 64).toArray()) {
      long half = 1L << (width - 1);
      assertThrows(IllegalArgumentException.class, () -> view.setBits(0, 2 * half, width));
      assertThrows(IllegalArgumentException.class, () -> view.setBits(0, -1, width));
      assertThrows(IllegalArgumentException.class, () -> view.setSignedBits(0, half, width));
      assertThrows(IllegalArgumentException.class, () -> view.setSignedBits(0, -half - 1, width));
      assertThrows(IllegalArgumentException.class, () -> view.setSignMagnitude(0, half, width));
      assertThrows(IllegalArgumentException.class, () -> view.setSignMagnitude(0, -half, width));
    }
    assertThat(bytes).containsOnly(0);
  }

  @Test
  void keepsNanPayloads() {
    BitView view = BitView.of(new byte[13]);
    view.setFloat(3, Float.intBitsToFloat(0x7F801234));
    view.setDouble(35, Double.longBitsToDouble(0xFFF0000000001234L));

    assertEquals(0x7F801234, Float.floatToRawIntBits(view.getFloat(3)));
    assertEquals(0xFFF0000000001234L, Double.doubleToRawLongBits(view.getDouble(35)));
  }

  @Test
  void followsABufferThatGrowsAndRefusesOneThatIsReleased() {
    ByteBuf buffer = Unpooled.directBuffer(8).writeLong(42);
    BitView view = BitView.of(buffer);
    buffer.writeZero(100_000).setLong(0, 43);
    assertEquals(43, view.getLong(0));
    buffer.release();

    assertThrows(IllegalReferenceCountException.class, () -> view.getLong(0));
    assertThrows(IllegalReferenceCountException.class, view::reader);
  }

  @ParameterizedTest
  @EnumSource
  void reachesPastTwoToThe32BitsOfAMappedFile(BitOrder order, @TempDir Path folder)
      throws IOException {
    int size = 600_000_000;
    try (FileChannel file =
        FileChannel.open(
            folder.resolve("sparse"),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.SPARSE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE)) {
      MappedByteBuffer mapped = file.map(FileChannel.MapMode.READ_WRITE, 0, size);
      BitView view = BitView.of(mapped, order);
      for (long at : new long[] {(1L << 31) - 13, (1L << 32) - 13, 8L * size - 61}) {
        view.setBits(at, 0x1234_5678_9ABC_DEF1L, 61);
        byte[] around = new byte[8];
        mapped.get((int) (at / 8), around);

        assertEquals(0x1234_5678_9ABC_DEF1L, new Reference(around, at % 8, order).get(0, 61));
        assertEquals(
            0x1234_5678_9ABC_DEF1L,
            BitView.of(mapped.asReadOnlyBuffer(), order).reader().seek(at).readBits(61));
      }
    }
  }
}
