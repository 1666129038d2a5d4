package dev.bitcast.stream;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.bits.BitView;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import dev.bitcast.testing.Corpus;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FrameFilterTest {
  private final EmbeddedChannel channel =
      new EmbeddedChannel(new FrameFilter(frame -> frame.type() != 1127 && frame.type() != 1019));

  @AfterEach
  void nothingIsLeft() {
    assertThat(channel.finishAndReleaseAll()).isFalse();
  }

  @Test
  void movesTheEndFlagAndKeepsTheOrder() {
    channel.writeInbound(more(1077, 1), more(1012, 1), more(1005, 0), more(1019, 0), last(1127, 1));
    assertThat(output()).containsExactly("1077", "1012 end", "1005");
    channel.writeInbound(last(1127, 2), more(1127, 3), last(1077, 3), more(1005, 0));
    assertThat(output()).containsExactly("1077 end", "1005");
  }

  @Test
  void aChangedFrameKeepsItsSender() {
    InetSocketAddress sender = new InetSocketAddress(2102);
    channel.pipeline().addFirst(new RtcmFrameDecoder());
    channel.writeInbound(
        new DatagramPacket(
            Unpooled.wrappedBuffer(more(1077, 1).content(), last(1127, 1).content()),
            null,
            sender));
    assertThat(((RtcmFrame) channel.inboundMessages().element()).sender()).isEqualTo(sender);
    assertThat(output()).containsExactly("1077 end");
  }

  @Test
  void passesUnchangedFramesWithoutACopy() {
    RtcmFrame first = more(1077, 1);
    RtcmFrame second = last(1097, 1);
    channel.writeInbound(first, more(1127, 1), second);
    assertThat(channel.inboundMessages())
        .usingElementComparator((a, b) -> a == b ? 0 : 1)
        .containsExactly(first, second);
    output();
  }

  @Test
  void endsAnEpochWhoseLastFrameWasLost() {
    channel.freezeTime();
    channel.writeInbound(more(1077, 1), more(1127, 1), more(1077, 2), more(1127, 2));
    assertThat(output()).containsExactly("1077 end");
    channel.advanceTimeBy(1000, MILLISECONDS);
    channel.runPendingTasks();
    assertThat(output()).containsExactly("1077 end");
  }

  @Test
  void leavesAloneAnEpochFromWhichItDroppedNothing() {
    channel.writeInbound(more(1077, 1), more(1077, 2));
    channel.finish();
    assertThat(output()).containsExactly("1077", "1077");
  }

  @Test
  void everyEpochOfARealCaptureStillEndsWithAValidCrc() {
    EmbeddedChannel filter =
        new EmbeddedChannel(new RtcmFrameDecoder(), new FrameFilter(frame -> frame.type() == 1077));
    filter.writeInbound(Unpooled.wrappedBuffer(Corpus.bytes("alloy-chunked-body")));
    filter.finish();
    channel.pipeline().addFirst(new RtcmFrameDecoder());
    for (RtcmFrame frame; (frame = filter.readInbound()) != null; ) {
      channel.writeInbound(frame.content());
    }
    assertThat(output()).hasSize(33).containsOnly("1077 end");
  }

  private List<String> output() {
    List<String> frames = new ArrayList<>();
    for (RtcmFrame frame; (frame = channel.readInbound()) != null; frame.release()) {
      frames.add(frame.type() + (frame.endsEpoch() ? " end" : ""));
    }
    return frames;
  }

  static RtcmFrame more(int type, int second) {
    return frame(type, second, 1);
  }

  static RtcmFrame last(int type, int second) {
    return frame(type, second, 0);
  }

  private static RtcmFrame frame(int type, int second, int more) {
    byte[] payload = new byte[8];
    BitView bits = BitView.of(Unpooled.wrappedBuffer(payload));
    int timeWidth = type == 1012 ? 27 : 30;
    bits.setBits(0, type, 12);
    bits.setBits(24, second * 1000L, timeWidth);
    bits.setBits(24 + timeWidth, more, 1);
    return RtcmFrame.of(payload);
  }
}
