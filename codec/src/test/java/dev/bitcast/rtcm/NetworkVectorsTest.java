package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.Vectors.assertEncodesTo;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.Constellation;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The payloads have the widths of pyrtcm and rtcm-rs; 1305 has those of pyrtcm and cssrlib. */
class NetworkVectorsTest {
  @Test
  void anAuxiliaryStation() {
    Payload payload =
        Payload.of(1014)
            .put(8, 200)
            .put(4, 9)
            .put(5, 17)
            .put(12, 11, 4000)
            .put(20, -40_001)
            .put(21, 800_001)
            .put(23, -123_456);
    AuxiliaryStation message = payload.decode(AuxiliaryStation.class);

    assertThat(message.networkId()).isEqualTo(200);
    assertThat(message.subnetworkId()).isEqualTo(9);
    assertThat(message.auxiliaryStationCount()).isEqualTo(17);
    assertThat(message.masterStationId()).isEqualTo(11);
    assertThat(message.auxiliaryStationId()).isEqualTo(4000);
    assertThat(message.deltaLatitude()).isEqualTo(-1.000025);
    assertThat(message.deltaLongitude()).isEqualTo(20.000025);
    assertThat(message.deltaHeight()).isEqualTo(-123.456);
    assertEncodesTo(
        payload,
        AuxiliaryStation.builder()
            .networkId(200)
            .subnetworkId(9)
            .auxiliaryStationCount(17)
            .masterStationId(11)
            .auxiliaryStationId(4000)
            .deltaLatitude(-1.000025)
            .deltaLongitude(20.000025)
            .deltaHeight(-123.456)
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "1015, GPS, 23, false, true",
    "1016, GPS, 23, true, false",
    "1017, GPS, 23, true, true",
    "1037, GLONASS, 20, false, true",
    "1038, GLONASS, 20, true, false",
    "1039, GLONASS, 20, true, true"
  })
  void corrections(
      int type,
      Constellation constellation,
      int timeWidth,
      boolean geometric,
      boolean ionospheric) {
    Payload payload =
        Payload.of(type)
            .put(8, 200)
            .put(4, 9)
            .put(timeWidth, 863_999)
            .put(1, 1)
            .put(12, 11, 4000)
            .put(4, 1)
            .put(6, 33)
            .put(2, 2)
            .put(3, 5);
    if (geometric) {
      payload.put(17, -2469).put(8, 201);
    }
    if (ionospheric) {
      payload.put(17, -1);
    }
    OptionalDouble geometry = geometric ? OptionalDouble.of(-1.2345) : OptionalDouble.empty();
    OptionalInt iod = geometric ? OptionalInt.of(201) : OptionalInt.empty();
    OptionalDouble ionosphere = ionospheric ? OptionalDouble.of(-0.0005) : OptionalDouble.empty();
    NetworkCorrections message = payload.decode(NetworkCorrections.class);
    NetworkCorrections.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.networkId()).isEqualTo(200);
    assertThat(message.subnetworkId()).isEqualTo(9);
    assertThat(message.epochTime()).isEqualTo(86_399.9);
    assertThat(message.multipleMessage()).isTrue();
    assertThat(message.masterStationId()).isEqualTo(11);
    assertThat(message.auxiliaryStationId()).isEqualTo(4000);
    assertThat(satellite.id()).isEqualTo(33);
    assertThat(satellite.ambiguityStatus()).isEqualTo(2);
    assertThat(satellite.slipCount()).isEqualTo(5);
    assertThat(satellite.geometricDifference()).isEqualTo(geometry);
    assertThat(satellite.iod()).isEqualTo(iod);
    assertThat(satellite.ionosphericDifference()).isEqualTo(ionosphere);
    assertEncodesTo(
        payload,
        NetworkCorrections.builder()
            .type(type)
            .networkId(200)
            .subnetworkId(9)
            .epochTime(86_399.9)
            .multipleMessage(true)
            .masterStationId(11)
            .auxiliaryStationId(4000)
            .addSatellite(
                row ->
                    row.id(33)
                        .ambiguityStatus(2)
                        .slipCount(5)
                        .geometricDifference(geometry)
                        .iod(iod)
                        .ionosphericDifference(ionosphere))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "1030, GPS, 20, 6",
    "1031, GLONASS, 17, 6",
    "1303, BEIDOU, 20, 6",
    "1304, GALILEO, 20, 6",
    "1305, QZSS, 20, 4"
  })
  void residuals(int type, Constellation constellation, int timeWidth, int idWidth) {
    Payload payload =
        Payload.of(type)
            .put(timeWidth, 86_399)
            .put(12, 2345)
            .put(7, 100)
            .put(5, 1)
            .put(idWidth, 9)
            .put(8, 201)
            .put(9, 301)
            .put(6, 41)
            .put(10, 601, 701);
    NetworkResiduals message = payload.decode(NetworkResiduals.class);
    NetworkResiduals.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(86_399);
    assertThat(message.stationId()).isEqualTo(2345);
    assertThat(message.stationCount()).isEqualTo(100);
    assertThat(satellite.id()).isEqualTo(9);
    assertThat(satellite.geometricConstant()).isEqualTo(0.1005);
    assertThat(satellite.geometricPerDistance()).isEqualTo(3.01);
    assertThat(satellite.geometricPerHeight()).isEqualTo(4.1);
    assertThat(satellite.ionosphericConstant()).isEqualTo(0.3005);
    assertThat(satellite.ionosphericPerDistance()).isEqualTo(7.01);
    assertEncodesTo(
        payload,
        NetworkResiduals.builder()
            .type(type)
            .epochTime(86_399)
            .stationId(2345)
            .stationCount(100)
            .addSatellite(
                row ->
                    row.id(9)
                        .geometricConstant(0.1005)
                        .geometricPerDistance(3.01)
                        .geometricPerHeight(4.1)
                        .ionosphericConstant(0.3005)
                        .ionosphericPerDistance(7.01))
            .build());
  }

  @ParameterizedTest
  @CsvSource({"1034, GPS, 20", "1035, GLONASS, 17"})
  void gradientsAndTheirInvalidMarkers(int type, Constellation constellation, int timeWidth) {
    Payload payload = Payload.of(type).put(12, 2345).put(timeWidth, 86_399).put(5, 2);
    payload.put(6, 33).put(8, 201).put(12, -2047, 5).put(14, 8191, -7);
    payload.put(6, 2).put(8, 3).put(12, -2048, -2048).put(14, -8192, -8192);
    NetworkGradients message = payload.decode(NetworkGradients.class);
    NetworkGradients.Satellite satellite = message.satellites().get(0);
    NetworkGradients.Satellite invalid = message.satellites().get(1);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.stationId()).isEqualTo(2345);
    assertThat(message.epochTime()).isEqualTo(86_399);
    assertThat(satellite.id()).isEqualTo(33);
    assertThat(satellite.iod()).isEqualTo(201);
    assertThat(satellite.geometricNorth()).hasValue(-20.47);
    assertThat(satellite.geometricEast()).hasValue(0.05);
    assertThat(satellite.ionosphericNorth()).hasValue(81.91);
    assertThat(satellite.ionosphericEast()).hasValue(-0.07);
    assertThat(
            List.of(
                invalid.geometricNorth(),
                invalid.geometricEast(),
                invalid.ionosphericNorth(),
                invalid.ionosphericEast()))
        .containsOnly(OptionalDouble.empty());
    assertEncodesTo(
        payload,
        NetworkGradients.builder()
            .type(type)
            .stationId(2345)
            .epochTime(86_399)
            .addSatellite(
                row ->
                    row.id(33)
                        .iod(201)
                        .geometricNorth(-20.47)
                        .geometricEast(0.05)
                        .ionosphericNorth(81.91)
                        .ionosphericEast(-0.07))
            .addSatellite(row -> row.id(2).iod(3))
            .build());
  }
}
