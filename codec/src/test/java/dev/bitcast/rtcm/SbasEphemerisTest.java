package dev.bitcast.rtcm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageKind;
import dev.bitcast.testing.Corpus;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SbasEphemerisTest {
  @Test
  void realSatellitesStandOverTheEquator() {
    List<SbasEphemeris> all =
        Corpus.frames("ntrip2-dechunked-eph").stream()
            .map(frame -> RtcmMessage.decode(Unpooled.wrappedBuffer(frame, 3, frame.length - 6)))
            .filter(message -> message.type() == 1043)
            .map(SbasEphemeris.class::cast)
            .toList();

    assertThat(all).hasSize(30);
    Map<Integer, Long> longitudes = new TreeMap<>();
    for (SbasEphemeris each : all) {
      assertThat(Math.hypot(Math.hypot(each.positionX(), each.positionY()), each.positionZ()))
          .isCloseTo(42_164_000, within(60_000.0));
      assertThat(each.toc()).isLessThan(86_400);
      assertThat(each.toString()).doesNotContain("fillBits", "trailingBytes");
      longitudes.put(
          each.satelliteId() + 120,
          Math.round(Math.toDegrees(Math.atan2(each.positionY(), each.positionX()))));
    }
    // The published slots of GAGAN's GSAT-8 and GSAT-10.
    assertThat(longitudes).containsEntry(127, 55L).containsEntry(128, 83L);
  }

  @Test
  void theTableKnowsItFromItsLayout() {
    assertThat(MessageInfo.of(1043).name()).isEqualTo("SBAS ephemeris");
    assertThat(MessageInfo.of(1043).kind()).isEqualTo(MessageKind.EPHEMERIS);
    assertThat(MessageInfo.of(1043).constellation()).isEqualTo(Constellation.SBAS);
  }
}
