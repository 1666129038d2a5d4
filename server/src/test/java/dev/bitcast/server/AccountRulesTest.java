package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Peer.V2;
import static dev.bitcast.server.Peer.basic;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Accounts that expire, are disabled, or can get nothing. The clock starts at 2027-01-15T08:00Z.
 */
class AccountRulesTest extends CasterFixture {
  @Test
  void anAccountWorksToTheEndOfItsLastDayAndThenLosesItsConnections() throws IOException {
    start(
        """
        accounts:
          base: {password: <secret>, upload: "*", expires: 2027-01-16T01:00:10+01:00}
          ann: {password: <a>, download: "*", expires: 2027-01-15}
        """);
    advance(16 * 3600 - 1);
    Peer source = source("M");
    Peer rover = rover("M", basic("ann:a"));
    advance(1);
    rover.expectClosed();
    awaitLog("end=\"account_expired\"");
    assertThat(get("M", basic("ann:a")).rest()).contains(" 403 ").endsWith("account_expired\r\n");
    assertThat(get("M", basic("ann:wrong")).rest()).endsWith("bad_login\r\n");
    advance(10);
    source.expectClosed();
    assertThat(connect().send("SOURCE secret /M\r\n\r\n").rest()).contains("Account Expired");
  }

  @Test
  void disablingAnAccountEndsItsConnectionsAndNoOthers() throws IOException {
    String settings =
        BASE_ACCOUNT
            + "  ann: {password: <a>, download: '*', disabled: %s}\n"
            + "  bob: {password: <b>, download: '*'}\n";
    start(settings.formatted(false));
    Peer source = source("M");
    Peer ann = rover("M", basic("ann:a"));
    Peer bob = rover("M", basic("bob:b"));
    write(settings.formatted(true));
    caster.reload();
    ann.expectClosed();
    assertThat(get("M", basic("ann:a")).rest()).endsWith("account_disabled\r\n");
    source.send(epoch(1, 1));
    bob.expect(epoch(1, 1));
    write(settings.formatted(false));
    caster.reload();
    rover("M", basic("ann:a"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NEAR                | '*'       |                        | false",
        "NEAR, TOWN          | FARM*     |                        | false",
        "NEAR, TOWN*         | FARM*     | 'T*: {open: true}'     | false",
        "NEAR, OTHER         | '*'       | 'OTHER: {nearest: {}}' | false",
        "NEAR, *-RADIO       | FARM-RADIO | 'FARM-RADIO: {derive: {from: FARM}}' | false",
        "NEAR, FARM1 | '*' | 'FARM1: {routable: false}' | false",
        "NEAR, FARM1         | FARM*     |                        | true",
        "NEAR, *-1           | FARM*     |                        | true",
        "NEAR                | '*'       | 'FREE: {open: true}'   | true",
        "NEAR                | FARM*     | 'F*: {open: true}'     | true",
        "*                   | FARM1     |                        | true"
      })
  void refusesAnAccountThatMayReadNoBaseOfANearestMountpoint(
      String download, String bases, String more, boolean accepted) throws IOException {
    start(
        BASE_ACCOUNT
            + "  ann: {password: <a>, download: ['%s']}\n".formatted(download.replace(", ", "', '"))
            + "mountpoints:\n  NEAR: {nearest: {bases: '%s'}}\n  %s\n"
                .formatted(bases, more == null ? "" : more));
    if (accepted) {
      rover("NEAR", basic("ann:a"));
    } else {
      assertThat(get("NEAR", V2, basic("ann:a")).rest())
          .startsWith("HTTP/1.1 403 ")
          .endsWith("no_base_allowed\r\n");
      awaitLog("refused: no_base_allowed");
    }
  }

  @Test
  void aRoverWhoseLastBaseIsTakenAwayIsEnded() throws IOException {
    String settings =
        BASE_ACCOUNT + "  ann: {password: <a>, download: %s}\nmountpoints: {NEAR: {nearest: {}}}\n";
    start(settings.formatted("[NEAR, A]"));
    Peer rover = rover("NEAR", basic("ann:a"));
    write(settings.formatted("NEAR"));
    caster.reload();
    rover.expectClosed();
  }

  @Test
  void theAdminTokenCannotBeGuessedFromTheOperatorsAddress() throws IOException {
    start(OPEN + "admin: {listen: 0, token: <token>}\n");
    assertThat(admin("/connections", basic("x:token"))).startsWith("HTTP/1.1 200 ");
    for (int guess = 0; guess < 10; guess++) {
      assertThat(admin("/connections", basic("x:" + guess))).startsWith("HTTP/1.1 401 ");
    }
    Peer right =
        connect(new Socket(), caster.adminAddress().orElseThrow())
            .send("GET /connections HTTP/1.1\r\n" + basic("x:token") + "\r\n");
    // The port has one thread, so it has seen the request above once it answers this one.
    assertThat(admin("/connections")).startsWith("HTTP/1.1 401 ");
    assertThat(admin("/connections")).startsWith("HTTP/1.1 401 ");
    assertThat(right.socket().getInputStream().available()).isZero();
    advance(1);
    assertThat(right.rest()).startsWith("HTTP/1.1 200 ");
  }

  @Test
  void aLoginThatLosesItsPlaceWhileItWaitsGetsAReplyAndIsCounted() throws IOException {
    startWithAdmin(BASE_ACCOUNT + "limits: {handshakes: 8}\n");
    source("M");
    for (int guess = 0; guess < 10; guess++) {
      get("M", basic("nobody:" + guess)).rest();
    }
    List<Peer> waiting = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      String user = "waits" + i;
      waiting.add(get("M", basic(user + ":x")));
      await(() -> admin("/connections").contains(user));
    }
    assertThat(waiting.get(0).rest()).startsWith("HTTP/1.0 503 ").endsWith("not_checked\r\n");
    assertThat(admin("/metrics")).contains("bitcast_refusals_total{reason=\"not_checked\"} 1.0");
  }
}
