package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.Vectors.assertEncodesTo;
import static dev.bitcast.rtcm.Vectors.hex;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.Constellation;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * RTKLIB-EX 2.5.1 encoded every payload here, for G17, R09, E36, PRN 195, PRN 123 and C45 at second
 * 345678 of a GPS week. It writes BeiDou orbits in the older layout. It also swaps the numbers 1269
 * and 1270, so {@link DraftLayoutsTest} spells those out.
 */
class SsrVectorsTest {
  private static int time(Constellation constellation) {
    return constellation == Constellation.GLONASS ? (345_678 - 18 + 3 * 3600) % 86_400 : 345_678;
  }

  private static int id(Constellation constellation) {
    return switch (constellation) {
      case GPS -> 17;
      case GLONASS -> 9;
      case GALILEO -> 36;
      case QZSS -> 195 - 192;
      case SBAS -> 123 - 120;
      default -> 45;
    };
  }

  private static int iod(Constellation constellation) {
    return switch (constellation) {
      case GALILEO -> 601;
      case SBAS -> 0xABCDEF;
      case BEIDOU -> 201;
      default -> 101;
    };
  }

  private static OptionalDouble toeModulo(Constellation constellation) {
    return switch (constellation) {
      case SBAS -> OptionalDouble.of(300 * 16);
      case BEIDOU -> OptionalDouble.of(300 * 8);
      default -> OptionalDouble.empty();
    };
  }

  @ParameterizedTest
  @CsvSource({
    "1057, GPS, 4215464e5ec0000014597fcfc70186bffcbf0003dfff8e0018a0",
    "1063, GLONASS, 42715362f6000000a597fcfc70186bffcbf0003dfff8e0018a",
    "1240, GALILEO, 4d85464e5ec0000019259ff3f1c061afff2fc000f7ffe3800628",
    "1246, QZSS, 4de5464e5ec000004d97fcfc70186bffcbf0003dfff8e0018a",
    "1252, SBAS, 4e45464e5ec0000010e59579bdffe7e380c35ffe5f8001efffc7000c50",
    "1258, BEIDOU, 4ea5464e5ec000001b52c0000c9ff3f1c061afff2fc000f7ffe3800628"
  })
  void orbits(int type, Constellation constellation, String bytes) {
    SsrOrbit message = hex(bytes).decode(SsrOrbit.class);
    SsrOrbit.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(time(constellation));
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
    assertThat(satellite.toeModulo()).isEqualTo(toeModulo(constellation));
    assertEncodesTo(
        hex(bytes),
        SsrOrbit.builder()
            .type(type)
            .longIod(constellation == Constellation.BEIDOU)
            .epochTime(time(constellation))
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
                        .toeModulo(toeModulo(constellation)))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "1058, GPS, 4225464e5d80000028fe9b2400141fffffaa",
    "1064, GLONASS, 42815362ec0000014fe9b2400141fffffaa0",
    "1241, GALILEO, 4d95464e5d800000327e9b2400141fffffaa",
    "1247, QZSS, 4df5464e5d8000009fe9b2400141fffffaa0",
    "1253, SBAS, 4e55464e5d80000021fe9b2400141fffffaa",
    "1259, BEIDOU, 4eb5464e5d80000036fe9b2400141fffffaa"
  })
  void clocks(int type, Constellation constellation, String bytes) {
    SsrClock message = hex(bytes).decode(SsrClock.class);
    SsrClock.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(time(constellation));
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.clockC0()).isEqualTo(-4.5678);
    assertThat(satellite.clockC1()).isEqualTo(0.000321);
    assertThat(satellite.clockC2()).isEqualTo(-0.00000086);
    assertEncodesTo(
        hex(bytes),
        SsrClock.builder()
            .type(type)
            .epochTime(time(constellation))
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
    "1060, GPS, 4245464e5ec0000014597fcfc70186bffcbf0003" + "dfff8e0018bfa6c9000507ffffea80",
    "1066, GLONASS, 42a15362f6000000a597fcfc70186bffcbf0003dfff8e0018bfa6c9000507ffffea8",
    "1243, GALILEO, 4db5464e5ec0000019259ff3f1c061afff2fc000" + "f7ffe380062fe9b2400141fffffaa0",
    "1249, QZSS, 4e15464e5ec000004d97fcfc70186bffcbf0003dfff8e0018bfa6c9000507ffffea8",
    "1255, SBAS, 4e75464e5ec0000010e59579bdffe7e380c35ffe" + "5f8001efffc7000c5fd364800283fffff540",
    "1261, BEIDOU, 4ed5464e5ec000001b52c0000c9ff3f1c061afff"
        + "2fc000f7ffe380062fe9b2400141fffffaa0"
  })
  void orbitsAndClocks(int type, Constellation constellation, String bytes) {
    SsrOrbitAndClock message = hex(bytes).decode(SsrOrbitAndClock.class);
    SsrOrbitAndClock.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(time(constellation));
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
    assertThat(satellite.toeModulo()).isEqualTo(toeModulo(constellation));
    assertEncodesTo(
        hex(bytes),
        SsrOrbitAndClock.builder()
            .type(type)
            .longIod(constellation == Constellation.BEIDOU)
            .epochTime(time(constellation))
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
                        .clockC2(-0.00000086)
                        .toeModulo(toeModulo(constellation)))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "1062, GPS, 4265464e5d80000028fff9d6",
    "1068, GLONASS, 42c15362ec0000014fff9d60",
    "1245, GALILEO, 4dd5464e5d800000327ff9d6",
    "1251, QZSS, 4e35464e5d8000009fff9d60",
    "1257, SBAS, 4e95464e5d80000021fff9d6",
    "1263, BEIDOU, 4ef5464e5d80000036fff9d6"
  })
  void highRateClocks(int type, Constellation constellation, String bytes) {
    SsrHighRateClock message = hex(bytes).decode(SsrHighRateClock.class);
    SsrHighRateClock.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(time(constellation));
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.clock()).isEqualTo(-0.0789);
    assertEncodesTo(
        hex(bytes),
        SsrHighRateClock.builder()
            .type(type)
            .epochTime(time(constellation))
            .updateInterval(30)
            .multipleMessage(true)
            .solutionIod(11)
            .addSatellite(row -> row.id(id(constellation)).clock(-0.0789))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "1061, GPS, 4255464e5d80000028d6",
    "1067, GLONASS, 42b15362ec0000014d60",
    "1244, GALILEO, 4dc5464e5d8000003256",
    "1250, QZSS, 4e25464e5d8000009d60",
    "1256, SBAS, 4e85464e5d80000021d6",
    "1262, BEIDOU, 4ee5464e5d80000036d6"
  })
  void accuracies(int type, Constellation constellation, String bytes) {
    SsrAccuracy message = hex(bytes).decode(SsrAccuracy.class);
    SsrAccuracy.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(time(constellation));
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.uraIndex()).isEqualTo(43);
    assertEncodesTo(
        hex(bytes),
        SsrAccuracy.builder()
            .type(type)
            .epochTime(time(constellation))
            .updateInterval(30)
            .multipleMessage(true)
            .solutionIod(11)
            .addSatellite(row -> row.id(id(constellation)).uraIndex(43))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "1059, GPS, 4235464e5d80000028881f5f844d30",
    "1065, GLONASS, 42915362ec0000014881f5f844d3",
    "1242, GALILEO, 4da5464e5d80000032081f5f844d30",
    "1248, QZSS, 4e05464e5d8000009881f5f844d3",
    "1254, SBAS, 4e65464e5d80000021881f5f844d30",
    "1260, BEIDOU, 4ec5464e5d80000036881f5f844d30"
  })
  void codeBiases(int type, Constellation constellation, String bytes) {
    SsrCodeBiases message = hex(bytes).decode(SsrCodeBiases.class);
    SsrCodeBiases.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(time(constellation));
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.biases()).map(SsrCodeBiases.Bias::bias).containsExactly(-3.21, 12.35);
    assertEncodesTo(
        hex(bytes),
        SsrCodeBiases.builder()
            .type(type)
            .epochTime(time(constellation))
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
    "1265, GPS, 4f15464e5d8000000a22c0600007f78f8400181c80",
    "1266, GLONASS, 4f215362ec000000522c0600007f78f8400181c8",
    "1267, GALILEO, 4f35464e5d8000000c82c0600007f78f8400181c80",
    "1268, QZSS, 4f45464e5d800000262c0600007f78f8400181c8"
  })
  void phaseBiases(int type, Constellation constellation, String bytes) {
    SsrPhaseBiases message = hex(bytes).decode(SsrPhaseBiases.class);
    SsrPhaseBiases.Satellite satellite = message.satellites().get(0);

    assertThat(message.constellation()).isEqualTo(constellation);
    assertThat(message.epochTime()).isEqualTo(time(constellation));
    assertThat(satellite.id()).isEqualTo(id(constellation));
    assertThat(satellite.yaw()).isEqualTo(1.5 * Math.PI);
    assertThat(satellite.yawRate()).isEqualTo(-Math.PI / 128);
    assertThat(satellite.biases()).map(SsrPhaseBiases.Bias::bias).containsExactly(-0.4321, 1.2345);
    assertEncodesTo(
        hex(bytes),
        SsrPhaseBiases.builder()
            .type(type)
            .epochTime(time(constellation))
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
