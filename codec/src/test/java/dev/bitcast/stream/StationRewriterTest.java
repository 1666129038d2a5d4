package dev.bitcast.stream;

import static dev.bitcast.stream.Repaired.capture;
import static dev.bitcast.stream.Repaired.msm;
import static dev.bitcast.stream.Repaired.only;
import static dev.bitcast.stream.Repaired.original;
import static dev.bitcast.stream.Repaired.output;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.AuxiliaryStation;
import dev.bitcast.rtcm.NetworkCorrections;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.RtcmMessageDecoder;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationMessage;
import dev.bitcast.rtcm.StationPosition;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StationRewriterTest {
  @ParameterizedTest
  @ValueSource(strings = {"ga-samples", "geopp-vrs-residuals", "synthetic/rtcm-rs"})
  void replacesTheIdWhereverALayoutHasOne(String name) {
    List<RtcmMessage> after = capture("station-id 4095", name);
    assertThat(only(StationMessage.class, after))
        .hasSameSizeAs(only(StationMessage.class, original(name)))
        .allMatch(message -> message.stationId() == 4095);
  }

  @Test
  void renamesANetworksMasterOnlyIfItIsThisStation() {
    for (RtcmMessage message : original("synthetic/rtcm-rs")) {
      if (message instanceof AuxiliaryStation one) {
        assertThat(renamed(one.toBuilder().masterStationId(0).build()))
            .isEqualTo(one.toBuilder().masterStationId(7).build());
      } else if (message instanceof NetworkCorrections one) {
        assertThat(renamed(one.toBuilder().masterStationId(0).build()))
            .isEqualTo(one.toBuilder().masterStationId(7).build());
        NetworkCorrections foreign = one.toBuilder().masterStationId(1).build();
        assertThat(renamed(foreign)).isEqualTo(foreign);
      }
    }
  }

  @Test
  void replacesTheCoordinatesAndNothingElse() {
    List<RtcmMessage> after =
        capture("station-ecef -3959400.6303,3385704.5,3667523.1", "orgn-legacy");
    StationPosition moved =
        only(StationPosition.class, original("orgn-legacy")).get(0).toBuilder()
            .ecefX(-3959400.6303)
            .ecefY(3385704.5)
            .ecefZ(3667523.1)
            .build();
    assertThat(only(StationPosition.class, after))
        .filteredOn(position -> position.type() == 1006)
        .hasSize(8)
        .containsOnly(moved);
  }

  @Test
  void addsAPositionEveryTenSecondsWhereNoneComes() {
    List<StationPosition> added =
        only(StationPosition.class, capture("station-position 0,90,10; station-id 9", "rome-base"));
    assertThat(added).hasSizeBetween(268, 272);
    assertThat(added.get(5))
        .isEqualTo(
            StationPosition.builder()
                .type(1005)
                .stationId(9)
                .gps(true)
                .glonass(true)
                .galileo(true)
                .ecefX(0)
                .ecefY(6378147)
                .ecefZ(0)
                .build());
  }

  @Test
  void addsA1008WithTheAntennaAndIdOfTheStreams1033() {
    List<StationEquipment> all = only(StationEquipment.class, capture("add 1008", "alloy-msm7"));
    StationEquipment own = only(StationEquipment.class, original("alloy-msm7")).get(0);
    assertThat(all).filteredOn(message -> message.type() == 1033).hasSize(7).containsOnly(own);
    assertThat(all.subList(all.indexOf(own), all.size()))
        .filteredOn(message -> message.type() == 1008)
        .hasSizeBetween(3, 4)
        .allMatch(added -> added.antenna().equals(own.antenna()) && !own.antenna().isEmpty())
        .allMatch(added -> added.stationId() == own.stationId());
  }

  @Test
  void replacesTheGivenPartsOfTheEquipment() {
    String name = "jenoba-msm5";
    StationEquipment own =
        only(StationEquipment.class, original(name).stream().filter(m -> m.type() == 1033).toList())
            .get(0);
    List<StationEquipment> all =
        only(StationEquipment.class, capture("antenna ADVNULLANTENNA  NONE; receiver R,1.2", name));
    assertThat(all)
        .hasSizeBetween(28, 30)
        .allMatch(one -> one.antenna().equals("ADVNULLANTENNA  NONE"));
    assertThat(all)
        .contains(
            own.toBuilder().antenna("ADVNULLANTENNA  NONE").receiver("R").firmware("1.2").build());
  }

  @Test
  void addsBetweenEpochsEvenIfNoneIsFlagged() {
    EmbeddedChannel channel = Repaired.channel("add 1033");
    channel.writeInbound(msm(1077, 0, false), msm(1097, 0, false), msm(1077, 1000, false));
    assertThat(output(channel)).containsExactly("1077@0", "1097@0", "1033", "1077@1000");
  }

  @Test
  void neverGivesOneBaseTheAntennaOfAnother() {
    EmbeddedChannel channel = Repaired.channel("add 1008");
    channel.pipeline().addLast(new RtcmMessageDecoder());
    StationPosition.Builder place =
        StationPosition.builder().type(1005).stationId(0).ecefY(0).ecefZ(0);
    RtcmMessage antenna =
        StationEquipment.builder()
            .type(1007)
            .stationId(0)
            .antenna("FIRST")
            .antennaSetupId(0)
            .build();
    int time = 0;
    for (RtcmMessage message :
        List.of(
            antenna,
            place.ecefX(6378137).build(),
            place.ecefX(6378138).build(),
            place.ecefY(9000).build())) {
      ByteBuf payload = Unpooled.buffer();
      message.encode(payload);
      channel.writeInbound(RtcmFrame.of(channel.alloc(), payload), msm(1077, time += 10_000, true));
      payload.release();
    }
    assertThat(
            only(
                StationEquipment.class,
                channel.inboundMessages().stream().map(RtcmMessage.class::cast).toList()))
        .filteredOn(message -> message.type() == 1008)
        .map(StationEquipment::antenna)
        .containsExactly("FIRST", "FIRST", "FIRST", "");
  }

  /** Renames station 0 to 7. */
  private static RtcmMessage renamed(RtcmMessage message) {
    EmbeddedChannel channel = Repaired.channel("station-id 7");
    channel.writeInbound(msm(1077, 0, true));
    output(channel);
    ByteBuf payload = Unpooled.buffer();
    message.encode(payload);
    channel.writeInbound(RtcmFrame.of(channel.alloc(), payload));
    RtcmFrame frame = channel.readInbound();
    try {
      return RtcmMessage.decode(frame.payload());
    } finally {
      frame.release();
      payload.release();
    }
  }
}
