package dev.bitcast.stream;

import static dev.bitcast.stream.FrameFilterTest.last;
import static dev.bitcast.stream.FrameFilterTest.more;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.testing.Corpus;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class PacedInputStreamTest {
  private long now;

  @Test
  void givesEachEpochAtItsTimeAndSkipsJumps() throws IOException {
    byte[] recording =
        join(
            more(1077, 100),
            last(1127, 86),
            more(1077, 101),
            last(1127, 87),
            last(1127, 89),
            last(1077, 9000),
            last(1077, 0),
            last(1077, 1));
    assertThat(readTimes(recording, 0)).containsExactly("28@0", "28@500", "42@1500", "14@2000");
  }

  @Test
  void doesNotBurstAfterTheReaderWasHeldUp() throws IOException {
    byte[] recording = join(last(1077, 1), last(1077, 2), last(1077, 3));
    assertThat(readTimes(recording, 30)).containsExactly("14@0", "14@30000", "14@30500");
  }

  @Test
  void changesNoByteOfAnyCapture() throws IOException {
    for (String name : List.of("f9p-nmea-ubx-mixed", "mixed-bad-crc", "icy-glo-day-rollover")) {
      try (InputStream paced = pace(Corpus.bytes(name))) {
        assertThat(paced.readAllBytes()).isEqualTo(Corpus.bytes(name));
      }
    }
  }

  @Test
  void needsNoTickerToGoByTheSystemsTime() throws IOException {
    byte[] recording = join(last(1077, 1), last(1077, 2));
    long start = System.nanoTime();
    try (InputStream paced = new PacedInputStream(new ByteArrayInputStream(recording), 50)) {
      assertThat(paced.readAllBytes()).isEqualTo(recording);
    }
    assertThat(System.nanoTime() - start).isGreaterThan(19_000_000);
  }

  private List<String> readTimes(byte[] recording, int holdUpSeconds) throws IOException {
    List<String> reads = new ArrayList<>();
    try (InputStream paced = pace(recording)) {
      for (int size; (size = paced.read(new byte[1000])) >= 0; ) {
        reads.add(size + "@" + now / 1_000_000);
        now += TimeUnit.SECONDS.toNanos(reads.size() == 1 ? holdUpSeconds : 0);
      }
    }
    return reads;
  }

  private InputStream pace(byte[] recording) {
    return new PacedInputStream(
        new ByteArrayInputStream(recording), 2, () -> now, nanos -> now += nanos);
  }

  private static byte[] join(RtcmFrame... frames) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (RtcmFrame frame : frames) {
      bytes.writeBytes(ByteBufUtil.getBytes(frame.content()));
      frame.release();
    }
    return bytes.toByteArray();
  }
}
