package dev.bitcast.stream;

import static dev.bitcast.stream.Repaired.msm;
import static dev.bitcast.stream.Repaired.output;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.testing.AutoReadContract;
import io.netty.channel.ChannelHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class StreamAutoReadTest {
  private static List<RtcmFrame> epochs() {
    return IntStream.range(0, 7)
        .boxed()
        .flatMap(
            second ->
                Stream.of(1077, 1097, 1117).map(type -> msm(type, 1000 * second, type == 1117)))
        .toList();
  }

  @Nested
  class Filter extends AutoReadContract {
    @Override
    protected List<ChannelHandler> handlers() {
      return List.of(new FrameFilter(frame -> frame.type() == 1097));
    }

    @Override
    protected List<?> reads() {
      return epochs();
    }
  }

  @Nested
  class Thinning extends AutoReadContract {
    @Override
    protected List<ChannelHandler> handlers() {
      return List.of(new FrameFilter(Repaired.parse("epoch-interval 3; msm4 true; station-id 5")));
    }

    @Override
    protected List<?> reads() {
      return epochs();
    }
  }

  @Test
  void aSlowConsumerDoesNotSplitAnEpoch() {
    EmbeddedChannel channel = Repaired.channel("end-epochs true");
    channel.config().setAutoRead(false);
    channel.writeInbound(msm(1074, 1000, false), msm(1094, 1000, false));
    letPass(channel, 5);
    assertThat(output(channel)).containsExactly("1074@1000");

    channel.read();
    channel.writeInbound(msm(1114, 1000, false));
    letPass(channel, 5);
    assertThat(output(channel)).containsExactly("1094@1000");

    channel.read();
    letPass(channel, 1);
    assertThat(output(channel)).as("the sender is silent").containsExactly("1114@1000 end");
  }

  private static void letPass(EmbeddedChannel channel, int seconds) {
    channel.advanceTimeBy(seconds, SECONDS);
    channel.runPendingTasks();
  }
}
