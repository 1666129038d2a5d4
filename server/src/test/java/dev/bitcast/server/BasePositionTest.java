package dev.bitcast.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.server.FieldBase.Fault;
import java.io.IOException;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasePositionTest extends FieldFixture {
  /** A degree of latitude is 111.2 km here, so this is 2.002 m north of 48 degrees. */
  private static final double MOVED = 48.000018;

  @Test
  void tellsOfAMoveAlsoAfterTheMountpointWasForgotten() throws IOException {
    startWithAdmin(OPEN);
    FieldBase before = base("BARN", 48);
    run(12);
    assertThat(mountpoint("BARN")).contains("\"station\":{\"latitude\":4", "\"lastMove\":null");
    disconnect(before);
    advance(3600);
    await(() -> mountpoint("BARN").isEmpty());

    base("BARN", MOVED);
    run(35);
    awaitLog("BARN has moved by 2.002 m, from 48.00000000");
    assertThat(mountpoint("BARN"))
        .contains("\"verdict\":\"warning\"", "\"kind\":\"moved\"", "\"metres\":2.00")
        .contains(
            String.format(
                    Locale.ROOT, "\"ecefZ\":%.4f", new GeodeticPosition(MOVED, 11, 500).ecefZ())
                .replaceFirst("0+$", ""));
    assertThat(admin("/metrics"))
        .contains("bitcast_mountpoint_moves_total{mountpoint=\"BARN\"} 1.0");
    assertThat(admin("/health")).contains("\"warning\":[\"BARN\"]");
    assertThat(admin("/incidents")).contains("The base moved by 2.002 m");
  }

  @Test
  void sumsUpTheMovesOfABaseThatWanders() throws IOException {
    startWithAdmin(OPEN);
    base("BOAT", 48).fault = Fault.WANDERING;
    run(100);
    await(() -> log.stream().filter(line -> line.startsWith("BOAT has moved")).count() == 6);
    assertThat(admin("/metrics"))
        .contains("bitcast_mountpoint_moves_total{mountpoint=\"BOAT\"} 6.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          position: "48.0, 11.0, 500"                               | sound
          position: "48.0, 11.0"                                    | sound
          position: "48.0, 11.0, 500.15"                            | faulty
          position: "48.000018, 11.0"                               | faulty
          position: "48.000018, 11.0, 500", tolerance-metres: 2.1   | sound
          ecef: "4197489.244, 815909.257, 4717247.903"              | sound
          ecef: "4197489.244, 815909.257, 4717248.903"              | faulty
          """)
  void holdsABaseToItsPin(String pin, String verdict) throws IOException {
    startWithAdmin(OPEN + "  BARN: {open: true, pin: {" + pin + "}}\n");
    base("BARN", 48);
    run(12);
    assertThat(verdict("BARN")).as(mountpoint("BARN")).isEqualTo(verdict);
  }

  @Test
  void aBaseOffItsPinIsNoLastResortUnlessARepairReplacesItsPosition() throws IOException {
    startWithAdmin(
        OPEN
            + """
              NEAR: {open: true, nearest: {bases: [BARN, COPY]}}
              BARN: {open: true, pin: {position: "48.0, 11.0, 500"}}
              COPY: {open: true, derive: {from: BARN}}
              MENDED: {open: true, derive: {from: BARN, station-position: "48.0, 11.0, 500"}}
            """);
    FieldBase right = base("BARN", 48);
    run(12);
    Peer rover = routedRover(48, "BARN");
    disconnect(right);
    base("BARN", MOVED);
    run(45);
    awaitBase(rover, "null");
    assertThat(mountpoint("BARN")).contains("off-pin", "2.002 m off");
    assertThat(mountpoint("NEAR")).contains("There is no base to choose");
    assertThat(mountpoint("COPY")).contains("off-pin");
    assertThat(mountpoint("MENDED")).doesNotContain("off-pin");
  }

  @Test
  void warnsOfAStreamFarFromItsPlaceInTheTable() throws IOException {
    startWithAdmin(
        OPEN
            + NEAR
            + """
              SWAPPED: {open: true, table: {position: "48.5, 11.0"}}
              ROUNDED: {open: true, table: {position: "48.10, 11.00"}}
            """);
    FieldBase swapped = base("SWAPPED", 48);
    base("ROUNDED", 48.1049);
    run(12);
    assertThat(mountpoint("SWAPPED")).contains("\"warning\"", "55.6 km from table.position");
    assertThat(verdict("ROUNDED")).isEqualTo("sound");
    assertThat(stationForNewRover(48)).isEqualTo(swapped.id);
    awaitLog("SWAPPED has a warning: The base is far from its place in the sourcetable");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pin: {}                                                   | is missing
          pin: {position: "48,5,11"}                                | decimal points
          pin: {position: "48.0, 11.0", tolerance-metres: "0,1"}    | like 0.05
          pin: {ecef: "48.0, 11.0, 500"}                            | a place on Earth
          pin: {position: "48.0, 11.0"}, nearest: {}                | belongs on a base
          """)
  void refusesAPinThatCannotBeMeant(String settings, String reason) {
    assertThatIOException()
        .isThrownBy(() -> start(OPEN + "  BARN: {" + settings + "}\n"))
        .withMessageContaining(reason);
  }
}
