package dev.bitcast.bits;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StringFormatTest {
  @Test
  void laysOutEachForm() {
    assertThat(hex("hi", StringFormat.fixed(4, US_ASCII))).isEqualTo("68690000");
    assertThat(hex("hi", StringFormat.terminated(UTF_16LE))).isEqualTo("680069000000");
    assertThat(hex("é", StringFormat.prefixed(4, UTF_8))).isEqualTo("2c3a90");
    assertThat(hex("aé", StringFormat.truncated(2, UTF_8))).isEqualTo("6100");
    assertThat(hex("a😀", StringFormat.truncated(5, UTF_16LE))).isEqualTo("6100000000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "ISO-8859-1", "ISO-2022-JP"})
  void randomTextReadsBackAtAnyOffset(String name) {
    Charset charset = Charset.forName(name);
    int[] alphabet =
        "az éĀ日本😀"
            .codePoints()
            .filter(c -> charset.newEncoder().canEncode(Character.toString(c)))
            .toArray();
    Random random = new Random(3);
    for (int round = 0; round < 400; round++) {
      int[] points =
          random.ints(random.nextInt(9), 0, alphabet.length).map(i -> alphabet[i]).toArray();
      String text = new String(points, 0, points.length);
      int size = random.nextInt(20);
      int kept = points.length;
      while (new String(points, 0, kept).getBytes(charset).length > size) {
        kept--;
      }
      BitView view =
          BitView.of(new byte[250], round % 2 == 0 ? BitOrder.MSB_FIRST : BitOrder.LSB_FIRST);
      BitWriter out = view.writer().seek(round % 9);
      BitReader in = view.reader().seek(round % 9);
      for (StringFormat format :
          List.of(
              StringFormat.fixed(65, charset),
              StringFormat.terminated(charset),
              StringFormat.prefixed(7, charset))) {
        out.writeString(text, format);
        assertEquals(text, in.readString(format));
      }
      out.writeString(text, StringFormat.truncated(size, charset));
      assertEquals(new String(points, 0, kept), in.readString(StringFormat.fixed(size, charset)));
      assertEquals(out.position(), in.position());
    }
  }

  @Test
  void refusesTextThatWouldNotReadBack() {
    byte[] bytes = new byte[4];
    BitWriter out = BitView.of(bytes).writer();

    assertThatThrownBy(() -> out.writeString("abc", StringFormat.fixed(2, UTF_8)))
        .hasMessageContaining("limit of 2 bytes");
    assertThatThrownBy(() -> out.writeString("é", StringFormat.fixed(2, US_ASCII)))
        .hasMessageContaining("US-ASCII lacks");
    assertThatThrownBy(() -> out.writeString("a\0b", StringFormat.terminated(UTF_8)))
        .hasMessageContaining("NUL");
    assertThrows(
        IllegalArgumentException.class,
        () -> out.writeString("ab", StringFormat.prefixed(1, UTF_8)));
    assertThrows(
        IndexOutOfBoundsException.class,
        () -> out.writeString("abcd", StringFormat.prefixed(8, UTF_8)));
    assertThat(out.position()).isZero();
    assertThat(bytes).containsOnly(0);
  }

  @Test
  void refusesBadInputWithoutMoving() {
    BitReader in = BitView.of(new byte[] {-1, -1, -1, -1, 1}).reader();

    assertThatThrownBy(() -> in.readString(StringFormat.fixed(2, UTF_8)))
        .hasMessageContaining("not valid UTF-8");
    assertThrows(
        IndexOutOfBoundsException.class, () -> in.readString(StringFormat.terminated(UTF_8)));
    assertThrows(
        IndexOutOfBoundsException.class, () -> in.readString(StringFormat.prefixed(32, UTF_8)));
    assertThat(in.position()).isZero();
  }

  private static String hex(String text, StringFormat format) {
    ByteBuf buffer = Unpooled.buffer();
    BitWriter.to(buffer).writeString(text, format).flush();
    return ByteBufUtil.hexDump(buffer);
  }
}
