package dev.bitcast.client;

import static dev.bitcast.client.Samples.CHUNKED;
import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.HTTP;
import static dev.bitcast.client.Samples.ICY;
import static dev.bitcast.client.Samples.bytes;
import static dev.bitcast.client.Samples.chunk;
import static dev.bitcast.client.Samples.epoch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.ntrip.StreamEntry;
import io.netty.channel.ChannelOption;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The replies of real casters to a source. */
class UploadTest {
  @RegisterExtension final Rig rig = new Rig();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "OK\r\n",
        ICY,
        ICY + "\r\n",
        HTTP,
        CHUNKED,
        CHUNKED + "0\r\n\r\n",
        "HTTP/1.1 100 Go\r\n\r\n" + HTTP
      })
  void chunksAPostExactlyWhenTheReplyIsHttp(String reply) {
    rig.atEverySplit(
        reply,
        answer -> {
          upload(rig.builder());
          Rig.Peer peer = rig.caster.request();
          assertThat(peer.request)
              .startsWith("POST /BASE HTTP/1.1\r\n")
              .contains("Transfer-Encoding: chunked\r\n", "Ntrip/2.0");
          assertThat(peer.heard).isEmpty();
          answer.accept(peer);
          rig.until(() -> !peer.heard.isEmpty());
          assertThat(peer.heard).hasToString(reply.startsWith("HTTP") ? chunk(FRAME) : FRAME);
          assertThat(rig.failures).isEmpty();
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"OK\r\n", ICY, HTTP})
  void neverChunksVersion1(String reply) {
    StreamEntry entry = StreamEntry.builder("BASE").identifier("Town\r\nX: y").build();
    rig.atEverySplit(
        reply,
        answer -> {
          upload(rig.builder().version(NtripVersion.V1).userAgent("Base/1").streamEntry(entry));
          Rig.Peer peer = rig.caster.request();
          assertThat(peer.request)
              .isEqualTo(
                  "SOURCE secret /BASE\r\nSource-Agent: NTRIP Base/1\r\nSTR: Town  X: y;;;0;;;;0.00;0.00;0;0;;none;N;N;0;\r\n\r\n");
          answer.accept(peer);
          assertThat(peer.heard).hasToString(FRAME);
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ERROR - Bad Password\r\n",
        "HTTP/1.0 501 No\r\n",
        "SOURCETABLE 200 OK\r\n\r\nENDSOURCETABLE",
        ""
      })
  void fallsBackToSource(String refusal) {
    upload(rig.builder());
    rig.caster.request().send(refusal).close();
    Rig.Peer second = rig.caster.request().send(ICY);
    assertThat(second.request).startsWith("SOURCE secret /BASE\r\n");
    assertThat(second.heard).hasToString(FRAME);
    assertThat(rig.failures).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "V1, ERROR - Bad Password, UNAUTHORIZED",
    "V1, ERROR - Mount Point Taken or Invalid, MOUNTPOINT_TAKEN",
    "V1, ERROR - Bad Mountpoint, UNKNOWN_MOUNTPOINT",
    "V1, ERROR - Too many sources, REFUSED",
    "V1, ERROR - what is SOURCE secret, REFUSED",
    "AUTO, HTTP/1.1 401 Unauthorized, UNAUTHORIZED",
    "AUTO, HTTP/1.1 404 Not Found, UNKNOWN_MOUNTPOINT",
    "AUTO, HTTP/1.1 409 Conflict, MOUNTPOINT_TAKEN"
  })
  void saysWhyItWasRefused(NtripVersion version, String line, Reason reason) {
    rig.atEverySplit(
        line + "\r\n",
        answer -> {
          upload(rig.builder().version(version));
          answer.accept(rig.caster.request());
          LinkException failure = rig.failure();
          assertThat(failure.reason()).isEqualTo(reason);
          assertThat(failure).hasMessageNotContaining("secret");
        });
  }

  @Test
  void connectsOnlyWithFreshData() {
    OutputLink link = rig.output(rig.builder());
    rig.advanceSeconds(60);
    assertThat(rig.caster.waiting).isEmpty();
    link.write(bytes(epoch(1, 20)));
    rig.caster.request().send("HTTP/1.1 409 Conflict\r\n");
    rig.advanceSeconds(60);
    assertThat(rig.caster.waiting).isEmpty();
    assertThat(link.state()).isEqualTo(LinkState.IDLE);
    link.write(bytes(epoch(2, 20)));
    assertThat(rig.caster.request().send(ICY).heard).hasToString(epoch(2, 20));
  }

  @Test
  void startsEachConnectionWithAWholeEpoch() {
    OutputLink link = rig.output(rig.builder());
    link.write(bytes(epoch(1, 20).substring(0, 25)));
    rig.caster.request().send(ICY).close();
    link.write(bytes(epoch(1, 20).substring(25) + epoch(2, 20)));
    rig.advance(rig.retryIn);
    assertThat(rig.caster.request().send(ICY).heard).hasToString(epoch(2, 20));
  }

  @Test
  void leavesACasterThatStopsReading() {
    OutputLink link = upload(rig.builder());
    rig.caster.request().send(ICY).channel.config().setAutoRead(false);
    for (int second = 0; second < 100 && rig.failures.isEmpty(); second++) {
      link.write(bytes(epoch(second, 1000).repeat(10)));
      rig.advanceSeconds(1);
    }
    assertThat(rig.failure()).hasMessageContaining("has taken no data for 15 s");
  }

  @Test
  void finishesWithTheLastChunk() {
    OutputLink link = upload(rig.builder().lossless());
    CompletableFuture<Void> finished = link.finish();
    Rig.Peer peer = rig.caster.request();
    rig.advanceSeconds(9);
    peer.send(HTTP);
    rig.until(finished::isDone);
    assertThat(finished).isCompleted();
    assertThat(peer.heard).hasToString(chunk(FRAME) + "0\r\n\r\n");
    assertThat(link.state()).isEqualTo(LinkState.CLOSED);
    assertThat(rig.failures).isEmpty();
  }

  @Test
  void aPeerThatClosesWithDataUnreadFailsTheFinish() {
    OutputLink link = upload(rig.builder().lossless());
    Rig.Peer peer = rig.caster.request();
    peer.channel.config().setAutoRead(false);
    CompletableFuture<Void> finished = link.finish();
    peer.send(ICY).channel.config().setOption(ChannelOption.SO_LINGER, 0);
    peer.close();
    rig.until(finished::isDone);
    assertThat(finished).isCompletedExceptionally();
  }

  @Test
  void aPeerThatClosesWhenItHasEverythingHasLostNothing() {
    OutputLink link = upload(rig.builder().lossless());
    rig.caster.request().send(ICY).close();
    CompletableFuture<Void> finished = link.finish();
    rig.until(finished::isDone);
    assertThat(finished).isCompleted();
  }

  @Test
  void waitsForASlowReaderAsLongAsItTalks() {
    OutputLink link = upload(rig.builder("tcp://" + rig.caster.address()).lossless());
    Rig.Peer peer = rig.caster.accept();
    peer.channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
    CompletableFuture<Void> finished = link.finish();
    for (int i = 0; i < 10; i++) {
      rig.advanceSeconds(4);
      peer.send(Samples.GGA);
    }
    assertThat(finished).isNotDone();
    rig.advanceSeconds(5);
    assertThat(finished).isCompleted();
  }

  private OutputLink upload(LinkBuilder builder) {
    OutputLink link = rig.output(builder);
    link.write(bytes(FRAME));
    return link;
  }
}
