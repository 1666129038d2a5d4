package dev.bitcast.frame;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChecksumTest {
  @Test
  void givesKnownValues() {
    assertEquals(0xC8F0, of(Checksum.fletcher(255), "abcde"));
    assertEquals(0x0627, of(Checksum.fletcher(255), "abcdefgh"));
    // The poll for UBX-MON-VER is B5 62 0A 04 00 00 0E 34.
    assertEquals(0x340E, of(Checksum.fletcher(256), "\n\4\0\0"));
    assertEquals(0xDD, of(Checksum.sum(8), "123456789"));
    assertEquals(0x1DD, of(Checksum.sum(16), "123456789"));
    assertEquals(0xFE22, of(Checksum.invertedSum(16), "123456789"));
    assertEquals(0x23, of(Checksum.negatedSum(8), "123456789"));
    assertEquals(0x31, of(Checksum.xor(), "123456789"));
  }

  @Test
  void aRunningChecksumAgreesOnOverlappingSpansInAnyOrder() {
    Random random = new Random(2);
    byte[] bytes = new byte[3000];
    random.nextBytes(bytes);
    List<Checksum> all =
        new ArrayList<>(
            List.of(
                Checksum.fletcher(255),
                Checksum.fletcher(256),
                Checksum.negatedSum(12),
                Checksum.xor()));
    for (int round = 0; round < 256; round++) {
      int width = 1 + round / 4;
      long[] p = random.longs(3).map(value -> value >>> -width).toArray();
      all.add(Checksum.of(Crc.of(width, p[0] | 1, p[1], round % 2 == 0, round % 4 < 2, p[2])));
    }
    for (Checksum each : all) {
      RollingChecksum checksum = (RollingChecksum) each;
      RunningChecksum running = new RunningChecksum(checksum);
      ByteBuf buffer = Unpooled.wrappedBuffer(bytes);
      for (int at = 0; at < 2400; at += random.nextInt(60)) {
        int from = at + random.nextInt(100);
        int length = random.nextInt(2 + at / 8);
        long first = checksum.step(checksum.initial(), at);
        assertEquals(
            checksum.update(first, buffer, from, length),
            running.at(at).update(first, buffer.readerIndex(at), from, length));
      }
    }
  }

  private static long of(Checksum checksum, String text) {
    return checksum.compute(Unpooled.copiedBuffer("-" + text, US_ASCII), 1, text.length());
  }
}
