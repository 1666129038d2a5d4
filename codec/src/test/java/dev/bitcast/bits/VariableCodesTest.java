package dev.bitcast.bits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VariableCodesTest {
  private static String hex(Consumer<BitWriter> writes) {
    ByteBuf buffer = Unpooled.buffer();
    BitWriter out = BitWriter.to(buffer);
    writes.accept(out);
    out.flush();
    return ByteBufUtil.hexDump(buffer);
  }

  private static BitReader reader(String hex) {
    return BitView.of(HexFormat.of().parseHex(hex)).reader();
  }

  @Test
  void expGolombCodesAreThoseOfH264() {
    // 1, 010, 011, 00100, 0001000
    assertThat(hex(out -> LongStream.of(0, 1, 2, 3, 7).forEach(out::writeExpGolomb)))
        .isEqualTo("a64100");
    assertThat(hex(out -> LongStream.of(0, 1, -1, 2, 4).forEach(out::writeSignedExpGolomb)))
        .isEqualTo("a64100");
    BitReader in = reader("a64100");
    assertThat(LongStream.generate(in::readSignedExpGolomb).limit(5).toArray())
        .containsExactly(0, 1, -1, 2, 4);
  }

  @Test
  void varintsAreThoseOfProtobuf() {
    assertThat(hex(out -> out.writeVarint(150).writeVarint(0).writeSignedVarint(-2)))
        .isEqualTo("96010003");
    assertThat(hex(out -> out.writeVarint(-2))).isEqualTo("feffffffffffffffff01");
    assertThat(reader("ac02").readVarint()).isEqualTo(300);
    assertThat(reader("ffffffff0f").readSignedVarint()).isEqualTo(Integer.MIN_VALUE);
  }

  @ParameterizedTest
  @EnumSource(BitOrder.class)
  void theWidestValuesSurviveAtAnyOffset(BitOrder order) {
    for (long value : new long[] {Long.MAX_VALUE, Long.MIN_VALUE + 1, -2, 1L << 32}) {
      ByteBuf buffer = Unpooled.buffer();
      BitWriter.to(buffer, order)
          .writeBits(0, 3)
          .writeExpGolomb(value)
          .writeSignedExpGolomb(value)
          .writeVarint(value)
          .writeSignedVarint(value)
          .flush();
      BitReader in = BitView.of(buffer, order).reader().skip(3);
      assertThat(
              new long[] {
                in.readExpGolomb(), in.readSignedExpGolomb(), in.readVarint(), in.readSignedVarint()
              })
          .containsOnly(value);
    }
  }

  @Test
  void aCodeThatFailsMovesNothing() {
    BitReader cut = reader("0001");
    BitReader endless = reader("ff".repeat(12));
    BitWriter full = BitView.of(new byte[1]).writer();

    assertThatThrownBy(cut::readExpGolomb).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(endless::readVarint).hasMessageContaining("more than 64 bits");
    assertThatThrownBy(reader("00".repeat(20))::readExpGolomb)
        .hasMessageContaining("more than 64 bits");
    assertThatThrownBy(() -> full.writeVarint(300)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> full.writeExpGolomb(300))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> full.writeSignedExpGolomb(Long.MIN_VALUE))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(List.of(cut.position(), endless.position(), full.position())).containsOnly(0L);
  }
}
