package dev.bitcast.io;

import static dev.bitcast.bits.BitOrder.MSB_FIRST;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.frame.Checksum;
import dev.bitcast.frame.FrameCheck;
import dev.bitcast.frame.FrameFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FrameReaderTest {
  @Test
  void anInputWithoutFramesSaysHowManyFailedTheirCheck() throws IOException {
    FrameFormat format =
        FrameFormat.builder()
            .sync(0xA5, 8, MSB_FIRST)
            .fixedPayload(1)
            .check(FrameCheck.of(Checksum.xor(), 8, MSB_FIRST))
            .build();
    // The sender leaves the sync byte out of its checksum.
    byte[] sent = {(byte) 0xA5, 1, 1, (byte) 0xA5, 2, 2};

    try (FrameReader reader = FrameReader.open(new ByteArrayInputStream(sent), format)) {
      assertThatThrownBy(() -> reader.frames().forEach(frame -> {}))
          .hasMessageContaining("has no frames of this format (2 failed a check;");
    }
  }
}
