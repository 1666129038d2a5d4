package dev.bitcast.frame;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrcTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "CRC-3/GSM, 3, 3, 0, false, false, 7, 4",
    "CRC-5/USB, 5, 05, 1F, true, true, 1F, 19",
    "CRC-8/SMBUS, 8, 07, 0, false, false, 0, F4",
    "CRC-12/UMTS, 12, 80F, 0, false, true, 0, DAF",
    "CRC-16/IBM-3740, 16, 1021, FFFF, false, false, 0, 29B1",
    "CRC-16/MODBUS, 16, 8005, FFFF, true, true, 0, 4B37",
    "CRC-16/RIELLO, 16, 1021, B2AA, true, true, 0, 63D0",
    "CRC-24Q, 24, 864CFB, 0, false, false, 0, CDE703",
    "CRC-32/BZIP2, 32, 04C11DB7, FFFFFFFF, false, false, FFFFFFFF, FC891918",
    "CRC-40/GSM, 40, 0004820009, 0, false, false, FFFFFFFFFF, D4164FC646",
    "CRC-64/XZ, 64, 42F0E1EBA9EA3693, FFFFFFFFFFFFFFFF, true, true, FFFFFFFFFFFFFFFF, 995DC9BBDF1939FA"
  })
  void givesThePublishedCheckValue(
      String name,
      int width,
      String polynomial,
      String init,
      boolean reflectIn,
      boolean reflectOut,
      String xorOut,
      String check) {
    Crc crc = Crc.of(width, hex(polynomial), hex(init), reflectIn, reflectOut, hex(xorOut));

    assertEquals(
        hex(check),
        crc.compute(Unpooled.wrappedBuffer("123456789".getBytes(US_ASCII)), 0, 9),
        name);
  }

  @Test
  void agreesWithJavaUtilZip() {
    agree(new CRC32(), 0x04C11DB7);
    agree(new CRC32C(), 0x1EDC6F41);
  }

  private static void agree(Checksum peer, int polynomial) {
    Crc crc = Crc.of(32, polynomial, 0xFFFFFFFFL, true, true, 0xFFFFFFFFL);
    byte[] bytes = new byte[5000];
    new Random(1).nextBytes(bytes);
    ByteBuf direct = Unpooled.directBuffer().writeBytes(bytes);
    for (int length = 0; length < 4990; length += 1 + length / 40) {
      peer.reset();
      peer.update(bytes, 3, length);
      assertEquals(peer.getValue(), crc.compute(direct, 3, length));
      assertEquals(
          peer.getValue(), crc.compute(Unpooled.wrappedBuffer(bytes).slice(1, 4999), 2, length));
    }
    direct.release();
  }

  @Test
  void refusesAPolynomialWithItsHighestTerm() {
    assertThatThrownBy(() -> Crc.of(24, 0x1864CFB, 0, false, false, 0))
        .hasMessageContaining("without its highest term");
  }

  private static long hex(String digits) {
    return Long.parseUnsignedLong(digits, 16);
  }
}
