package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.Vectors.assertEncodesTo;
import static dev.bitcast.rtcm.Vectors.hex;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.Constellation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * RTKLIB-EX 2.5.1 encoded the payloads that are given as hex, for G17, R09, E36, PRN 195, PRN 123
 * and C45 at second 345678 of a GPS week.
 */
class IgsSsrVectorsTest {
  private static int id(Constellation constellation) {
    return switch (constellation) {
      case GPS -> 17;
      case GLONASS -> 9;
      case GALILEO -> 36;
      case QZSS -> 195 - 192;
      case SBAS -> 123 - 119;
      default -> 45;
    };
  }

  private static int iod(Constellation constellation) {
    return constellation == Constellation.GALILEO ? 601 % 256 : 101;
  }

  @ParameterizedTest
  @CsvSource({
    "21, GPS, fec22aa8c9cbb00000828b2ff9f8e030d7ff97e0007bfff1c00314",
    "41, GLONASS, fec252a8c9cbb00000824b2ff9f8e030d7ff97e0007bfff1c00314",
    "61, GALILEO, fec27aa8c9cbb000008322cff9f8e030d7ff97e0007bfff1c00314",
    "81, QZSS, fec2a2a8c9cbb00000821b2ff9f8e030d7ff97e0007bfff1c00314",
    "121, SBAS, fec2f2a8c9cbb0000082232ff9f8e030d7ff97e0007bfff1c00314",
    "101, BEIDOU, fec2caa8c9cbb00000836b2ff9f8e030d7ff97e0007bfff1c00314"
  })
  void orbits(int subtype, Constellation constellation, String bytes) {
    IgsOrbit message = hex(bytes).decode(IgsOrbit.class);
    IgsOrbit.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(345_678);
    assertThat(message.updateInterval()).isEqualTo(30);
    assertThat(message.multipleMessage()).isTrue();
    assertThat(message.solutionIod()).isEqualTo(11);
    assertThat(message.regionalDatum()).isTrue();
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.iod()).isEqualTo(iod(constellation));
    assertThat(satellite.radial()).isEqualTo(-1.2345);
    assertThat(satellite.alongTrack()).isEqualTo(2.5004);
    assertThat(satellite.crossTrack()).isEqualTo(-0.3332);
    assertThat(satellite.radialRate()).isEqualTo(0.000123);
    assertThat(satellite.alongTrackRate()).isEqualTo(-0.000456);
    assertThat(satellite.crossTrackRate()).isEqualTo(0.000788);
    assertEncodesTo(
        hex(bytes),
        IgsOrbit.builder()
            .subtype(subtype)
            .epochTime(345_678)
            .updateInterval(30)
            .multipleMessage(true)
            .solutionIod(11)
            .regionalDatum(true)
            .addSatellite(
                row ->
                    row.id(id(constellation))
                        .iod(iod(constellation))
                        .radial(-1.2345)
                        .alongTrack(2.5004)
                        .crossTrack(-0.3332)
                        .radialRate(0.000123)
                        .alongTrackRate(-0.000456)
                        .crossTrackRate(0.000788))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "22, GPS, fec22ca8c9cbb00000051fd364800283fffff540",
    "42, GLONASS, fec254a8c9cbb00000049fd364800283fffff540",
    "62, GALILEO, fec27ca8c9cbb00000064fd364800283fffff540",
    "82, QZSS, fec2a4a8c9cbb00000043fd364800283fffff540",
    "122, SBAS, fec2f4a8c9cbb00000044fd364800283fffff540",
    "102, BEIDOU, fec2cca8c9cbb0000006dfd364800283fffff540"
  })
  void clocks(int subtype, Constellation constellation, String bytes) {
    IgsClock message = hex(bytes).decode(IgsClock.class);
    IgsClock.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(345_678);
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.clockC0()).isEqualTo(-4.5678);
    assertThat(satellite.clockC1()).isEqualTo(0.000321);
    assertThat(satellite.clockC2()).isEqualTo(-0.00000086);
    assertEncodesTo(
        hex(bytes),
        IgsClock.builder()
            .subtype(subtype)
            .epochTime(345_678)
            .updateInterval(30)
            .multipleMessage(true)
            .solutionIod(11)
            .addSatellite(
                row ->
                    row.id(id(constellation))
                        .clockC0(-4.5678)
                        .clockC1(0.000321)
                        .clockC2(-0.00000086))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "23, GPS, fec22ea8c9cbb00000828b2ff9f8e030d7ff97e0" + "007bfff1c00317f4d92000a0fffffd50",
    "43, GLONASS, fec256a8c9cbb00000824b2ff9f8e030d7ff97e0" + "007bfff1c00317f4d92000a0fffffd50",
    "63, GALILEO, fec27ea8c9cbb000008322cff9f8e030d7ff97e0" + "007bfff1c00317f4d92000a0fffffd50",
    "83, QZSS, fec2a6a8c9cbb00000821b2ff9f8e030d7ff97e0" + "007bfff1c00317f4d92000a0fffffd50",
    "123, SBAS, fec2f6a8c9cbb0000082232ff9f8e030d7ff97e0" + "007bfff1c00317f4d92000a0fffffd50",
    "103, BEIDOU, fec2cea8c9cbb00000836b2ff9f8e030d7ff97e0" + "007bfff1c00317f4d92000a0fffffd50"
  })
  void orbitsAndClocks(int subtype, Constellation constellation, String bytes) {
    IgsOrbitAndClock message = hex(bytes).decode(IgsOrbitAndClock.class);
    IgsOrbitAndClock.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(345_678);
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.iod()).isEqualTo(iod(constellation));
    assertThat(satellite.radial()).isEqualTo(-1.2345);
    assertThat(satellite.alongTrack()).isEqualTo(2.5004);
    assertThat(satellite.crossTrack()).isEqualTo(-0.3332);
    assertThat(satellite.radialRate()).isEqualTo(0.000123);
    assertThat(satellite.alongTrackRate()).isEqualTo(-0.000456);
    assertThat(satellite.crossTrackRate()).isEqualTo(0.000788);
    assertThat(satellite.clockC0()).isEqualTo(-4.5678);
    assertThat(satellite.clockC1()).isEqualTo(0.000321);
    assertThat(satellite.clockC2()).isEqualTo(-0.00000086);
    assertEncodesTo(
        hex(bytes),
        IgsOrbitAndClock.builder()
            .subtype(subtype)
            .epochTime(345_678)
            .updateInterval(30)
            .multipleMessage(true)
            .solutionIod(11)
            .regionalDatum(true)
            .addSatellite(
                row ->
                    row.id(id(constellation))
                        .iod(iod(constellation))
                        .radial(-1.2345)
                        .alongTrack(2.5004)
                        .crossTrack(-0.3332)
                        .radialRate(0.000123)
                        .alongTrackRate(-0.000456)
                        .crossTrackRate(0.000788)
                        .clockC0(-4.5678)
                        .clockC1(0.000321)
                        .clockC2(-0.00000086))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "24, GPS, fec230a8c9cbb00000051fff3ac0",
    "44, GLONASS, fec258a8c9cbb00000049fff3ac0",
    "64, GALILEO, fec280a8c9cbb00000064fff3ac0",
    "84, QZSS, fec2a8a8c9cbb00000043fff3ac0",
    "124, SBAS, fec2f8a8c9cbb00000044fff3ac0",
    "104, BEIDOU, fec2d0a8c9cbb0000006dfff3ac0"
  })
  void highRateClocks(int subtype, Constellation constellation, String bytes) {
    IgsHighRateClock message = hex(bytes).decode(IgsHighRateClock.class);
    IgsHighRateClock.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(345_678);
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.clock()).isEqualTo(-0.0789);
    assertEncodesTo(
        hex(bytes),
        IgsHighRateClock.builder()
            .subtype(subtype)
            .epochTime(345_678)
            .updateInterval(30)
            .multipleMessage(true)
            .solutionIod(11)
            .addSatellite(row -> row.id(id(constellation)).clock(-0.0789))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "27, GPS, fec236a8c9cbb00000051ac0",
    "47, GLONASS, fec25ea8c9cbb00000049ac0",
    "67, GALILEO, fec286a8c9cbb00000064ac0",
    "87, QZSS, fec2aea8c9cbb00000043ac0",
    "127, SBAS, fec2fea8c9cbb00000044ac0",
    "107, BEIDOU, fec2d6a8c9cbb0000006dac0"
  })
  void accuracies(int subtype, Constellation constellation, String bytes) {
    IgsAccuracy message = hex(bytes).decode(IgsAccuracy.class);
    IgsAccuracy.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(345_678);
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.uraIndex()).isEqualTo(43);
    assertEncodesTo(
        hex(bytes),
        IgsAccuracy.builder()
            .subtype(subtype)
            .epochTime(345_678)
            .updateInterval(30)
            .multipleMessage(true)
            .solutionIod(11)
            .addSatellite(row -> row.id(id(constellation)).uraIndex(43))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "25, GPS, fec232a8c9cbb00000051103ebf089a6",
    "45, GLONASS, fec25aa8c9cbb00000049103ebf089a6",
    "65, GALILEO, fec282a8c9cbb00000064103ebf089a6",
    "85, QZSS, fec2aaa8c9cbb00000043103ebf089a6",
    "125, SBAS, fec2faa8c9cbb00000044103ebf089a6",
    "105, BEIDOU, fec2d2a8c9cbb0000006d103ebf089a6"
  })
  void codeBiases(int subtype, Constellation constellation, String bytes) {
    IgsCodeBiases message = hex(bytes).decode(IgsCodeBiases.class);
    IgsCodeBiases.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(345_678);
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.biases()).map(IgsCodeBiases.Bias::bias).containsExactly(-3.21, 12.35);
    assertEncodesTo(
        hex(bytes),
        IgsCodeBiases.builder()
            .subtype(subtype)
            .epochTime(345_678)
            .updateInterval(30)
            .multipleMessage(true)
            .solutionIod(11)
            .addSatellite(
                row ->
                    row.id(id(constellation))
                        .addBias(bias -> bias.signalId(0).bias(-3.21))
                        .addBias(bias -> bias.signalId(1).bias(12.35)))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "26, GPS, fec234a8c9cbb000000144580c0000fef1f080030390",
    "46, GLONASS, fec25ca8c9cbb000000124580c0000fef1f080030390",
    "66, GALILEO, fec284a8c9cbb000000190580c0000fef1f080030390",
    "86, QZSS, fec2aca8c9cbb00000010c580c0000fef1f080030390",
    "126, SBAS, fec2fca8c9cbb000000110580c0000fef1f080030390",
    "106, BEIDOU, fec2d4a8c9cbb0000001b4580c0000fef1f080030390"
  })
  void phaseBiases(int subtype, Constellation constellation, String bytes) {
    IgsPhaseBiases message = hex(bytes).decode(IgsPhaseBiases.class);
    IgsPhaseBiases.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(345_678);
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.yaw()).isEqualTo(1.5 * Math.PI);
    assertThat(satellite.yawRate()).isEqualTo(-Math.PI / 128);
    assertThat(satellite.biases()).map(IgsPhaseBiases.Bias::bias).containsExactly(-0.4321, 1.2345);
    assertEncodesTo(
        hex(bytes),
        IgsPhaseBiases.builder()
            .subtype(subtype)
            .epochTime(345_678)
            .updateInterval(30)
            .multipleMessage(true)
            .solutionIod(11)
            .addSatellite(
                row ->
                    row.id(id(constellation))
                        .yaw(1.5 * Math.PI)
                        .yawRate(-Math.PI / 128)
                        .addBias(bias -> bias.signalId(0).bias(-0.4321))
                        .addBias(bias -> bias.signalId(1).bias(1.2345)))
            .build());
  }
}
