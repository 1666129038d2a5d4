package dev.bitcast.stream;

import static dev.bitcast.stream.Repaired.msm;
import static dev.bitcast.stream.Repaired.output;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EndEpochsTest {
  private final EmbeddedChannel channel = Repaired.channel("end-epochs true");

  @AfterEach
  void release() {
    channel.finishAndReleaseAll();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void restoresTheFlagsOfARealBaseWhereverItIsJoined(int missed) {
    List<Msm> sent = Repaired.only(Msm.class, Repaired.original("f9t-msm7"));
    for (Msm message : sent.subList(missed, sent.size())) {
      ByteBuf payload = Unpooled.buffer();
      message.toBuilder().multipleMessage(true).build().encode(payload);
      channel.writeInbound(RtcmFrame.of(channel.alloc(), payload));
    }
    channel.finish();

    List<RtcmMessage> repaired = new ArrayList<>();
    for (RtcmFrame frame; (frame = channel.readInbound()) != null; frame.release()) {
      repaired.add(RtcmMessage.decode(frame.payload()));
    }
    assertThat(repaired.subList(4 - missed, repaired.size()))
        .containsExactlyElementsOf(sent.subList(4, sent.size()));
  }

  @Test
  void changesNothingInAHealthyStream() {
    assertThat(Repaired.capture("end-epochs true", "f9t-msm7"))
        .isEqualTo(Repaired.original("f9t-msm7"));
  }

  @Test
  void onceItKnowsTheLastMessageThatWaitsOnlyBriefly() {
    for (int time = 1000; time <= 3000; time += 1000) {
      channel.writeInbound(msm(1074, time, false), msm(1094, time, false));
    }
    assertThat(output(channel)).endsWith("1094@2000 end", "1074@3000");
    assertThat(after(50)).containsExactly("1094@3000 end");

    channel.writeInbound(msm(1074, 4000, false));
    assertThat(after(900)).as("a slow line").isEmpty();
    channel.writeInbound(msm(1094, 4000, false), msm(1114, 4000, false));
    assertThat(after(900)).as("a new constellation").containsExactly("1074@4000", "1094@4000");
    assertThat(after(100)).containsExactly("1114@4000 end");
  }

  private List<String> after(int millis) {
    channel.advanceTimeBy(millis, MILLISECONDS);
    channel.runPendingTasks();
    return output(channel);
  }
}
