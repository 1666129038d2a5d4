package dev.bitcast.stream;

import static dev.bitcast.stream.InspectedBase.PLACE;
import static dev.bitcast.stream.InspectedBase.both;
import static dev.bitcast.stream.InspectedBase.bytes;
import static dev.bitcast.stream.InspectedBase.edited;
import static dev.bitcast.stream.InspectedBase.inspect;
import static dev.bitcast.stream.InspectedBase.only;
import static dev.bitcast.stream.InspectedBase.position;
import static dev.bitcast.stream.InspectedBase.second;
import static dev.bitcast.stream.InspectedBase.seconds;
import static dev.bitcast.stream.InspectedBase.without;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.rtcm.SystemParameters;
import dev.bitcast.testing.SettableClock;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedInspectionTest {
  private static final List<RtcmMessage> MINUTE = seconds(0, 60);

  private static List<RtcmMessage> withId(int id, List<RtcmMessage> messages) {
    return edited(
        messages.stream().filter(Msm.class::isInstance).toList(),
        Msm.class,
        msm -> msm.toBuilder().stationId(id).build());
  }

  private static List<RtcmMessage> placed(IntFunction<StationPosition> bySecond) {
    return seconds(0, 60, i -> edited(second(i), StationPosition.class, old -> bySecond.apply(i)));
  }

  private static ByteBuf chunked(List<ByteBuf> chunks) {
    ByteBuf body = Unpooled.buffer();
    for (ByteBuf chunk : chunks) {
      body.writeCharSequence(Integer.toHexString(chunk.readableBytes()) + "\r\n", US_ASCII);
      body.writeBytes(chunk).writeShort(0x0D0A);
    }
    return body;
  }

  @Test
  void sumsUpAHealthyBase() {
    StreamReport report = inspect(MINUTE);

    assertThat(report.findings()).isEmpty();
    assertThat(report.isConclusive()).isTrue();
    assertThat(report.stationId()).hasValue(7);
    assertThat(report.position()).hasValue(position(PLACE));
    assertThat(report.duration()).hasValue(Duration.ofMinutes(1));
    assertThat(report.bitrate()).hasValue(bytes(MINUTE).readableBytes() * 8 / 60.0);
    assertThat(report.latency()).isEmpty();
    assertThat(report.signals())
        .hasSize(24)
        .last()
        .asString()
        .matches("E08 1C pseudorange=.* cn0=48.0 lockTime=524.288");
    assertThat(report.signals()).as("GLONASS has no channel here").allMatch(report::hasPhase);
    assertThat(report.messages())
        .map(
            each ->
                each.name() + " " + each.count() + " " + each.period().orElseThrow().toSeconds())
        .containsExactly(
            "Station position 6 10",
            "GPS MSM4 60 1",
            "GLONASS MSM4 60 1",
            "Galileo MSM4 60 1",
            "GLONASS biases 6 10");
  }

  @Test
  void aMissingPositionIsFoundOnlyOnceItIsOverdue() {
    StreamReport early = inspect(without(seconds(0, 31), 1005));

    assertThat(early.findings()).isEmpty();
    assertThat(early.isConclusive()).isFalse();
    assertThat(only(inspect(without(MINUTE, 1005)), Finding.Kind.NO_POSITION, true))
        .contains("59 s");
  }

  @Test
  void aPositionAtZeroOrOffTheGround() {
    StationPosition centre = position(PLACE).toBuilder().ecefX(0).ecefY(0).ecefZ(0).build();
    StationPosition origin = position(new GeodeticPosition(0, 0, 0));
    StationPosition high = position(new GeodeticPosition(48, 11, 50_000));

    assertThat(only(inspect(List.of(centre)), Finding.Kind.INVALID_POSITION, true))
        .contains("0.000, 0.000");
    assertThat(only(inspect(placed(i -> origin)), Finding.Kind.INVALID_POSITION, true))
        .contains("6378137");
    assertThat(only(inspect(placed(i -> high)), Finding.Kind.INVALID_POSITION, true))
        .contains("50 km");
  }

  @Test
  void aPositionThatMovesOrJumps() {
    IntFunction<StationPosition> raised =
        cm -> position(new GeodeticPosition(48, 11, 500 + cm / 100.0));

    assertThat(only(inspect(placed(raised)), Finding.Kind.MOVING_POSITION, true))
        .contains("5 times, by up to 0.1 m");
    assertThat(
            only(
                inspect(placed(i -> raised.apply(i / 30 * 200))),
                Finding.Kind.MOVING_POSITION,
                false))
        .contains("once, by 2 m");
    assertThat(
            inspect(placed(i -> raised.apply(i / 30 * 200).toBuilder().computed(true).build()))
                .findings())
        .as("a virtual station that follows its rover")
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"48.2, ", "48.3, false", "49, true"})
  void aBaseTooFarAway(double latitude, @Nullable Boolean serious) {
    StreamInspector inspector = StreamInspector.recorded(new SettableClock(InspectedBase.START));
    inspector.roverAt(new GeodeticPosition(latitude, 11, 0));
    inspector.add(bytes(MINUTE));

    assertThat(inspector.report().distance())
        .hasValueCloseTo((latitude - 48) * 111_200, within(20.0));
    if (serious == null) {
      assertThat(inspector.report().findings()).isEmpty();
    } else {
      only(inspector.report(), Finding.Kind.BASE_TOO_FAR, serious);
    }
  }

  @Test
  void epochsWithoutTheirLastMessage() {
    assertThat(only(inspect(without(MINUTE, 1094)), Finding.Kind.NO_END_OF_EPOCH, true))
        .contains("59 of 59 epochs the last message, 1084");
  }

  @Test
  void aStreamWithoutFlagsThatStartsInsideAnEpochIsNotOutOfStep() {
    List<RtcmMessage> unflagged =
        edited(MINUTE, Msm.class, msm -> msm.toBuilder().multipleMessage(true).build());

    assertThat(
            only(
                inspect(unflagged.subList(2, unflagged.size())),
                Finding.Kind.NO_END_OF_EPOCH,
                true))
        .contains("the last message, 1094");
  }

  @Test
  void glonassWithTheWrongLeapSeconds() {
    List<RtcmMessage> behindByOne = seconds(0, 60, i -> second(i, 8, utc -> 17));
    SystemParameters date =
        SystemParameters.builder()
            .type(1013)
            .stationId(7)
            .modifiedJulianDay(61_194)
            .secondsOfDay(43_200)
            .build();

    assertThat(
            only(
                inspect(seconds(0, 60, i -> second(i, 8, utc -> 0))),
                Finding.Kind.OUT_OF_STEP,
                true))
        .contains("18 s ahead");
    assertThat(only(inspect(both(behindByOne, List.of(date))), Finding.Kind.OUT_OF_STEP, true))
        .contains("1 s ahead");
    assertThat(inspect(behindByOne).findings()).as("it could be from 2016").isEmpty();

    StreamInspector dated = StreamInspector.recorded(new SettableClock(InspectedBase.START));
    StreamInspector told =
        StreamInspector.recorded(new SettableClock(InspectedBase.START), utc -> 17);
    for (StreamInspector inspector : List.of(dated, told)) {
      inspector.date(LocalDate.of(2026, 6, 3));
      inspector.add(bytes(behindByOne));
    }
    only(dated.report(), Finding.Kind.OUT_OF_STEP, true);
    assertThat(told.findings()).isEmpty();
    only(
        inspect(both(seconds(0, 200), seconds(200, 215, i -> second(i, 8, utc -> 12)))),
        Finding.Kind.OUT_OF_STEP,
        true);
  }

  @Test
  void aConstellationThatLagsByOneEpoch() {
    List<RtcmMessage> lagging =
        edited(
            MINUTE,
            Msm.class,
            msm ->
                msm.type() == 1094 ? msm.toBuilder().epochTime(msm.epochTime() - 1).build() : msm);

    assertThat(only(inspect(lagging), Finding.Kind.OUT_OF_STEP, true)).contains("1 s behind");
  }

  @Test
  void legacyAmongMsm() {
    IntFunction<List<RtcmMessage>> mixed =
        i ->
            both(
                List.of(
                    LegacyObservations.builder()
                        .type(1001)
                        .stationId(7)
                        .epochTime(((Msm) second(i).get(0)).epochTime())
                        .multipleMessage(true)
                        .addSatellite(row -> row.id(1).l1LockTimeIndicator(0))
                        .build()),
                second(i));

    assertThat(only(inspect(seconds(0, 5, mixed)), Finding.Kind.LEGACY_AND_MSM, false))
        .startsWith("Both 1001 and 1074,1084,1094");
  }

  @Test
  void glonassNeedsBiasesOrAReceiverName() {
    StationEquipment.Builder equipment =
        StationEquipment.builder()
            .type(1033)
            .stationId(7)
            .antenna("A  NONE")
            .antennaSerial("")
            .firmware("1.0")
            .receiverSerial("");
    List<RtcmMessage> bare = without(MINUTE, 1230);
    StreamReport named = inspect(both(bare, List.of(equipment.receiver("R9").build())));

    only(inspect(bare), Finding.Kind.NO_GLONASS_BIASES, false);
    only(
        inspect(both(bare, List.of(equipment.receiver(" ").build()))),
        Finding.Kind.NO_GLONASS_BIASES,
        false);
    assertThat(inspect(without(bare, 1084)).findings()).isEmpty();
    assertThat(named.findings()).isEmpty();
    assertThat(named.receiver()).hasValue("R9 1.0");
    assertThat(named.antenna()).hasValue("A  NONE");
  }

  @Test
  void mixedStationIds() {
    StationPosition stray = position(PLACE).toBuilder().stationId(9).build();

    assertThat(only(inspect(placed(i -> stray)), Finding.Kind.MIXED_STATION_IDS, true))
        .isEqualTo("Id 7 is in 1074,1084,1094,1230. Id 9 is in 1005. Only id 9 has a position.");
    only(
        inspect(seconds(0, 20, i -> both(second(i), withId(9, second(i))))),
        Finding.Kind.MIXED_STATION_IDS,
        true);
    only(inspect(both(MINUTE, withId(9, seconds(60, 70)))), Finding.Kind.MIXED_STATION_IDS, false);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void tooFewSatellites(int each) {
    StreamReport report = inspect(seconds(0, 20, i -> second(i, each, LeapSeconds.builtIn())));

    assertThat(only(report, Finding.Kind.TOO_FEW_SATELLITES, true)).contains("lately " + 3 * each);
  }

  @Test
  void aPositionWithoutObservations() {
    only(
        inspect(without(without(without(MINUTE, 1074), 1084), 1094)),
        Finding.Kind.NO_OBSERVATIONS,
        true);
  }

  @Test
  void anEpochThatIsRepeatedHasStalled() {
    only(inspect(both(MINUTE, seconds(0, 20, i -> second(59)))), Finding.Kind.STALLED, true);
  }

  @Test
  void onlyALongGapIsAFinding() {
    StreamReport shortGap = inspect(both(MINUTE, seconds(62, 70)));

    assertThat(shortGap.findings()).isEmpty();
    assertThat(shortGap.gaps()).isOne();
    assertThat(shortGap.longestGap()).hasSeconds(3);
    assertThat(only(inspect(both(MINUTE, seconds(100, 110))), Finding.Kind.GAPS, false))
        .contains("41 s");
    only(inspect(seconds(0, 20, i -> second(30 * i))), Finding.Kind.SLOW_EPOCHS, false);
    only(inspect(seconds(0, 20, i -> second(60 * i))), Finding.Kind.SLOW_EPOCHS, true);
  }

  @Test
  void chunkSizesBetweenFramesOrInsideThem() {
    ByteBuf whole = bytes(MINUTE);
    List<ByteBuf> pieces = Stream.generate(() -> whole.readSlice(500)).limit(30).toList();

    only(
        inspect(chunked(IntStream.range(0, 60).mapToObj(i -> bytes(second(i))).toList())),
        Finding.Kind.CHUNK_SIZES,
        false);
    assertThat(only(inspect(chunked(pieces)), Finding.Kind.CHUNK_SIZES, true))
        .startsWith("30 size lines");
  }

  @Test
  void damagedFramesAreToldFromOtherFormats() {
    ByteBuf damaged = Unpooled.buffer();
    ByteBuf noisy = Unpooled.buffer();
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      ByteBuf second = bytes(second(i));
      byte[] noise = new byte[2000];
      random.nextBytes(noise);
      noisy.writeBytes(second.duplicate()).writeBytes(noise);
      damaged.writeBytes(i % 2 == 0 ? second : second.setByte(40, ~second.getByte(40)));
    }

    assertThat(inspect(damaged).findings())
        .map(each -> each.serious() + " " + each.evidence())
        .containsExactly(
            "true 30 of 192 frames failed their CRC.",
            "false 30 of 60 epochs have no satellite of it.");
    assertThat(inspect(noisy).findings()).isEmpty();
    assertThat(inspect(noisy).foreignBytes()).isEqualTo(120_000);
  }

  @Test
  void nothingOrAnotherFormat() {
    only(inspect(Unpooled.EMPTY_BUFFER), Finding.Kind.NO_DATA, true);
    only(
        inspect(Unpooled.copiedBuffer("$GPGGA,,,,,,0,,,,,,,,*66\r\n", US_ASCII)),
        Finding.Kind.NOT_RTCM3,
        true);
  }

  @Test
  void framesGiveTheSameReportAsBytesOneByOne() {
    StreamInspector byFrame = StreamInspector.recorded(new SettableClock(InspectedBase.START));
    StreamInspector byByte = StreamInspector.recorded(new SettableClock(InspectedBase.START));
    for (RtcmMessage message : MINUTE) {
      ByteBuf payload = Unpooled.buffer();
      message.encode(payload);
      RtcmFrame frame = RtcmFrame.of(ByteBufUtil.getBytes(payload));
      byFrame.add(frame);
      for (int i = 0; i < frame.content().readableBytes(); i++) {
        byByte.add(frame.content().slice(i, 1));
      }
      assertThat(frame.release()).isTrue();
    }

    assertThat(byFrame.report()).isEqualTo(byByte.report()).isEqualTo(inspect(MINUTE));
  }
}
