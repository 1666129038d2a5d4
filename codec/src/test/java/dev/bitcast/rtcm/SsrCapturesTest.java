package dev.bitcast.rtcm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Corpus;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** What a user must know to apply corrections, as real streams show it. */
class SsrCapturesTest {
  private static <M> List<M> messages(String capture, int type, Class<M> kind) {
    return Corpus.frames(capture).stream()
        .map(frame -> Unpooled.wrappedBuffer(frame, 3, frame.length - 6))
        .filter(payload -> payload.getUnsignedShort(0) >> 4 == type)
        .map(payload -> kind.cast(RtcmMessage.decode(payload)))
        .toList();
  }

  private static SsrOrbitAndClock first(int type) {
    return messages("ssr-phase-bias", type, SsrOrbitAndClock.class).get(0);
  }

  @Test
  void epochsAreInEachConstellationsOwnTime() {
    int gps = first(1060).epochTime();

    assertThat(first(1261).epochTime()).isEqualTo(gps - 14);
    assertThat(first(1066).epochTime()).isEqualTo((gps - 18 + 3 * 3600) % 86_400);
  }

  @Test
  void aGpsCorrectionNamesItsEphemerisByItsIssueOfData() {
    List<String> broadcast =
        messages("rome-eph-ssr", 1019, GpsEphemeris.class).stream()
            .map(ephemeris -> ephemeris.satelliteId() + "/" + ephemeris.iod())
            .toList();

    List<SsrOrbit> corrections = messages("rome-eph-ssr", 1057, SsrOrbit.class);
    Predicate<SsrOrbit.Satellite> applies = row -> broadcast.contains(row.id() + "/" + row.iod());

    assertThat(corrections.get(0).satellites()).filteredOn(applies).hasSizeGreaterThan(5);
    // The provider moves on to new ephemerides, which the capture lacks.
    assertThat(corrections.get(1000).satellites()).isNotEmpty().noneMatch(applies);
  }

  @Test
  void aBeidouCorrectionNamesItsEphemerisByItsHour() {
    int hour = first(1261).epochTime() / 3600;

    assertThat(first(1261).satellites())
        .map(row -> row.iod())
        .isNotEmpty()
        .isSubsetOf(hour * 3600 / 720 % 240, (hour - 1) * 3600 / 720 % 240);
  }
}
