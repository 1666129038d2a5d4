package dev.bitcast.client;

import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.bytes;
import static dev.bitcast.client.Samples.epoch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.client.LinkException.Reason;
import io.netty.channel.socket.SocketChannel;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ListenTest {
  private static final String ANY_PORT = "tcp-listen://127.0.0.1:0";

  @RegisterExtension final Rig rig = new Rig();

  @Test
  void aStuckPeerDelaysNoOtherAndLosesWholeEpochs() {
    OutputLink link = rig.output(rig.builder(ANY_PORT));
    Rig.Peer stuck = rig.connect(link);
    Rig.Peer reader = rig.connect(link);
    stuck.channel.config().setAutoRead(false);
    StringBuilder sent = new StringBuilder();
    for (int number = 0; number < 100; number++) {
      sent.append(epoch(number, 1000));
      link.write(bytes(epoch(number, 1000)));
      rig.until(() -> reader.heard.length() == sent.length());
      rig.advanceSeconds(number == 90 ? 6 : 0);
    }
    stuck.channel.config().setAutoRead(true);
    rig.until(() -> stuck.heard.toString().endsWith(epoch(99, 1000)));
    assertThat(reader.heard.toString()).isEqualTo(sent.toString());
    assertThat(link.counters().droppedBytes())
        .isPositive()
        .isEqualTo(sent.length() - stuck.heard.length());
    for (int at = 0; at < stuck.heard.length(); at += 2000) {
      assertThat(sent.indexOf(stuck.heard.substring(at, at + 2000)) % 2000).isZero();
    }
  }

  @Test
  void aPeerStartsWithTheNextEpochEvenIfItHalfCloses() {
    OutputLink link = rig.output(rig.builder(ANY_PORT));
    link.write(bytes(epoch(1, 20) + epoch(2, 20).substring(0, 30)));
    Rig.Peer peer = rig.connect(link);
    rig.until(((SocketChannel) peer.channel).shutdownOutput()::isDone);
    link.write(bytes(epoch(2, 20).substring(30) + epoch(3, 20)));
    rig.settle();
    assertThat(peer.heard).hasToString(epoch(3, 20));
  }

  @Test
  void aLosslessOutputWaitsForItsFirstPeer() {
    OutputLink link = rig.output(rig.builder(ANY_PORT).lossless());
    link.write(bytes(FRAME));
    CompletableFuture<Void> finished = link.finish();
    rig.advanceSeconds(60);
    assertThat(finished).isNotDone();
    Rig.Peer peer = rig.connect(link);
    rig.until(finished::isDone);
    assertThat(peer.heard).hasToString(FRAME);
  }

  @Test
  void anInputHearsOneSenderUntilThatFallsSilent() {
    InputLink link = rig.input(rig.builder(ANY_PORT));
    StringBuilder received = rig.received(link);
    Rig.Peer first = rig.connect(link);
    Rig.Peer intruder = rig.connect(link).send("x");
    rig.advanceSeconds(1);
    first.send("a");
    rig.advanceSeconds(2);
    assertThat(intruder.channel.isOpen()).isFalse();
    rig.connect(link).send("b");
    rig.advanceSeconds(3);
    assertThat(first.channel.isOpen()).isFalse();
    assertThat(received).hasToString("ab");
    assertThat(rig.failures).isEmpty();
  }

  @Test
  void takesAPortOnceItIsFree() {
    OutputLink link = rig.output(rig.builder("tcp-listen://" + rig.caster.address()));
    assertThat(rig.failure().reason()).isEqualTo(Reason.CANNOT_LISTEN);
    rig.caster.close();
    rig.advance(rig.retryIn);
    assertThat(link.state()).isEqualTo(LinkState.LISTENING);
  }

  @Test
  void aLosslessOutputTellsThatItsPeerLeftHalfway() {
    OutputLink link = rig.output(rig.builder(ANY_PORT).lossless());
    rig.connect(link).close();
    for (int i = 0; i < 3; i++) {
      link.write(bytes(FRAME));
      rig.settle();
    }
    CompletableFuture<Void> finished = link.finish();
    rig.connect(link);
    rig.until(finished::isDone);
    assertThat(finished).isCompletedExceptionally();
    assertThat(rig.failure()).hasMessageContaining("data may be missing");
  }
}
