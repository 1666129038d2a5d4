package dev.bitcast.rtcm.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.Constellation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageInfoTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1002|GPS legacy L1|LEGACY_OBSERVATIONS|GPS",
        "1011|GLONASS legacy L1+L2|LEGACY_OBSERVATIONS|GLONASS",
        "1006|Position and height|STATION_POSITION|",
        "1230|GLONASS biases|STATION_DETAILS|GLONASS",
        "1137|NavIC MSM7|MSM|NAVIC",
        "63|BeiDou ephemeris|EPHEMERIS|BEIDOU",
        "1243|Galileo orbit, clock|SSR|GALILEO",
        "1264|SSR ionosphere|SSR|",
        "4076|IGS SSR|SSR|",
        "4072|Proprietary (u-blox)|UNKNOWN|",
        "4001|Proprietary|UNKNOWN|",
        "1078|Unknown|UNKNOWN|",
        "-1|Unknown|UNKNOWN|"
      })
  void namesANumber(int type, String name, MessageKind kind, Constellation system) {
    MessageInfo info = MessageInfo.of(type);
    assertThat(info.name()).isEqualTo(name);
    assertThat(info.kind()).isEqualTo(kind);
    assertThat(info.constellation()).isEqualTo(system);
  }

  @Test
  void everyLayoutHasAKindAndATitle() {
    assertThat(MessageRow.all()).allMatch(row -> row.kind() != null && !row.title().isEmpty());
  }

  @Test
  void aSubtypeTellsTheConstellation() {
    assertThat(MessageInfo.of(4076).subtype()).isEqualTo(new FieldPlace(15, 8));
    assertThat(MessageInfo.of(4076, 103).constellation()).isEqualTo(Constellation.BEIDOU);
    assertThat(MessageInfo.of(4076, 7)).isSameAs(MessageInfo.of(4076));
    assertThat(MessageInfo.of(1077, 7)).isSameAs(MessageInfo.of(1077));
  }

  @Test
  void placesAreThoseOfTheStandard() {
    MessageInfo msm = MessageInfo.of(1087);
    assertThat(msm.rawEpochTime()).isEqualTo(new FieldPlace(24, 30));
    assertThat(msm.satellites()).isEqualTo(new FieldPlace(73, 64));
    assertThat(msm.signalMask()).isEqualTo(new FieldPlace(137, 32));
    assertThat(msm.cellMask().bit()).isEqualTo(169);
    assertThat(List.of(msm.satelliteBits(), msm.signalBits())).containsExactly(36, 80);
    assertThat(MessageInfo.of(1012).multipleMessage().bit()).isEqualTo(51);
    assertThat(MessageInfo.of(1004).satellites()).isEqualTo(new FieldPlace(55, 5));
    assertThat(MessageInfo.of(1031).stationId().bit()).isEqualTo(29);
    assertThat(MessageInfo.of(1037).masterStationId().bit()).isEqualTo(45);
    assertThat(MessageInfo.of(1005).ecefZ()).isEqualTo(new FieldPlace(114, 38));
    assertThat(MessageInfo.of(1019).stationId().exists()).isFalse();
  }
}
