package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.Vectors.assertEncodesTo;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.Constellation;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which layout a number with several is read in. The widths are those of BNC and RTKLIB. */
class DraftLayoutsTest {
  private static Payload start(int type) {
    return Payload.of(type).put(type == 1266 ? 17 : 20, 86_399).put(4, 2).put(1, 0);
  }

  private static Payload withSolution(Payload payload) {
    return payload.put(4, 11).put(16, 40_000).put(4, 9);
  }

  private static Payload withOrbit(Payload payload) {
    return payload.put(22, -12_345).put(20, 2, 3).put(21, 4).put(19, 5, -1);
  }

  private static Payload withClock(Payload payload) {
    return payload.put(22, 6).put(21, 7).put(27, -1);
  }

  /** Fills up the last byte and adds others. */
  private static Payload followedBy(Payload payload, long... bytes) {
    Payload longer = new Payload();
    for (byte each : payload.bytes()) {
      longer.put(8, each);
    }
    return longer.put(8, bytes);
  }

  private static Payload beidou(int type, int iodWidth) {
    Payload payload = withSolution(start(type).put(1, 0)).put(6, 2);
    for (int id = 1; id <= 2; id++) {
      withOrbit(payload.put(6, id).put(10, 300).put(iodWidth, 201));
      if (type == 1261) {
        withClock(payload);
      }
    }
    return payload;
  }

  private static Payload qzss(int type, int countWidth) {
    Payload payload = start(type);
    if (type == 1246 || type == 1249) {
      payload.put(1, 0);
    }
    withSolution(payload).put(countWidth, 1).put(4, 3);
    return switch (type) {
      case 1246 -> withOrbit(payload.put(8, 101));
      case 1247 -> withClock(payload);
      case 1248 -> payload.put(5, 1, 2).put(14, -1);
      case 1249 -> withClock(withOrbit(payload.put(8, 101)));
      case 1250 -> payload.put(6, 43);
      default -> payload.put(22, -1);
    };
  }

  private static List<Object> qzssFormAndId(Payload payload) {
    RtcmMessage message = payload.decode(RtcmMessage.class);
    if (message instanceof SsrOrbit orbit) {
      return List.of(orbit.wideCount(), orbit.satellites().get(0).id());
    }
    if (message instanceof SsrClock clock) {
      return List.of(clock.wideCount(), clock.satellites().get(0).id());
    }
    if (message instanceof SsrCodeBiases biases) {
      return List.of(biases.wideCount(), biases.satellites().get(0).id());
    }
    if (message instanceof SsrOrbitAndClock both) {
      return List.of(both.wideCount(), both.satellites().get(0).id());
    }
    if (message instanceof SsrAccuracy accuracy) {
      return List.of(accuracy.wideCount(), accuracy.satellites().get(0).id());
    }
    SsrHighRateClock clock = payload.decode(SsrHighRateClock.class);
    return List.of(clock.wideCount(), clock.satellites().get(0).id());
  }

  private static Payload phaseBiases(int type, int countWidth, int idWidth, boolean deviation) {
    Payload payload =
        withSolution(start(type))
            .put(1, 1, 0)
            .put(countWidth, 1)
            .put(idWidth, 3)
            .put(5, 2)
            .put(9, 128)
            .put(8, -64);
    for (int signal = 1; signal <= 2; signal++) {
      payload.put(5, signal).put(1, 1).put(2, 2).put(4, 13).put(20, -4321);
      if (deviation) {
        payload.put(17, 70_001);
      }
    }
    return payload;
  }

  @ParameterizedTest
  @CsvSource({"8, 0", "8, 1", "8, 9", "24, 0", "24, 3"})
  void beidouOrbitsHaveAShortOrALongIssueOfData(int iodWidth, int zeros) {
    SsrOrbit orbit = followedBy(beidou(1258, iodWidth), new long[zeros]).decode(SsrOrbit.class);
    SsrOrbitAndClock both =
        followedBy(beidou(1261, iodWidth), new long[zeros]).decode(SsrOrbitAndClock.class);

    assertThat(List.of(orbit.longIod(), both.longIod())).containsOnly(iodWidth == 24);
    assertThat(orbit.satellites()).map(SsrOrbit.Satellite::iod).containsExactly(201, 201);
    assertThat(orbit.satellites().get(1).toeModulo()).hasValue(2400);
    assertThat(both.satellites())
        .map(SsrOrbitAndClock.Satellite::radial)
        .containsExactly(-1.2345, -1.2345);
  }

  @ParameterizedTest
  @ValueSource(ints = {1246, 1247, 1248, 1249, 1250, 1251})
  void qzssCountsItsSatellitesInFourOrSixBits(int type) {
    assertThat(qzssFormAndId(qzss(type, 4))).containsExactly(false, 3);
    assertThat(qzssFormAndId(qzss(type, 6))).containsExactly(true, 3);
    assertThat(qzssFormAndId(followedBy(qzss(type, 4), 0, 0))).containsExactly(false, 3);
    assertThat(qzssFormAndId(followedBy(qzss(type, 6), 0, 0))).containsExactly(true, 3);
    assertThat(followedBy(qzss(type, 4), 1).decode(MalformedMessage.class).reason())
        .startsWith("fits none of its 2 layouts");
  }

  @ParameterizedTest
  @CsvSource({
    "1265, GPS, 6, 6",
    "1266, GLONASS, 6, 5",
    "1267, GALILEO, 6, 6",
    "1268, QZSS, 4, 4",
    "1268, QZSS, 6, 4",
    "1269, SBAS, 6, 6",
    "1270, BEIDOU, 6, 6"
  })
  void phaseBiasesComeWithOrWithoutADeviation(
      int type, Constellation constellation, int countWidth, int idWidth) {
    for (boolean older : List.of(false, true)) {
      Payload payload = phaseBiases(type, countWidth, idWidth, older);
      OptionalDouble deviation = older ? OptionalDouble.of(7.0001) : OptionalDouble.empty();
      SsrPhaseBiases message = payload.decode(SsrPhaseBiases.class);
      SsrPhaseBiases.Bias bias = message.satellites().get(0).biases().get(1);

      assertThat(message.constellation()).isEqualTo(constellation);
      assertThat(message.withDeviation()).isEqualTo(older);
      assertThat(message.wideCount()).isEqualTo(type == 1268 && countWidth == 6);
      assertThat(message.providerId()).isEqualTo(40_000);
      assertThat(message.solutionId()).isEqualTo(9);
      assertThat(message.dispersiveConsistent()).isTrue();
      assertThat(message.wideLaneConsistent()).isFalse();
      assertThat(bias.integerAmbiguity()).isTrue();
      assertThat(bias.wideLaneGroups()).isEqualTo(2);
      assertThat(bias.discontinuityCount()).isEqualTo(13);
      assertThat(bias.bias()).isEqualTo(-0.4321);
      assertThat(bias.deviation()).isEqualTo(deviation);
      assertEncodesTo(payload, message.toBuilder().build());
      assertThat(followedBy(payload, 0).decode(SsrPhaseBiases.class).satellites())
          .isEqualTo(message.satellites());
      assertThat(followedBy(payload, 1).decode(MalformedMessage.class).type()).isEqualTo(type);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void theCurrentLayoutWinsATie(int zeros) {
    Payload orbits = withSolution(start(1258).put(1, 0)).put(6, 0);
    Payload clocks = withSolution(start(1247)).put(6, 0);
    Payload biases = withSolution(start(1265)).put(2, 0).put(6, 1, 3).put(5, 0).put(17, 1);

    assertThat(followedBy(orbits, new long[zeros]).decode(SsrOrbit.class).longIod()).isFalse();
    assertThat(followedBy(clocks, new long[zeros]).decode(SsrClock.class).wideCount()).isFalse();
    assertThat(followedBy(biases, new long[zeros]).decode(SsrPhaseBiases.class).withDeviation())
        .isFalse();
  }

  @Test
  void anExactFitBeatsOneWithZeroBytesOver() {
    // With a count of four bits, this would be no satellite and a zero byte.
    SsrAccuracy message =
        withSolution(start(1250)).put(6, 1).put(4, 3).put(6, 0).decode(SsrAccuracy.class);

    assertThat(message.wideCount()).isTrue();
    assertThat(message.satellites()).map(SsrAccuracy.Satellite::id).containsExactly(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1258, 1261})
  void aLengthThatFitsNeitherLayoutIsMalformed(int type) {
    assertThat(followedBy(beidou(type, 8), 1).decode(MalformedMessage.class).reason())
        .isEqualTo("fits none of its 2 layouts; the first leaves 1 bytes over");
    assertThat(followedBy(beidou(type, 24), 1).decode(MalformedMessage.class).field())
        .isEqualTo("trailingBytes");
  }

  @Test
  void theHeaderOf2011HasNoSolution() {
    Payload orbits = start(1060).put(5, 0).put(6, 1, 17).put(8, 101);
    withClock(orbits.put(22, 12_345).put(20, 2, 3).put(21, 4).put(19, 5, -1));
    Payload biases = start(1059).put(5, 0).put(6, 3);
    LongStream.rangeClosed(1, 3).forEach(id -> biases.put(6, id).put(5, 1, 0).put(14, 0));
    SsrOrbitAndClock message = orbits.decode(SsrOrbitAndClock.class);

    assertThat(message.shortHeader()).isTrue();
    assertThat(message.providerId()).isEmpty();
    assertThat(message.satellites().get(0).radial()).isEqualTo(1.2345);
    assertThat(biases.decode(SsrCodeBiases.class).satellites())
        .map(SsrCodeBiases.Satellite::id)
        .containsExactly(1, 2, 3);
  }

  @Test
  void aStandardMessageThatIsCutShortIsMalformed() {
    Payload payload = withOrbit(withSolution(start(1060).put(1, 0)).put(6, 1, 17).put(8, 101));

    assertThat(payload.decode(MalformedMessage.class).field()).isEqualTo("clockC0");
  }

  @Test
  void aStandardNumberMayEndInBytesOfALaterRelease() {
    Payload payload = withSolution(start(1059)).put(6, 1, 17).put(5, 1, 0).put(14, -321);
    SsrCodeBiases message = followedBy(payload, 0xAB).decode(SsrCodeBiases.class);

    assertThat(message.shortHeader()).isFalse();
    assertThat(message.satellites().get(0).biases().get(0).bias()).isEqualTo(-3.21);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20, 28, 128, 141, 200, 202, 255})
  void anIgsSubtypeWithoutALayoutIsUnknown(int subtype) {
    Payload payload = Payload.of(4076).put(3, 1).put(8, subtype).put(64, 0, -1);

    assertThat(payload.decode(UnknownMessage.class).type()).isEqualTo(4076);
  }
}
