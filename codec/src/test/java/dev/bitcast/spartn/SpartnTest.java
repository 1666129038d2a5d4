package dev.bitcast.spartn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.frame.Frame;
import dev.bitcast.io.FrameReader;
import dev.bitcast.testing.Needs;
import io.netty.buffer.ByteBufUtil;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
  void countsAndRewritesRealFrames(String name, int frames, int encrypted, long noise)
      throws IOException {
    Path file = Needs.shared("formats/spartn/" + name + ".spartn");
    List<TransportFrame> read = new ArrayList<>();
    try (FrameReader in = FrameReader.open(file, SpartnFraming.FORMAT)) {
      for (Frame frame : in.frames()) {
        TransportFrame message = (TransportFrame) SpartnMessage.decode(frame.payload());
        read.add(message);
        assertThat(SpartnMessage.fromValues(message.toMap()).toFrameBytes())
            .isEqualTo(ByteBufUtil.getBytes(frame.content()));
      }
      assertThat(in.skippedBytes()).isEqualTo(noise);
    }
    assertThat(read).hasSize(frames).filteredOn(TransportFrame::encrypted).hasSize(encrypted);
  }
}
