package dev.bitcast.rtcm;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.frame.SkippedBytes;
import dev.bitcast.testing.Corpus;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RtcmFrameScannerTest {
  private static final String SHORT = frame("3ed001");

  private final RtcmFrameScanner scanner = new RtcmFrameScanner();
  private final List<Object> seen = new ArrayList<>();

  @Test
  void findsTheFramesOfEveryCaptureHoweverItIsSplitAndTheyStayValid() {
    for (String capture : Corpus.names()) {
      byte[] input = Corpus.bytes(capture);
      RtcmFrameScanner each = new RtcmFrameScanner();
      List<RtcmFrame> frames = new ArrayList<>();
      Random random = new Random(capture.hashCode());
      for (int at = 0, size; at < input.length; at += size) {
        size = Math.min(input.length - at, 1 + random.nextInt(random.nextBoolean() ? 9 : 9000));
        each.add(input, at, size);
        if (at + size == input.length) {
          each.finish();
        }
        for (RtcmFrame frame; (frame = each.next()) != null; ) {
          frames.add(frame);
        }
      }
      assertThat(frames.stream().map(frame -> ByteBufUtil.hexDump(frame.content())).toList())
          .isEqualTo(Corpus.frames(capture).stream().map(ByteBufUtil::hexDump).toList());
      assertThat(each.offset()).isEqualTo(input.length);
    }
  }

  @Test
  void reportsGapsInOrderAndGoesThroughTheRestAtTheEnd() {
    scanner.onSkipped(seen::add);
    feed("00".repeat(5000) + SHORT + "d303ff" + SHORT + "d3");
    assertThat(scanner.heldBytes()).isEqualTo(13);
    scanner.finish();
    drain();

    assertThat(seen)
        .containsExactly(
            new SkippedBytes(0, 4096, 0),
            new SkippedBytes(4096, 904, 0),
            SHORT,
            new SkippedBytes(5009, 3, 0),
            SHORT,
            new SkippedBytes(5021, 1, 0));
    assertThatThrownBy(() -> feed("00")).hasMessageContaining("ended");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "d303ff",
        "d3f1003ed0",
        "d3020043500011",
        "d303ffd3ffff",
        "d303ff3ed0",
        "d3003d3fb0"
      })
  void looksPastNoiseAndAMessageOfNumbersThatWasCutOff(String start) {
    trickle(start + SHORT + SHORT);

    assertThat(seen).containsExactly(SHORT, SHORT);
    assertThat(scanner.skippedBytes()).isEqualTo(start.length() / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fff0", "fa10", "4050", "4090"})
  void neverTakesAFrameOutOfOneThatWrapsIt(String type) {
    String wrapper = frame(type + SHORT + SHORT + "00");
    trickle(wrapper + "d3ffff" + wrapper);

    assertThat(seen).containsExactly(wrapper, wrapper);
  }

  @Test
  void aDecoderLooksPastAFalseHeaderOnlyWhenAskedAndAfterTheWait() {
    for (boolean asked : new boolean[] {false, true}) {
      RtcmFrameDecoder decoder = new RtcmFrameDecoder();
      EmbeddedChannel channel =
          new EmbeddedChannel(
              asked ? decoder.lookPastFalseHeadersAfter(Duration.ofMillis(30)) : decoder);
      channel.freezeTime();
      channel.writeInbound(Unpooled.wrappedBuffer(HexFormat.of().parseHex("d303ff" + SHORT)));
      assertThat(channel.inboundMessages()).isEmpty();
      channel.advanceTimeBy(30, MILLISECONDS);
      channel.runPendingTasks();

      assertThat(channel.inboundMessages()).hasSize(asked ? 1 : 0);
      channel.finishAndReleaseAll();
      assertThat(decoder.frames()).isOne();
    }
  }

  @Test
  void theWaitStandsStillWhileNobodyAsksForInput() {
    EmbeddedChannel channel =
        new EmbeddedChannel(
            new RtcmFrameDecoder().lookPastFalseHeadersAfter(Duration.ofMillis(30)));
    channel.freezeTime();
    channel.config().setAutoRead(false);
    channel.writeInbound(Unpooled.wrappedBuffer(HexFormat.of().parseHex(SHORT + "d303ff" + SHORT)));
    for (int frames = 1; frames <= 2; frames++) {
      channel.advanceTimeBy(30, MILLISECONDS);
      channel.runPendingTasks();
      assertThat(channel.inboundMessages()).hasSize(frames);
      channel.read();
    }
    channel.finishAndReleaseAll();
  }

  private void trickle(String hex) {
    for (int at = 0; at < hex.length(); at += 2) {
      feed(hex.substring(at, at + 2));
      scanner.lookPastFalseHeaders();
      drain();
    }
  }

  private void feed(String hex) {
    scanner.add(Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex)));
    drain();
  }

  private void drain() {
    for (RtcmFrame frame; (frame = scanner.next()) != null; ) {
      seen.add(ByteBufUtil.hexDump(frame.content()));
    }
  }

  private static String frame(String payload) {
    return ByteBufUtil.hexDump(RtcmFrame.of(HexFormat.of().parseHex(payload)).content());
  }
}
