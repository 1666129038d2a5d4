package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.Vectors.assertEncodesTo;
import static dev.bitcast.rtcm.Vectors.hex;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/**
 * Payloads in hex were encoded by RTKLIB-EX 2.5.1. The others have the widths of pyrtcm and
 * rtcm-rs.
 */
class StationVectorsTest {
  private static Payload text(int characters, byte... bytes) {
    return Payload.of(1029)
        .put(12, 23)
        .put(16, 61_048)
        .put(17, 86_399)
        .put(7, characters)
        .counted(bytes);
  }

  private static Payload biases(int mask, long... values) {
    return Payload.of(1230).put(12, 7).put(4, 0, mask).put(16, values);
  }

  @Test
  void anAntennaWithItsSerialNumber() {
    Payload payload = hex("3f092908414e54204e4f4e4503024131");
    StationEquipment message = payload.decode(StationEquipment.class);

    assertThat(message.stationId()).isEqualTo(2345);
    assertThat(message.antennaSetupId()).isEqualTo(3);
    assertThat(message.antennaSerial()).hasValue("A1");
    assertThat(message.antenna()).isEqualTo("ANT NONE");
    assertThat(hex("3ef92908414e54204e4f4e4503").decode(StationEquipment.class).antennaSerial())
        .isEmpty();
    assertEncodesTo(
        payload,
        StationEquipment.builder()
            .type(1008)
            .stationId(2345)
            .antennaSetupId(3)
            .antennaSerial("A1")
            .antenna("ANT NONE")
            .build());
  }

  @Test
  void aPhysicalStationUsesAll38Bits() {
    Payload payload =
        Payload.of(1032).put(12, 4095, 17).put(6, 20).put(38, -(1L << 37), (1L << 37) - 1, -1);
    PhysicalStation message = payload.decode(PhysicalStation.class);

    assertThat(message.stationId()).isEqualTo(4095);
    assertThat(message.physicalStationId()).isEqualTo(17);
    assertThat(message.itrfYear()).isEqualTo(20);
    assertThat(message.ecefX()).isEqualTo(-13_743_895.3472);
    assertThat(message.ecefY()).isEqualTo(13_743_895.3471);
    assertThat(message.ecefZ()).isEqualTo(-0.0001);
    assertEncodesTo(
        payload,
        PhysicalStation.builder()
            .stationId(4095)
            .physicalStationId(17)
            .itrfYear(20)
            .ecefX(-13_743_895.3472)
            .ecefY(13_743_895.3471)
            .ecefZ(-0.0001)
            .build());
  }

  @Test
  void systemParameters() {
    Payload payload =
        Payload.of(1013)
            .put(12, 23)
            .put(16, 61_048)
            .put(17, 86_399)
            .put(5, 1)
            .put(8, 18)
            .put(12, 1077)
            .put(1, 1)
            .put(16, 5);
    SystemParameters message = payload.decode(SystemParameters.class);

    assertThat(message.stationId()).isEqualTo(23);
    assertThat(message.modifiedJulianDay()).isEqualTo(61_048);
    assertThat(message.secondsOfDay()).isEqualTo(86_399);
    assertThat(message.leapSeconds()).hasValue(18);
    assertThat(message.announcements().get(0).messageType()).isEqualTo(1077);
    assertThat(message.announcements().get(0).synchronous()).isTrue();
    assertThat(message.announcements().get(0).interval()).isEqualTo(0.5);
    assertEncodesTo(
        payload,
        SystemParameters.builder()
            .stationId(23)
            .modifiedJulianDay(61_048)
            .secondsOfDay(86_399)
            .leapSeconds(18)
            .addAnnouncement(row -> row.messageType(1077).synchronous(true).interval(0.5))
            .build());
  }

  @Test
  void leapSecondsOf255AreNotKnown() {
    Payload payload = Payload.of(1013).put(12, 23).put(16, 0).put(17, 0).put(5, 0).put(8, 255);

    assertThat(payload.decode(SystemParameters.class).leapSeconds()).isEmpty();
  }

  @Test
  void aTextCountsCharactersAndBytesApart() {
    Payload payload = text(4, "aü€𝄞".getBytes(UTF_8));
    StationText message = payload.decode(StationText.class);

    assertThat(message.stationId()).isEqualTo(23);
    assertThat(message.modifiedJulianDay()).isEqualTo(61_048);
    assertThat(message.secondsOfDay()).isEqualTo(86_399);
    assertThat(message.text()).isEqualTo("aü€𝄞");
    assertEncodesTo(
        payload,
        StationText.builder()
            .stationId(23)
            .modifiedJulianDay(61_048)
            .secondsOfDay(86_399)
            .text("aü€𝄞")
            .build());
  }

  @Test
  void invalidUtf8IsKeptUntilTheTextIsReplaced() {
    Payload payload = text(3, (byte) 'a', (byte) 0xFC, (byte) 'b');
    StationText message = payload.decode(StationText.class);

    assertThat(message.text()).isEqualTo("a\uFFFDb");
    assertEncodesTo(payload, message.toBuilder().build());
    assertEncodesTo(text(1, (byte) 'c'), message.toBuilder().text("c").build());
  }

  @Test
  void aWrongCharacterCountIsIgnoredAndKept() {
    Payload payload = text(9, "ü".getBytes(UTF_8));
    StationText message = payload.decode(StationText.class);

    assertThat(message.text()).isEqualTo("ü");
    assertEncodesTo(payload, message.toBuilder().build());
  }

  @Test
  void aBuilderRefusesTooManyCharactersOrBytes() {
    StationText.Builder builder = text(0).decode(StationText.class).toBuilder();

    assertThatThrownBy(builder.text("x".repeat(128))::build)
        .hasMessageContainingAll("characterCount", "128");
    assertThatThrownBy(builder.text("€".repeat(86))::build).hasMessageContaining("0 to 255");
  }

  @Test
  void anInvalidBiasIsAbsentAndKeepsItsPlace() {
    Payload payload = hex("4ce9298ffc47800000007fff");
    GlonassBiases message = payload.decode(GlonassBiases.class);

    assertThat(message.stationId()).isEqualTo(2345);
    assertThat(message.aligned()).isTrue();
    assertThat(message.l1CaBias()).hasValue(-19.06);
    assertThat(message.l2CaBias()).hasValue(0);
    assertThat(message.l2PBias()).hasValue(655.34);
    assertThat(message.l1PBias()).isEmpty();
    assertEncodesTo(payload, message.toBuilder().build());
  }

  @Test
  void theMaskOfBiasesFollowsThoseThatAreGiven() {
    GlonassBiases message = biases(0b0101, -1, 2).decode(GlonassBiases.class);

    assertThat(List.of(message.l1CaBias(), message.l2CaBias()))
        .containsOnly(OptionalDouble.empty());
    assertThat(message.l1PBias()).hasValue(-0.02);
    assertThat(message.l2PBias()).hasValue(0.04);
    assertEncodesTo(
        biases(0b0101, -1, 2),
        GlonassBiases.builder().stationId(7).l1PBias(-0.02).l2PBias(0.04).build());
    assertEncodesTo(
        biases(0b1001, 50, 2),
        message.toBuilder().l1CaBias(1).l1PBias(OptionalDouble.empty()).build());
    assertEncodesTo(biases(0), GlonassBiases.builder().stationId(7).build());
  }

  @Test
  void aBiasNeverBecomesTheInvalidMarker() {
    assertThatThrownBy(GlonassBiases.builder().stationId(7).l1CaBias(-655.36)::build)
        .hasMessage("l1CaBias: -655.36 is outside the range -655.34 to 655.34 m");
  }

  @Test
  void aMaskThatPromisesMoreBiasesThanFollowIsMalformed() {
    assertThat(biases(0b1100, 5).decode(MalformedMessage.class).field()).isEqualTo("l1PBias");
  }
}
