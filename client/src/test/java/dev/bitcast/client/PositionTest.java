package dev.bitcast.client;

import static dev.bitcast.client.Samples.CHUNKED;
import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.GGA;
import static dev.bitcast.client.Samples.HTTP;
import static dev.bitcast.client.Samples.ICY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.Gga;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PositionTest {
  private static final GeodeticPosition HERE = new GeodeticPosition(48.5, -11.25, 500);
  private static final String FIXED = Gga.of(HERE, Rig.NOON).sentence() + "\r\n";

  @RegisterExtension final Rig rig = new Rig();

  @ParameterizedTest
  @ValueSource(strings = {ICY, "HTTP/1.0 200 OK\r\n\r\n", HTTP, CHUNKED})
  void sendsAtAcceptanceAndThenOnATimerThoughNothingComes(String reply) {
    rig.atEverySplit(
        reply,
        answer -> {
          rig.input(rig.builder().position(HERE)).updatePosition(gga(GGA));
          Rig.Peer peer = rig.caster.request();
          assertThat(peer.request).contains("Ntrip-GGA: " + FIXED);
          rig.advanceSeconds(9);
          answer.accept(peer);
          assertThat(peer.heard).hasToString(FIXED);
          rig.advanceSeconds(14);
          assertThat(peer.heard).hasToString(FIXED + FIXED);
          assertThat(rig.failures).isEmpty();
          rig.advanceSeconds(1);
          assertThat(rig.failure().reason()).isEqualTo(Reason.TIMEOUT);
        });
  }

  @Test
  void sendsTheFirstFixAtOnceAndThenOnlyTheNewest() {
    rig.atEverySplit(
        ICY,
        answer -> {
          InputLink link = rig.input(rig.builder().positionInterval(Duration.ofSeconds(1)));
          Rig.Peer peer = rig.caster.request();
          answer.accept(peer);
          link.updatePosition(gga("$GPGGA,0,4807.0,N,01131.0,E,0,05,1,0,M"));
          rig.advanceSeconds(2);
          assertThat(peer.heard).isEmpty();
          link.updatePosition(gga(GGA));
          for (int tenth = 0; tenth < 10; tenth++) {
            rig.settle();
            link.updatePosition(new GeodeticPosition(48.5, -11.25, 491 + tenth));
            rig.advance(Duration.ofMillis(100));
          }
          assertThat(peer.heard).hasToString(GGA + FIXED);
        });
  }

  @Test
  void givesSatellitesToAPositionWithout() {
    rig.input(rig.builder()).updatePosition(gga("$GPGGA,0,4830.0,N,01115.0,W,7,00,0,500,M"));
    assertThat(rig.caster.request().send(ICY).heard).hasToString(FIXED);
  }

  @Test
  void connectsWithoutAPositionAndBlamesItOnlyForSilence() {
    rig.atEverySplit(
        ICY + FRAME,
        answer -> {
          StringBuilder received = rig.received(rig.input(rig.builder()));
          answer.accept(rig.caster.request());
          assertThat(received).hasToString(FRAME);
          rig.advanceSeconds(15);
          assertThat(rig.failure().reason()).isEqualTo(Reason.TIMEOUT);
          rig.advance(rig.retryIn);
          rig.caster.request().send(ICY);
          rig.advanceSeconds(15);
          assertThat(rig.failure().reason()).isEqualTo(Reason.NO_POSITION);
        });
  }

  @Test
  void correctionsGoDownATcpLinkAndGgaComesBack() {
    Rig.Server receivers = rig.listen("127.0.0.1", null);
    rig.input(rig.builder()).forwardTo(rig.output(rig.builder("tcp://" + receivers.address())));
    Rig.Peer caster = rig.caster.request().send(ICY);
    Rig.Peer receiver = receivers.accept().send("$GPRMC,x\r\n\u00B5b" + GGA);
    caster.send(FRAME);
    assertThat(caster.heard).hasToString(GGA);
    assertThat(receiver.heard).hasToString(FRAME);
  }

  private static Gga gga(String line) {
    return Gga.parse(line).orElseThrow();
  }
}
