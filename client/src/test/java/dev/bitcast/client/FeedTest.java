package dev.bitcast.client;

import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.ICY;
import static dev.bitcast.client.Samples.epoch;
import static dev.bitcast.client.Samples.observation;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.bits.BitView;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.testing.CapturedLog;
import dev.bitcast.testing.Corpus;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FeedTest {
  @RegisterExtension final CapturedLog log = CapturedLog.warningsOf("dev.bitcast.client.Link");
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void aBurstCostsASlowConsumerItsOldestWholeEpochs() {
    String burst = IntStream.range(0, 6).mapToObj(s -> epoch(s, 16)).collect(Collectors.joining());
    rig.atEverySplit(
        ICY + burst,
        answer -> {
          // Room for two epochs of two frames, each with its overhead of 64 bytes.
          InputLink link = rig.input(rig.builder().queueLimit(330, Duration.ofSeconds(5)));
          StringBuilder fast = rig.received(link);
          Recorder<RtcmFrame> slow = new Recorder<>(link.frames(), 1);
          answer.accept(rig.caster.request());
          assertThat(slow.items).hasSize(1);
          slow.subscription.request(Long.MAX_VALUE);
          rig.settle();
          assertThat(slow.items.stream().map(Samples::text).collect(Collectors.joining()))
              .isEqualTo(epoch(0, 16) + epoch(4, 16) + epoch(5, 16));
          assertThat(fast).hasToString(burst);
          assertThat(link.counters().droppedBytes()).isEqualTo(3 * 32);
        });
  }

  @Test
  void oldBytesAreDroppedAtEpochBordersAndReported() throws InterruptedException {
    InputLink link = rig.input(rig.builder());
    Feed.Cursor<byte[]> slow = link.bytes().iterator();
    String neverEnded = observation(1077, 2, false, 10) + observation(1097, 2, false, 10);
    Rig.Peer peer = rig.caster.request().send(ICY + epoch(1, 16) + neverEnded.substring(0, 20));
    rig.advanceSeconds(6);
    peer.send(neverEnded.substring(20) + epoch(3, 16));
    assertThat(slow.poll(Duration.ZERO).map(Samples::text)).contains(epoch(3, 16));
    assertThat(slow.poll(Duration.ZERO)).isEmpty();
    rig.advanceSeconds(5);
    assertThat(rig.droppedBytes).isEqualTo(64);
  }

  @Test
  void otherFormatsAreDroppedByTheRead() throws InterruptedException {
    Feed.Cursor<byte[]> slow = rig.input(rig.builder()).bytes().iterator();
    Rig.Peer peer = rig.caster.request().send(ICY + "$old");
    rig.advanceSeconds(6);
    peer.send("$new");
    assertThat(slow.poll(Duration.ZERO).map(Samples::text)).contains("$new");
  }

  @Test
  void userCodeThatThrowsStopsNothing() {
    LinkListener rude =
        new LinkListener() {
          @Override
          public void stateChanged(Link link, LinkState state) {
            throw new IllegalStateException("thrown on purpose");
          }
        };
    InputLink link = rig.input(rig.builder().listener(rude));
    List<RtcmFrame> seen = new ArrayList<>();
    link.frames()
        .listen(
            frame -> {
              seen.add(frame);
              frame.content().setZero(0, 16).release();
              throw new AssertionError("thrown on purpose");
            });
    Recorder<RtcmFrame> other = new Recorder<>(link.frames(), 9);
    rig.caster.request().send(ICY + FRAME + FRAME);
    assertThat(seen).hasSize(2);
    assertThat(other.items).map(Samples::text).containsExactly(FRAME, FRAME);
    assertThat(log.lines()).containsOnly("A consumer or listener has thrown; the link goes on");
  }

  @Test
  void followsTheRulesOfFlow() {
    InputLink link = rig.input(rig.builder());
    Recorder<byte[]> cancelled = new Recorder<>(link.bytes(), 9);
    Recorder<byte[]> wrong = new Recorder<>(link.bytes(), 0);
    Recorder<byte[]> greedy = new Recorder<>(link.bytes(), Long.MAX_VALUE);
    Rig.Peer peer = rig.caster.request().send(ICY + FRAME);
    cancelled.subscription.cancel();
    greedy.subscription.request(Long.MAX_VALUE);
    peer.send(FRAME);
    link.close();
    Recorder<byte[]> late = new Recorder<>(link.bytes(), 1);
    rig.settle();
    assertThat(cancelled.items).hasSize(1);
    assertThat(cancelled.end).isNotDone();
    assertThat(wrong.end).isCompletedExceptionally();
    assertThat(greedy.items).hasSize(2);
    assertThat(greedy.end).isCompleted();
    assertThat(late.end).isCompleted();
  }

  @Test
  void anIteratorBlocksForMessagesAndEndsWithTheLink() {
    InputLink link = rig.input(rig.builder().queueLimit(1 << 20, Duration.ofDays(1)));
    Feed.Cursor<RtcmMessage> messages = link.messages().iterator();
    CompletableFuture<Integer> count =
        CompletableFuture.supplyAsync(
            () -> {
              int seen = 0;
              while (messages.hasNext()) {
                seen += messages.next().type() == 1019 ? 1 : 0;
                if (seen == 96) {
                  link.close();
                }
              }
              return seen;
            },
            task -> new Thread(task).start());
    rig.caster.request().send(ICY + Samples.text(Corpus.bytes("ntrip2-dechunked-eph")));
    rig.until(count::isDone);
    assertThat(count).isCompletedWithValue(96);
  }

  @Test
  void gathersEpochsAndDatesThemByTheClock() {
    Clock clock = Clock.fixed(Instant.parse("2022-12-13T01:00:00Z"), ZoneOffset.UTC);
    InputLink link = rig.input(rig.builder().clock(clock));
    Recorder<Epoch> epochs = new Recorder<>(link.epochs(), Long.MAX_VALUE);
    rig.caster.request().send(ICY + Samples.text(Corpus.bytes("oem729-demo")));
    rig.until(() -> link.counters().frames() == 769);
    link.close();
    rig.until(epochs.end::isDone);
    assertThat(epochs.items).hasSize(60).map(Epoch::time).isSorted().doesNotHaveDuplicates();
    assertThat(epochs.items.get(30).time().toString()).startsWith("2022-12-13T01:09");
    assertThat(epochs.items.get(30).signals())
        .map(signal -> signal.satellite().charAt(0))
        .contains('G', 'R', 'E', 'J', 'C', 'I');
  }

  @Test
  void anEpochWithoutAnEndComesAfterASecondOrWhenTheConnectionBreaks() {
    String open =
        Corpus.frames("oem729-demo").stream()
            .filter(frame -> BitView.of(frame).getBits(24, 12) == 1077)
            .map(Samples::text)
            .findFirst()
            .orElseThrow();
    Recorder<Epoch> epochs = new Recorder<>(rig.input(rig.builder()).epochs(), 9);
    Rig.Peer peer = rig.caster.request().send(ICY + open);
    assertThat(epochs.items).isEmpty();
    rig.advanceSeconds(1);
    assertThat(epochs.items).hasSize(1);
    peer.close();
    rig.advance(rig.retryIn);
    rig.caster.request().send(ICY + open).close();
    assertThat(epochs.items).hasSize(2).containsOnly(epochs.items.get(0));
  }

  @Test
  void aConsumerThatIsAlwaysBehindStillGetsTheLatestStationPosition() throws InterruptedException {
    Feed.Cursor<RtcmFrame> slow = rig.input(rig.builder()).frames().iterator();
    Rig.Peer peer = rig.caster.request().send(ICY + FRAME);
    assertThat(slow.poll(Duration.ZERO)).isPresent();
    String latest = observation(1005, 3, true, 19);
    peer.send(epoch(2, 16) + observation(1005, 2, true, 19) + epoch(3, 16) + latest);
    rig.advanceSeconds(6);
    peer.send(FRAME);
    assertThat(slow.poll(Duration.ZERO).map(Samples::text)).contains(latest);
    assertThat(slow.poll(Duration.ZERO).map(Samples::text)).contains(FRAME);
    assertThat(slow.poll(Duration.ZERO)).isEmpty();
  }

  @Test
  void endsWhenTheCallersGroupShutsDownBetweenTries() {
    Recorder<byte[]> consumer = new Recorder<>(rig.input(rig.builder()).bytes(), 9);
    rig.caster.request().send(ICY).close();
    rig.failure();
    var unused = rig.loop.shutdownGracefully(0, 0, TimeUnit.SECONDS);
    rig.until(consumer.end::isDone);
    assertThat(rig.states).endsWith(LinkState.WAITING, LinkState.CLOSED);
  }

  @Test
  void endsWhenTheCallersGroupShutsDownWithNoConnectionToClose() {
    InputLink listening = rig.input(rig.builder("tcp-listen://127.0.0.1:0"));
    Recorder<byte[]> consumer = new Recorder<>(listening.bytes(), 9);
    OutputLink idle = rig.output(rig.builder());
    InputLink late = rig.builder().buildInput();
    rig.until(() -> listening.state() == LinkState.LISTENING);

    var unused = rig.loop.shutdownGracefully(0, 0, TimeUnit.SECONDS);
    rig.until(rig.loop::isTerminated);
    late.start();

    assertThat(consumer.end).isDone();
    assertThat(List.of(listening, idle, late)).allMatch(link -> link.state() == LinkState.CLOSED);
    assertThat(rig.failures).hasSize(3).allMatch(f -> f.getMessage().contains("has shut down"));
    assertThat(idle.drained()).isCompletedExceptionally();
  }

  private static final class Recorder<T> implements Flow.Subscriber<T> {
    final List<T> items = new ArrayList<>();
    final CompletableFuture<Void> end = new CompletableFuture<>();
    final long demand;
    Flow.Subscription subscription;

    Recorder(Feed<T> feed, long demand) {
      this.demand = demand;
      feed.subscribe(this);
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      given.request(demand);
    }

    @Override
    public void onNext(T item) {
      items.add(item);
    }

    @Override
    public void onError(Throwable failure) {
      end.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
      end.complete(null);
    }
  }
}
