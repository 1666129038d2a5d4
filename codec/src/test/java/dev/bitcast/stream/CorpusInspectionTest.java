package dev.bitcast.stream;

import static dev.bitcast.stream.InspectedBase.inspect;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Corpus;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CorpusInspectionTest {
  /** The faults that the captures really have. All the others are healthy. */
  private static final Map<String, String> FAULTS =
      Map.ofEntries(
          Map.entry("alloy-chunked-body", "CHUNK_SIZES"),
          Map.entry("allystar-mixed", "NO_POSITION"),
          Map.entry("f9p-ubx-mixed", "MIXED_STATION_IDS LEGACY_AND_MSM FLIPPED_DOPPLER"),
          Map.entry("f9p-nmea-ubx-mixed", "LOST_LOCK OFF_SECOND FLIPPED_DOPPLER"),
          Map.entry("f9t-msm7", "OFF_SECOND FLIPPED_DOPPLER"),
          Map.entry("gmsd-msm7-2012", "NO_POSITION OUT_OF_STEP"),
          Map.entry("icy-msm4-sbas", "OUT_OF_STEP NO_GLONASS_BIASES"),
          Map.entry("legacy-msm-switch", "MIXED_STATION_IDS LEGACY_AND_MSM"),
          Map.entry("msm3", "NO_RANGES"),
          Map.entry("novatel-legacy-2009", "NO_GLONASS_BIASES"),
          Map.entry("ntrip2-chunked-eph", "CHUNK_SIZES"),
          Map.entry("reach-l1", "LEGACY_AND_MSM OFF_SECOND"),
          Map.entry("rome-base", "NO_POSITION GAPS NO_GLONASS_BIASES"),
          Map.entry("rome-rover", "NO_POSITION GAPS MISSING_CONSTELLATION"),
          Map.entry("rtkbase-msm5-msm7", "LEGACY_AND_MSM"),
          Map.entry("synthetic/node-ntrip", "INVALID_POSITION"),
          Map.entry("synthetic/rtcm-rs", "INVALID_POSITION NO_RANGES"));

  private static List<String> kinds(ByteBuf bytes) {
    return inspect(bytes).findings().stream().map(finding -> finding.kind().name()).toList();
  }

  @Test
  void eachCaptureHasItsKnownFaultsAndNoOthers() {
    assertThat(Corpus.names())
        .allSatisfy(
            name ->
                assertThat(String.join(" ", kinds(Unpooled.wrappedBuffer(Corpus.bytes(name)))))
                    .as(name)
                    .isEqualTo(FAULTS.getOrDefault(name, "")));
  }

  @Test
  void cuttingACaptureAnywhereRaisesNothingNew() {
    Random random = new Random(8);
    for (String name : Corpus.names().stream().filter(each -> !each.contains("/")).toList()) {
      byte[] whole = Corpus.bytes(name);
      for (int cut = 0; cut < 12; cut++) {
        int from = random.nextInt(whole.length);
        int length = Math.min(whole.length - from, 500 << random.nextInt(8));

        assertThat(kinds(Unpooled.wrappedBuffer(whole, from, length)))
            .as("%s from %s for %s bytes", name, from, length)
            .isSubsetOf(("NOT_RTCM3 " + FAULTS.getOrDefault(name, "")).split(" "));
      }
    }
  }

  @Test
  void countsTheOneFrameThatWasSpoiltAmongUbx() {
    assertThat(Stream.of("mixed-bad-crc", "f9t-msm7", "f9p-nmea-ubx-mixed"))
        .map(name -> inspect(Unpooled.wrappedBuffer(Corpus.bytes(name))).crcFailures())
        .containsExactly(1L, 0L, 0L);
  }
}
