package dev.bitcast.spartn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.frame.Frame;
import dev.bitcast.io.FrameReader;
import dev.bitcast.testing.Needs;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpartnTest {
  /** The counts are pyspartn's. */
  @ParameterizedTest
  @CsvSource({
    "pp-mqtt-2024, 1376, 1376, 0",
    "pp-lband-d9s, 713, 713, 32501",
    "pp-ntrip-plain, 10, 0, 0",
    "pp-flex-hpac-plain, 21, 0, 0"
  })
  void countsAndRewritesRealFrames(String name, long frames, long encrypted, long noise)
      throws IOException {
    Path file = Needs.shared("formats/spartn/" + name + ".spartn");
    SpartnCounts counts = new SpartnCounts();
    counts.add(Unpooled.wrappedBuffer(Files.readAllBytes(file)));
    counts.finish();
    assertThat(counts.rows().stream().mapToLong(SpartnCounts.Row::frames).sum()).isEqualTo(frames);
    assertThat(counts.rows().stream().mapToLong(SpartnCounts.Row::encrypted).sum())
        .isEqualTo(encrypted);
    assertThat(counts.skippedBytes()).isEqualTo(noise);
    try (FrameReader in = FrameReader.open(file, SpartnFraming.FORMAT)) {
      for (Frame frame : in.frames()) {
        SpartnMessage copy =
            SpartnMessage.fromValues(SpartnMessage.decode(frame.payload()).toMap());
        assertThat(copy.toFrameBytes()).isEqualTo(ByteBufUtil.getBytes(frame.content()));
      }
    }
  }
}
