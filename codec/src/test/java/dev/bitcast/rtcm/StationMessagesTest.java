package dev.bitcast.rtcm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class StationMessagesTest {
  private static Payload position(int type) {
    return Payload.of(type)
        .put(12, 77)
        .put(6, 0)
        .put(1, 1, 0, 1, 0)
        .put(38, 41_234_567_891L)
        .put(1, 1, 0)
        .put(38, -3)
        .put(2, 1)
        .put(38, -48_000_000_001L);
  }

  private static StationPosition.Builder builder() {
    return StationPosition.builder()
        .type(1005)
        .stationId(77)
        .gps(true)
        .galileo(true)
        .singleOscillator(true)
        .quarterCycle(1)
        .ecefX(4_123_456.7891)
        .ecefY(-0.0003)
        .ecefZ(-4_800_000.0001);
  }

  @Test
  void givesCoordinatesInMetresWithoutRoundingNoise() {
    StationPosition position = position(1006).put(16, 12_345).decode(StationPosition.class);

    assertThat(position.stationId()).isEqualTo(77);
    assertThat(List.of(position.gps(), position.glonass(), position.galileo()))
        .containsExactly(true, false, true);
    assertThat(List.of(position.ecefX(), position.ecefY(), position.ecefZ()))
        .containsExactly(4_123_456.7891, -0.0003, -4_800_000.0001);
    assertThat(position.antennaHeight()).hasValue(1.2345);
    assertThat(position(1005).decode(StationPosition.class).antennaHeight()).isEmpty();
  }

  @Test
  void buildsFromPhysicalUnits() {
    assertThat(Payload.encode(builder().build())).isEqualTo(position(1005).bytes());
    assertThat(builder().build())
        .isEqualTo(position(1005).decode(StationPosition.class))
        .hasSameHashCodeAs(builder().build())
        .isNotEqualTo(builder().stationId(78).build());
  }

  @Test
  void refusesWhatDoesNotFitByNameAndRange() {
    assertThatThrownBy(() -> builder().ecefX(14e6).build())
        .hasMessage("ecefX: 1.4E7 is outside the range -13743895.3472 to 13743895.3471 m");
    assertThatThrownBy(() -> builder().ecefX(Double.NaN).build())
        .hasMessageStartingWith("ecefX: NaN is outside");
    assertThatThrownBy(() -> builder().stationId(4096).build())
        .hasMessage("stationId: 4096 is outside the range 0 to 4095");
    assertThatThrownBy(() -> builder().antennaHeight(1).build())
        .hasMessageStartingWith("antennaHeight: there is no such key here");
    assertThatThrownBy(() -> builder().type(1006).build()).hasMessage("antennaHeight: is missing");
    assertThatThrownBy(() -> builder().type(1007).build())
        .hasMessageEndingWith("expected 1005, 1006");
    assertThatThrownBy(() -> StationPosition.builder().build())
        .hasMessage("type: is missing; give one of 1005, 1006");
  }

  @Test
  void anEditKeepsTrailingBytes() {
    StationPosition longer = position(1005).put(8, 0, 0xAB).decode(StationPosition.class);

    assertThat(Payload.encode(longer.toBuilder().stationId(78).build()))
        .hasSize(21)
        .endsWith(0, 0xAB);
  }

  @Test
  void aShortPayloadIsMalformedAtTheFieldThatIsCut() {
    MalformedMessage message = position(1006).put(8, 1).decode(MalformedMessage.class);

    assertThat(message.type()).isEqualTo(1006);
    assertThat(message.field()).isEqualTo("antennaHeight");
    assertThat(message.bit()).isEqualTo(152);
    assertThat(message.reason()).isEqualTo("needs 16 bits, but 8 are left");
  }

  @Test
  void namesLoseTheirPaddingButEncodeWithIt() {
    Payload payload =
        Payload.of(1033)
            .put(12, 5)
            .counted("ANT\0\0".getBytes(ISO_8859_1))
            .put(8, 2)
            .counted()
            .counted("Zürich".getBytes(ISO_8859_1))
            .counted()
            .counted((byte) '7');
    StationEquipment equipment = payload.decode(StationEquipment.class);

    assertThat(equipment.antenna()).isEqualTo("ANT");
    assertThat(equipment.receiver()).hasValue("Zürich");
    assertThat(Payload.encode(equipment.toBuilder().build())).isEqualTo(payload.bytes());
    assertThat(Payload.encode(equipment.toBuilder().antenna("B").build()))
        .hasSize(payload.bytes().length - 4);
    assertThatThrownBy(() -> equipment.toBuilder().antenna("€").build())
        .hasMessage("antenna: LATIN_1 has no character U+20AC");
    assertThatThrownBy(() -> equipment.toBuilder().antenna("x".repeat(256)).build())
        .hasMessageContainingAll("antenna: ", "0 to 255");
  }

  @Test
  void aNewTextGetsItsOwnCharacterCount() {
    Function<Integer, Payload> header =
        characters -> Payload.of(1029).put(12, 1).put(33, 0).put(7, characters);
    StationText miscounted = header.apply(9).counted((byte) 'a').decode(StationText.class);

    assertThat(Payload.encode(miscounted.toBuilder().text("ok").build()))
        .isEqualTo(header.apply(2).counted("ok".getBytes(UTF_8)).bytes());
  }
}
