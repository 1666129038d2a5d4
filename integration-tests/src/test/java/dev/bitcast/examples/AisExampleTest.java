package dev.bitcast.examples;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.command.Run;
import dev.bitcast.examples.ais.AisMessage;
import dev.bitcast.examples.ais.AisSentences;
import dev.bitcast.examples.ais.ClassAPosition;
import dev.bitcast.examples.ais.ClassBPosition;
import dev.bitcast.examples.ais.ShipAndVoyage;
import dev.bitcast.testing.Needs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AisExampleTest {
  private static ClassAPosition classA(int type) {
    return ClassAPosition.builder()
        .type(type)
        .mmsi(211_234_560)
        .status(5)
        .turnIndicator(0)
        .speed(12.3)
        .accurate(true)
        .longitude(-122.34567)
        .latitude(47.5825)
        .course(219.4)
        .heading(181)
        .second(15)
        .raim(true)
        .radio(4321)
        .build();
  }

  private static final ShipAndVoyage VOYAGE =
      ShipAndVoyage.builder()
          .mmsi(351_759_000)
          .imo(9_134_270)
          .callSign("3FOF8")
          .shipName("NORD-OST 2 [B]")
          .shipType(70)
          .toBow(225)
          .toStern(70)
          .toPort(1)
          .toStarboard(31)
          .positionSource(1)
          .arrivalMonth(5)
          .arrivalDay(15)
          .arrivalHour(14)
          .arrivalMinute(0)
          .draught(12.2)
          .destination("ST. JOHN'S")
          .build();

  private static final ClassBPosition BOAT =
      ClassBPosition.builder()
          .mmsi(338_087_471)
          .speed(0.1)
          .longitude(151.25)
          .latitude(-33.85)
          .course(79.6)
          .carrierSense(true)
          .hasDsc(true)
          .build();

  private static String gpsdecode(AisMessage message) {
    String sentences = String.join("\r\n", AisSentences.encode(message)) + "\r\n";
    return Run.of(sentences.getBytes(US_ASCII), Needs.program("gpsdecode")).succeeded().out();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void gpsdecodeReadsAClassAPosition(int type) {
    assertThat(gpsdecode(classA(type)))
        .contains(
            "\"type\":" + type + ",",
            "\"mmsi\":211234560,",
            "\"status\":5,",
            "\"turn\":0,",
            "\"speed\":12.3,",
            "\"accuracy\":true,",
            "\"lon\":-122.345670",
            "\"lat\":47.582500",
            "\"course\":219.4,",
            "\"heading\":181,",
            "\"second\":15,",
            "\"raim\":true,",
            "\"radio\":4321");
  }

  @Test
  void gpsdecodeReadsSixBitTextOverTwoSentences() {
    assertThat(AisSentences.encode(VOYAGE)).hasSize(2);
    assertThat(gpsdecode(VOYAGE))
        .contains(
            "\"type\":5,",
            "\"mmsi\":351759000,",
            "\"imo\":9134270,",
            "\"callsign\":\"3FOF8\"",
            "\"shipname\":\"NORD-OST 2 [B]\"",
            "\"shiptype\":70,",
            "\"to_bow\":225,",
            "\"to_stern\":70,",
            "\"to_port\":1,",
            "\"to_starboard\":31,",
            "\"epfd\":1,",
            "\"eta\":\"05-15T14:00Z\"",
            "\"draught\":12.2,",
            "\"destination\":\"ST. JOHN'S\"");
  }

  @Test
  void gpsdecodeReadsAClassBPositionWithItsMarkersForNoValue() {
    assertThat(gpsdecode(BOAT))
        .contains(
            "\"type\":18,",
            "\"mmsi\":338087471,",
            "\"speed\":0.1,",
            "\"lon\":151.250000",
            "\"lat\":-33.850000",
            "\"course\":79.6,",
            "\"heading\":511,",
            "\"second\":60,",
            "\"cs\":true,",
            "\"display\":false,",
            "\"dsc\":true,");
  }

  @Test
  void sentencesDecodeToTheMessageTheyCameFrom() {
    for (AisMessage message : List.of(classA(3), VOYAGE, BOAT)) {
      assertThat(AisSentences.decode(AisSentences.encode(message))).isEqualTo(message);
    }
    assertThat(BOAT.heading()).isEmpty();
  }

  @Test
  void textThatSixBitsCannotSpellIsRefused() {
    assertThatThrownBy(() -> VOYAGE.toBuilder().shipName("Nord").build())
        .hasMessage("shipName: SIX_BIT has no character U+006F");
    assertThatThrownBy(() -> VOYAGE.toBuilder().callSign("12345678").build())
        .hasMessage("callSign: has a length of 8, and 7 is the limit");
  }
}
