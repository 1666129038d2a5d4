package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Frames.join;
import static dev.bitcast.server.Frames.position;
import static dev.bitcast.server.Peer.V2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.StreamEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SourcetableTest extends CasterFixture {
  @Test
  void fillsItselfFromTheStream() throws IOException {
    start(OPEN);
    Peer source = source("M");
    Peer rover = rover("M");
    byte[] station = join(position(1006, 1, -33.87, 151.21), Frames.receiver(1, "SEPT POLARX5"));
    for (int second = 0; second < 15; second++) {
      byte[] bytes = second % 4 == 0 ? join(station, epoch(1, second)) : epoch(1, second);
      source.send(bytes);
      rover.expect(bytes);
      advance(1);
    }
    // The last window is seconds 6 to 13: eight epochs of 1012 bytes, and twice 54.
    assertThat(table().stream("M").orElseThrow().line())
        .isEqualTo(
            "STR;M;M;RTCM 3.3;1006(4),1033(4),1077(1),1097(1);2;GPS+GAL;;;-33.87;151.21;0;0;"
                + "SEPT POLARX5;none;N;N;8204;");
  }

  @Test
  void putsTheOperatorOverTheStreamAndTheStreamOverTheSource() throws IOException {
    start(
        OPEN
            + """
                M:
                  open: true
                  table: {country: NO, fee: true, position: "60.5, 8.25", misc: a;b}
              sourcetable:
                - NET;Fjord;Us;B;N;none;none;none;none
              """);
    Peer source =
        connect()
            .send(
                "SOURCE secret /M\r\nSTR: Oslo;CMR;;0;GLO;Fjord;DEU;1.0;2.0;1;0;x;none;B;N;1;\r\n\r\n")
            .accepted();
    Peer rover = rover("M");
    source.send(position(1005, 1, 48, 11), epoch(1, 1));
    rover.expect(position(1005, 1, 48, 11), epoch(1, 1));
    assertThat(table().format())
        .isEqualTo(
            """
            NET;Fjord;Us;B;N;none;none;none;none\r
            STR;M;Oslo;RTCM 3.3;1005,1077,1097;2;GPS+GAL;Fjord;NO;60.50;8.25;0;0;x;none;N;Y;0;a;b\r
            ENDSOURCETABLE\r
            """);
  }

  @Test
  void keepsTextFromASourceInItsColumn() throws IOException {
    start(OPEN);
    sourceThatSent("M", Frames.receiver(1, "a;b\r\nSTR;FAKE;\u001b"));
    connect()
        .send("SOURCE secret /N\r\nSTR: STR;FAKE;x\rENDSOURCETABLE" + ";y".repeat(30) + "\r\n\r\n")
        .accepted();
    Sourcetable table = table();
    assertThat(table.streams()).extracting(StreamEntry::mountpoint).containsExactly("M", "N");
    assertThat(table.streams()).allMatch(entry -> entry.line().split(";", -1).length == 19);
    assertThat(table.streams().get(0).generator()).isEqualTo("a,b??STR,FAKE,");
  }

  @Test
  void doesNotCallAStreamWithoutFramesRtcm() throws IOException {
    start(OPEN);
    Peer source = sourceThatSent("M", Frames.bytes("no frame"));
    advance(2);
    source.send("nor here");
    await(() -> table().format().startsWith("STR;M;M;RAW;"));
  }

  @Test
  void givesASlowReaderTimeForALongTableButBoundsWhatNobodyReads() throws IOException {
    String record = "  - NET;" + "x".repeat(4000) + ";Us;B;N;none;none;none;none\n";
    startWithAdmin(OPEN + "sourcetable:\n" + record.repeat(500));
    Peer slow = askWithoutReading();
    Peer idle = connect();
    awaitAccepted(idle);
    advance(10);
    idle.expectClosed();
    assertThat(slow.rest()).hasSizeGreaterThan(2_000_000).endsWith("ENDSOURCETABLE\r\n");

    List<Peer> crowd = new ArrayList<>();
    for (int i = 0; i < 17; i++) {
      crowd.add(askWithoutReading());
    }
    assertThat(crowd.get(0).rest()).doesNotEndWith("ENDSOURCETABLE\r\n");
    assertThat(crowd.get(1).rest()).endsWith("ENDSOURCETABLE\r\n");

    source("M");
    advance(1);
    assertThat(table().stream("M")).isPresent();
  }

  private Peer askWithoutReading() throws IOException {
    return get("").expect("SOURCETABLE 200 OK");
  }

  @Test
  void answersAFilter() throws IOException {
    start(OPEN);
    sourceThatSent("A", position(1005, 1, 48, 11));
    sourceThatSent("B", position(1005, 1, 52, 13));
    assertThat(get("?STR;;;;;;;;;%3E50", V2).rest())
        .contains("STR;B;", "st_filter")
        .doesNotContain("STR;A;");
    assertThat(get("?strict=1&match=STR;(", V2).rest()).startsWith("HTTP/1.1 400 ");
  }
}
