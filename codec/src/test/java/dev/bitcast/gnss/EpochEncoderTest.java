package dev.bitcast.gnss;

import static dev.bitcast.gnss.Constellation.GALILEO;
import static dev.bitcast.gnss.Constellation.GLONASS;
import static dev.bitcast.gnss.Constellation.GPS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmEncoder;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import dev.bitcast.rtcm.RtcmMessageDecoder;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EpochEncoderTest {
  private static final GpsTime START = GpsTime.of(LocalDateTime.parse("2024-03-16T23:59:58"));
  private static final double RANGE = 21_000_000;
  private static final double L1 = GPS.wavelength("1C", 0);

  private static Epoch epoch(int second, Observation... signals) {
    return Epoch.of(START.plus(Duration.ofSeconds(second)), 7, List.of(signals));
  }

  private static Observation.Builder g05() {
    return Observation.builder(GPS, 5, "1C").pseudorange(RANGE).phase(RANGE / L1);
  }

  private static List<Epoch> throughBytes(int level, List<Epoch> epochs) {
    EmbeddedChannel sender = new EmbeddedChannel(new RtcmEncoder(), new EpochEncoder(level));
    EmbeddedChannel receiver =
        new EmbeddedChannel(
            new RtcmFrameDecoder(),
            new RtcmMessageDecoder(),
            EpochDecoder.recorded(START).frequencyChannel(21, 4).build());
    sender.writeOutbound(epochs.toArray());
    receiver.writeInbound(sender.outboundMessages().toArray());
    return receiver.inboundMessages().stream().map(Epoch.class::cast).toList();
  }

  private static List<Observation> sent(int level, Epoch... epochs) {
    return throughBytes(level, List.of(epochs)).stream()
        .flatMap(epoch -> epoch.signals().stream())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5, 6, 7})
  void everySignalComesBackWithinHalfAStep(int level) {
    Random random = new Random(level);
    List<Observation> signals = new ArrayList<>();
    for (Constellation system : Constellation.values()) {
      double range = 2e7 + 2e7 * random.nextDouble();
      double rate = 800 * random.nextGaussian();
      for (int id = 1; id <= Signals.SIGNAL_IDS; id++) {
        if (Signals.isInMsm(system, id)) {
          String code = Signals.code(system, id);
          Observation.Builder signal = Observation.builder(system, 21, code);
          (system == GLONASS ? signal.frequencyChannel(4) : signal)
              .pseudorange(range + 100 * random.nextDouble())
              .phase((range + 900 * random.nextDouble()) / system.wavelength(code, 4))
              .doppler((rate + random.nextDouble()) / system.wavelength(code, 4))
              .cn0(20 + 30 * random.nextDouble())
              .halfCycleAmbiguity(random.nextBoolean());
          signals.add(signal.build());
        }
      }
    }
    // Four seconds across the end of the GPS week.
    List<Epoch> epochs =
        IntStream.range(0, 4).mapToObj(i -> epoch(i, signals.toArray(new Observation[0]))).toList();

    List<Epoch> back = throughBytes(level, epochs);

    assertThat(back).map(Epoch::time).isEqualTo(epochs.stream().map(Epoch::time).toList());
    assertThat(back.get(3).signals())
        .hasSize(74)
        .zipSatisfy(
            signals,
            (got, given) -> {
              assertThat(got.satellite() + got.code()).isEqualTo(given.satellite() + given.code());
              assertThat(got.pseudorange)
                  .isCloseTo(given.pseudorange, within(level < 6 ? 0.009 : 0.0003));
              assertThat(got.phase).isCloseTo(given.phase, within(level < 6 ? 0.0024 : 0.0006));
              assertThat(got.cn0OrNan())
                  .isCloseTo(given.cn0OrNan(), within(level < 6 ? 0.5 : 0.032));
              assertThat(got.halfCycleAmbiguity()).isEqualTo(given.halfCycleAmbiguity());
              assertThat(got.slip()).isFalse();
              if (level % 2 == 1) {
                assertThat(got.doppler).isCloseTo(given.doppler, within(0.0005));
              } else {
                assertThat(got.doppler()).isEmpty();
              }
            });
  }

  @Test
  void splitsAtSixtyFourCellsAndEndsTheEpochOnTheLastMessageOnly() {
    List<Observation> signals = new ArrayList<>(List.of(g05().build()));
    for (int number = 1; number <= 20; number++) {
      for (String code : List.of("1C", "5Q", "7Q", "8Q")) {
        signals.add(Observation.builder(GALILEO, number, code).pseudorange(RANGE).build());
      }
    }
    Epoch epoch = Epoch.of(START, 7, signals);

    assertThat(new EpochEncoder(7).toMessages(epoch))
        .map(each -> each.type() + " " + each.signals().size() + " " + each.multipleMessage())
        .containsExactly("1077 1 true", "1097 64 true", "1097 16 false");
    assertThat(sent(7, epoch)).hasSize(81);
  }

  @Test
  void anEpochWithoutSignalsStillEnds() {
    assertThat(new EpochEncoder(4).toMessages(epoch(0)))
        .map(Msm::multipleMessage)
        .containsExactly(false);
  }

  @Test
  void movingAPhaseBackIntoRangeRestartsTheLockTime() {
    Epoch[] drifting =
        IntStream.range(0, 4)
            .mapToObj(i -> epoch(i, g05().phase((RANGE + 700 * i) / L1).lockTime(512).build()))
            .toArray(Epoch[]::new);

    List<Observation> got = sent(7, drifting);

    assertThat(got)
        .map(each -> each.lockTime().orElseThrow())
        .containsExactly(507.904, 507.904, 0.0, 0.992);
    assertThat(got.get(2).slip()).isTrue();
    double moved = drifting[2].signals().get(0).phase - got.get(2).phase;
    assertThat(moved).isGreaterThan(1000).isCloseTo(Math.rint(moved), within(0.001));
    assertThat(got.get(3).phase - got.get(2).phase).isCloseTo(700 / L1, within(0.001));
  }

  @Test
  void countsTheLockTimeAndRestartsItAtASlipOrAGap() {
    Observation plain = g05().build();

    assertThat(
            sent(
                7,
                epoch(0, plain),
                epoch(4, plain),
                epoch(5, g05().slip(true).lockTime(100).build()),
                epoch(9, plain),
                epoch(10),
                epoch(11, plain)))
        .map(each -> each.lockTime().orElseThrow())
        .containsExactly(0.0, 3.968, 0.0, 3.968, 0.0);
  }

  @Test
  void whatIsAbsentOrDoesNotFitIsSentAsInvalid() {
    List<Observation> got =
        sent(
            7,
            epoch(
                0,
                g05().doppler(100).cn0(70).build(),
                Observation.builder(GPS, 5, "2W").pseudorange(RANGE + 5000).doppler(-900).build(),
                Observation.builder(GPS, 6, "1C").cn0(30).build(),
                Observation.builder(GPS, 7, "1C").phase(1e8).build(),
                Observation.builder(GPS, 8, "1C")
                    .pseudorange(1e9)
                    .phase(1e300)
                    .doppler(1e6)
                    .build(),
                Observation.builder(GPS, 9, "2D").pseudorange(RANGE).build()));

    assertThat(got).hasSize(6);
    assertThat(got.get(5).code()).isEqualTo("2P");
    assertThat(got.get(0).pseudorange).isCloseTo(RANGE, within(0.001));
    assertThat(got.get(0).cn0()).hasValue(63.9375);
    assertThat(got.get(1)).hasToString("G05 2W lockTime=0.0");
    assertThat(got.get(2)).hasToString("G06 1C cn0=30.0 lockTime=0.0");
    assertThat(got.get(3).phase).isCloseTo(1e8, within(0.001));
    assertThat(got.get(3).pseudorange()).isEmpty();
    assertThat(got.get(4)).hasToString("G08 1C lockTime=0.0");
  }

  @Test
  void refusesWhatCannotBeAnObservation() {
    assertThatThrownBy(() -> Observation.builder(GPS, 5, "7Q"))
        .hasMessageContaining("it has 2D 1C");
    assertThatThrownBy(() -> Observation.builder(GPS, 5, "")).hasMessageContaining("no signal");
    assertThatThrownBy(() -> Observation.builder(Constellation.SBAS, 5, "1C"))
        .hasMessageContaining("20 to 83");
    assertThatThrownBy(() -> g05().phase(Double.NaN)).hasMessageContaining("finite");
    assertThatThrownBy(() -> Observation.builder(GLONASS, 1, "1C").phase(1).build())
        .hasMessageContaining("frequencyChannel");
    assertThatThrownBy(() -> epoch(0, g05().build(), g05().build())).hasMessageContaining("twice");
    assertThatThrownBy(() -> new EpochEncoder(3)).hasMessageContaining("4 to 7");
  }
}
