package dev.bitcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.server.FieldBase.Fault;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Rovers at 48 degrees, with a base there and another 22 km off. */
class FaultyBaseTest extends FieldFixture {
  private FieldBase close;
  private FieldBase far;

  private Peer startWithARoverOnTheCloseBase(String settings) throws IOException {
    startWithAdmin(OPEN + NEAR + settings);
    close = base("CLOSE", 48);
    far = base("FAR", 48.2);
    run(25);
    return routedRover(48, "CLOSE");
  }

  /** The rover's turn and the next base's epoch may take the rest of the 15 seconds. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void aBaseThatCannotGiveAFixLosesItsRoversWithinTwelveSeconds(Fault fault) throws IOException {
    Peer rover = startWithARoverOnTheCloseBase("");
    assertThat(verdict("CLOSE")).isEqualTo("sound");
    assertThat(admin("/health")).contains("\"ok\"");

    close.fault = fault;
    run(12);
    assertThat(verdict("CLOSE")).as(mountpoint("CLOSE")).isEqualTo("faulty");
    awaitBase(rover, "FAR");
    assertThat(verdict("FAR")).isEqualTo("sound");
    assertThat(admin("/health/CLOSE")).startsWith("HTTP/1.1 503");
    assertThat(admin("/health"))
        .startsWith(fault == Fault.SILENT ? "HTTP/1.1 503" : "HTTP/1.1 200")
        .contains("\"degraded\"", "[\"CLOSE\"]");
    assertThat(admin("/ready")).startsWith("HTTP/1.1 200");
    assertThat(admin("/metrics"))
        .contains("bitcast_mountpoint_healthy{mountpoint=\"CLOSE\"} 0.0")
        .contains("mountpoint=\"CLOSE\",serious=\"true\"} 1.0")
        .contains("bitcast_nearest_bases{mountpoint=\"NEAR\"} 1.0");
    awaitLog("CLOSE is faulty: ");
  }

  @Test
  void aBaseGetsItsRoversBackOnlyAfterHalfAMinuteWithoutAFault() throws IOException {
    Peer rover = startWithARoverOnTheCloseBase("");
    for (int soundSeconds : new int[] {20, 28}) {
      close.fault = Fault.NO_OBSERVATIONS;
      run(8);
      awaitBase(rover, "FAR");
      close.fault = Fault.NONE;
      run(soundSeconds);
      assertThat(verdict("CLOSE")).isEqualTo("recovering");
      assertThat(stationForNewRover(48)).isEqualTo(far.id);
      assertThat(baseOf(rover)).isEqualTo("FAR");
    }
    assertThat(admin("/health")).contains("\"ok\"");
    run(6);
    awaitBase(rover, "CLOSE");

    awaitLog("CLOSE is sound again");
    assertThat(log).filteredOn(line -> line.startsWith("CLOSE is faulty")).hasSize(1);
    assertThat(admin("/incidents"))
        .containsOnlyOnce("\"kind\":\"outage\",\"mountpoint\":\"CLOSE\"")
        .doesNotContain("\"until\":null");
  }

  @Test
  void reconnectingDoesNotEndTheProbation() throws IOException {
    Peer rover = startWithARoverOnTheCloseBase("");
    close.fault = Fault.NO_SATELLITES;
    run(12);
    awaitBase(rover, "FAR");
    disconnect(close);
    base("CLOSE", 48);
    run(20);
    assertThat(stationForNewRover(48)).isEqualTo(far.id);
    run(14);
    awaitBase(rover, "CLOSE");
  }

  @Test
  void aBaseThatNeverStaysLongEnoughToBeJudgedIsFaulty() throws IOException {
    startWithAdmin(OPEN);
    for (int i = 0; i < 2; i++) {
      FieldBase base = base("FLAKY", 48);
      run(2);
      disconnect(base);
    }
    base("FLAKY", 48);
    run(2);
    assertThat(mountpoint("FLAKY")).contains("\"faulty\"", "The source keeps reconnecting");
    run(12);
    assertThat(verdict("FLAKY")).isEqualTo("recovering");
  }

  @Test
  void aNewBaseTakesNoRoverFromAProvenOneUntilItIsJudged() throws IOException {
    startWithAdmin(OPEN + NEAR);
    base("FAR", 48.2);
    run(12);
    Peer rover = routedRover(48, "FAR");
    base("NEW", 48);
    run(8);
    assertThat(verdict("NEW")).isEqualTo("starting");
    // A sentence from another place starts a search at once.
    rover.send(NearestBaseTest.gga(47.875, 11));
    await(() -> admin("/connections").contains("47.875"));
    assertThat(baseOf(rover)).isEqualTo("FAR");
    run(6);
    awaitBase(rover, "NEW");
  }

  @Test
  void aReplayServesOnlyWhileThereIsNothingBetter() throws IOException {
    startWithAdmin(OPEN + NEAR);
    base("REPLAY", 48).fault = Fault.LATE;
    base("OTHER_REPLAY", 48.1).fault = Fault.LATE;
    base("OUT_OF_RANGE", 49);
    run(15);
    Peer rover = routedRover(48, "REPLAY");
    assertThat(verdict("REPLAY")).isEqualTo("faulty");

    FieldBase live = base("LIVE", 48.3);
    run(4);
    awaitBase(rover, "LIVE");
    live.fault = Fault.NO_SATELLITES;
    run(12);
    awaitBase(rover, "REPLAY");
  }

  @Test
  void aPoorBaseKeepsItsRoversIfNoSoundOneIsInRange() throws IOException {
    Peer rover = startWithARoverOnTheCloseBase("");
    disconnect(far);
    close.fault = Fault.NO_SATELLITES;
    run(12);
    assertThat(stationForNewRover(48)).isEqualTo(close.id);
    assertThat(mountpoint("NEAR")).contains("\"faulty\"", "no sound base");

    close.fault = Fault.NO_OBSERVATIONS;
    run(8);
    awaitBase(rover, "null");
    assertThat(mountpoint("NEAR")).contains("There is no base to choose");
    awaitLog("NEAR is faulty: There is no base to choose");
  }

  @Test
  void aNearestBaseMountpointWithoutABaseIsReported() throws IOException {
    startWithAdmin(OPEN + NEAR + "  HIDDEN: {open: true, routable: false}\n");
    base("HIDDEN", 48);
    run(62);
    assertThat(admin("/health")).startsWith("HTTP/1.1 200").contains("\"faulty\":[\"NEAR\"]");
    assertThat(admin("/metrics")).contains("bitcast_nearest_bases{mountpoint=\"NEAR\"} 0.0");
    awaitLog("NEAR is faulty");
    FieldBase other = base("OTHER", 48.3);
    run(1);
    assertThat(stationForNewRover(48)).isEqualTo(other.id);
    assertThat(admin("/health")).contains("\"ok\"");
  }

  @Test
  void aBaseInMaintenanceLosesItsRoutedRoversAndRaisesNoAlarm() throws IOException {
    Peer rover = startWithARoverOnTheCloseBase("  COPY: {open: true, derive: {from: CLOSE}}\n");
    write(
        OPEN
            + NEAR
            + "  CLOSE: {open: true, maintenance: true}\n  COPY: {open: true, derive: {from: CLOSE}}\nadmin: {listen: 0}\n");
    caster.reload();
    awaitBase(rover, "FAR");
    run(2);
    disconnect(close);
    run(2);
    assertThat(admin("/health"))
        .startsWith("HTTP/1.1 200")
        .contains("\"ok\"", "\"maintenance\":[\"CLOSE\",\"COPY\"]");
    assertThat(verdict("CLOSE")).isEqualTo("maintenance");
    assertThat(admin("/metrics")).contains("bitcast_mountpoint_healthy{mountpoint=\"CLOSE\"} 1.0");
    awaitLog("CLOSE is in maintenance");
    assertThat(log).noneMatch(line -> line.contains("is faulty"));
  }

  @Test
  void aDerivedMountpointIsJudgedByItsOwnStreamAndItsSourcesSky() throws IOException {
    startWithARoverOnTheCloseBase(
        """
          THIN: {open: true, derive: {from: CLOSE, epoch-interval: 10}}
          EMPTY: {open: true, derive: {from: FAR, keep: 1005}}
        """);
    awaitVerdict("EMPTY", "faulty");
    assertThat(verdict("THIN")).isNotEqualTo("faulty");
    close.fault = Fault.NO_SATELLITES;
    run(12);
    awaitVerdict("THIN", "faulty");
  }

  @Test
  void aWrongPositionIsNoLastResortEvenWhereTheEphemeridesAreDropped() throws IOException {
    startWithAdmin(
        OPEN + NEAR + "  RADIO: {open: true, derive: {from: BASE, drop: [1019, 1046]}}\n");
    base("BASE", 48).fault = Fault.POSITION_FAR_OFF;
    run(14);
    await(() -> mountpoint("RADIO").contains("wrong-position"));
    assertThat(mountpoint("NEAR")).contains("There is no base to choose");
  }

  @Test
  void aBaseThatStartsToSendLongAfterItsLoginIsNotOnProbation() throws IOException {
    startWithAdmin(OPEN + "  SLOW: {open: true, stale-seconds: 30}\n");
    FieldBase base = base("SLOW", 48);
    base.fault = Fault.SILENT;
    run(12);
    base.fault = Fault.NO_OBSERVATIONS;
    run(1);
    base.fault = Fault.NONE;
    run(1);
    assertThat(verdict("SLOW")).isEqualTo("starting");
  }

  @Test
  void aStreamInAnotherFormatIsFaultyUnlessThatIsDeclared() throws IOException {
    startWithAdmin(OPEN + "  CMR: {open: true, table: {format: CMR+}}\n");
    base("CMR", 48).fault = Fault.GARBAGE;
    base("WRONG_PORT", 48).fault = Fault.GARBAGE;
    run(12);
    assertThat(verdict("CMR")).isEqualTo("unjudged");
    assertThat(admin("/health")).contains("\"faulty\":[\"WRONG_PORT\"]");
    assertThat(mountpoint("WRONG_PORT"))
        .as("as inspect spells it")
        .contains("\"kind\":\"not-rtcm3\"");
    assertThat(admin("/metrics")).contains("kind=\"not-rtcm3\"");
  }
}
