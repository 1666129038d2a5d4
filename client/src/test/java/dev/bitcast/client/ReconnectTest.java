package dev.bitcast.client;

import static dev.bitcast.client.Samples.CHUNKED;
import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.ICY;
import static dev.bitcast.client.Samples.chunk;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.testing.Needs;
import io.netty.util.NetUtil;
import java.net.Inet6Address;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReconnectTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void backsOffWithJitterUpToACapAndForgetsAfterAGoodRun() {
    rig.input(rig.builder().version(NtripVersion.V2));
    List<Long> waits = new ArrayList<>();
    for (long least : new long[] {1000, 2000, 4000, 8000, 16_000, 24_000, 24_000, 24_000}) {
      rig.caster.request().close();
      rig.failure();
      waits.add(rig.retryIn.toNanos());
      assertThat(rig.retryIn.toMillis()).isBetween(least, least * 5 / 4);
      rig.advance(rig.retryIn.minusMillis(1));
      assertThat(rig.caster.waiting).isEmpty();
      rig.advance(Duration.ofMillis(1));
    }
    assertThat(waits).doesNotHaveDuplicates();
    Rig.Peer peer = rig.caster.request().send(ICY + FRAME);
    rig.advanceSeconds(10);
    peer.send(FRAME).close();
    assertThat(rig.retryIn.toMillis()).isBetween(1000L, 1250L);
  }

  @Test
  void noticesASilentLinkAndCounts() {
    String damaged = FRAME.substring(0, 15) + (char) (FRAME.charAt(15) ^ 1);
    rig.atEverySplit(
        ICY + FRAME + damaged,
        answer -> {
          InputLink link = rig.input(rig.builder());
          assertThat(link.counters().correctionAge()).isEmpty();
          Rig.Peer peer = rig.caster.request();
          answer.accept(peer);
          rig.advanceSeconds(14);
          assertThat(link.state()).isEqualTo(LinkState.CONNECTED);
          rig.advanceSeconds(1);
          assertThat(rig.failure().reason()).isEqualTo(Reason.TIMEOUT);
          rig.until(() -> !peer.channel.isOpen());
          assertThat(link.counters())
              .hasToString("32 bytes, 1 frames, 1 CRC failures, 0 bytes dropped");
          assertThat(link.counters().correctionAge()).contains(Duration.ofSeconds(15));
        });
  }

  @Test
  void aReplyThatTricklesDoesNotPutOffTheTimeout() {
    rig.input(rig.builder());
    Rig.Peer peer = rig.caster.request().send("HTTP/1.1 200 OK\r\n");
    for (int second = 0; second < 10; second++) {
      peer.send("A: b\r\n");
      rig.advanceSeconds(1);
    }
    assertThat(rig.failure()).hasMessageEndingWith("no reply for 10 s");
  }

  @Test
  void neverJoinsHalvesOfAFrameAcrossConnections() {
    InputLink link = rig.input(rig.builder());
    List<String> frames = new ArrayList<>();
    link.frames().listen(frame -> frames.add(Samples.text(frame)));
    rig.caster.request().send(CHUNKED + chunk(FRAME.substring(0, 8)) + "?");
    assertThat(rig.failure().reason()).isEqualTo(Reason.BAD_REPLY);
    rig.advance(rig.retryIn);
    rig.caster.request().send(ICY + FRAME.substring(8) + FRAME);
    assertThat(frames).containsExactly(FRAME);
  }

  @Test
  void failsOverWithTheOtherAccountAndComesBack() {
    Rig.Server spare = rig.listen("127.0.0.1", null);
    InputLink link =
        rig.input(rig.builder().fallback(Link.builder("127.0.0.1", spare.port, "SPARE")));
    StringBuilder received = rig.received(link);
    rig.caster.request().send("HTTP/1.1 503 Full\r\n");
    Rig.Peer peer = spare.request().send(ICY + FRAME);
    assertThat(peer.request).startsWith("GET /SPARE ").doesNotContain("Authorization");
    assertThat(link).hasToString("ntrip://" + spare.address() + "/SPARE");
    rig.advanceSeconds(13);
    peer.send(FRAME).close();
    rig.caster.request().send(ICY + FRAME);
    assertThat(received).hasToString(FRAME.repeat(3));
  }

  @Test
  void saysThatNobodyListensAndStopsWhenClosed() {
    rig.caster.close();
    rig.settle();
    InputLink link = rig.input(rig.builder());
    assertThat(rig.failure().reason()).isEqualTo(Reason.UNREACHABLE);
    link.close();
    rig.advanceSeconds(60);
    assertThat(rig.states)
        .containsExactly(LinkState.CONNECTING, LinkState.WAITING, LinkState.CLOSED);
  }

  @Test
  void reachesACasterByNameAndByIpv6() {
    rig.input(rig.builder("ntrip://localhost:" + rig.caster.port + "/BASE"));
    assertThat(rig.caster.request().request).contains("Host: localhost:" + rig.caster.port);
    Needs.given(
        NetUtil.LOOPBACK_IF.inetAddresses().anyMatch(Inet6Address.class::isInstance), "IPv6");
    Rig.Server six = rig.listen("::1", null);
    rig.input(rig.builder("ntrip://[::1]:" + six.port + "/BASE"));
    assertThat(six.request().request).contains("Host: [::1]:" + six.port);
  }

  @Test
  void keepAlivesDoNotHideThatTheStreamHasStopped() {
    rig.input(rig.builder());
    Rig.Peer peer = rig.caster.request().send(ICY + FRAME);
    for (int i = 0; i < 3; i++) {
      rig.advanceSeconds(4);
      peer.send("\u00D3\0\0G\u00EAK").send("\r\n");
    }
    rig.advanceSeconds(3);
    assertThat(rig.failure()).hasMessageEndingWith("no data for 15 s");
  }

  @Test
  void aPortThatClosesWithoutAReplyMayWantTls() {
    rig.input(rig.builder().version(NtripVersion.V2));
    rig.caster.request().close();
    assertThat(rig.failure()).hasMessageEndingWith("use ntrips://");
  }

  @Test
  void aShortPasswordIsHiddenWithoutGapsThatSpellIt() {
    rig.input(rig.builder().password("1"));
    rig.caster.request().send("HTTP/1.1 401 Not user:1\r\n");
    assertThat(rig.failure()).hasMessageEndingWith("(HTTP/1.1 401 Not user:***)");
  }
}
