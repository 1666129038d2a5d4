package dev.bitcast.gnss;

import static dev.bitcast.gnss.Messages.SUNDAY;
import static dev.bitcast.gnss.Messages.more;
import static dev.bitcast.gnss.Messages.msm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.Msm;
import dev.bitcast.testing.AutoReadContract;
import io.netty.channel.ChannelHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class EpochDecoderTest {
  private static EmbeddedChannel channel(EpochDecoder.Builder decoder) {
    EmbeddedChannel channel = new EmbeddedChannel(decoder.build());
    channel.freezeTime();
    return channel;
  }

  /** Returns the satellites of each epoch that these messages let out. */
  private static List<String> after(EmbeddedChannel channel, Msm... messages) {
    channel.writeInbound((Object[]) messages);
    return Stream.generate(() -> channel.inboundMessages().poll())
        .takeWhile(Objects::nonNull)
        .map(epoch -> ((Epoch) epoch).signals().stream().map(Observation::satellite))
        .map(names -> String.join(" ", names.toList()))
        .toList();
  }

  private static Msm from(int stationId, Msm message) {
    return message.toBuilder().stationId(stationId).build();
  }

  @Test
  void anEpochEndsAtItsFlagAtANewTimeOrWithTheInput() {
    EmbeddedChannel channel = channel(EpochDecoder.recorded(SUNDAY));

    assertThat(after(channel, more(msm(1094, 0)))).isEmpty();
    assertThat(after(channel, msm(1074, 0))).containsExactly("G01 E01");
    assertThat(after(channel, more(msm(1074, 1)), more(msm(1094, 2)))).containsExactly("G01");
    channel.finish();
    assertThat(channel.<Epoch>readInbound().time().secondsOfWeek()).isEqualTo(2);
  }

  @Test
  void anEpochWithoutAFlagEndsAfterTheTimeout() {
    EmbeddedChannel channel = channel(EpochDecoder.recorded(SUNDAY).timeout(Duration.ofSeconds(1)));

    assertThat(after(channel, more(msm(1074, 0)))).isEmpty();
    channel.advanceTimeBy(999, TimeUnit.MILLISECONDS);
    assertThat(after(channel)).isEmpty();
    channel.advanceTimeBy(1, TimeUnit.MILLISECONDS);
    channel.runScheduledPendingTasks();
    assertThat(after(channel)).containsExactly("G01");
  }

  @Test
  void anAssemblerTimesOutByItsCallersClock() {
    AtomicLong nanos = new AtomicLong();
    List<Epoch> epochs = new ArrayList<>();
    EpochAssembler assembler =
        EpochDecoder.recorded(SUNDAY)
            .timeout(Duration.ofNanos(10))
            .assembler(nanos::get, epochs::add);
    assembler.add(more(msm(1074, 0)));

    nanos.set(9);
    assembler.passOnOverdue();
    assertThat(epochs).isEmpty();
    nanos.set(10);
    assembler.passOnOverdue();
    assertThat(epochs).hasSize(1);
  }

  @Test
  void theTimeoutWaitsWhileTheConsumerAsksForNothing() {
    EmbeddedChannel channel = new EmbeddedChannel();
    channel.freezeTime();
    channel.config().setAutoRead(false);
    channel
        .pipeline()
        .addLast(EpochDecoder.recorded(SUNDAY).timeout(Duration.ofSeconds(1)).build());

    assertThat(after(channel, msm(1074, 0), more(msm(1074, 1)))).containsExactly("G01");
    assertThat(afterASecond(channel)).isEmpty();
    channel.read();
    assertThat(after(channel, msm(1094, 1), more(msm(1074, 2)))).containsExactly("G01 E01");
    channel.read();
    assertThat(afterASecond(channel)).containsExactly("G01");
  }

  private static List<String> afterASecond(EmbeddedChannel channel) {
    channel.advanceTimeBy(1, TimeUnit.SECONDS);
    channel.runScheduledPendingTasks();
    return after(channel);
  }

  @Nested
  class WithAutoReadOff extends AutoReadContract {
    @Override
    protected List<ChannelHandler> handlers() {
      return List.of(EpochDecoder.recorded(SUNDAY).timeout(Duration.ofHours(1)).build());
    }

    @Override
    protected List<?> reads() {
      return List.of(more(msm(1074, 0)), msm(1094, 0), more(msm(1074, 1)), msm(1094, 1));
    }
  }

  @Test
  void learnsThatAFlagComesTooEarly() {
    EmbeddedChannel channel = channel(EpochDecoder.recorded(SUNDAY));

    assertThat(after(channel, msm(1074, 0), msm(1094, 0))).containsExactly("G01", "E01");
    assertThat(after(channel, msm(1074, 1), msm(1094, 1))).containsExactly("G01 E01");
  }

  @Test
  void stationsDoNotMix() {
    EmbeddedChannel channel = channel(EpochDecoder.recorded(SUNDAY));

    assertThat(after(channel, more(msm(1074, 0)), from(9, msm(1114, 0)), msm(1094, 0)))
        .containsExactly("J01", "G01 E01");
  }

  @Test
  void holdsOpenEpochsOfAFewStationsOnly() {
    Msm[] open =
        IntStream.range(0, 100).mapToObj(id -> from(id, more(msm(1074, 0)))).toArray(Msm[]::new);

    assertThat(after(channel(EpochDecoder.recorded(SUNDAY)), open)).hasSize(100 - 32);
  }

  @Test
  void aMessageWithAnImpossibleTimePassesThrough() {
    EmbeddedChannel channel = channel(EpochDecoder.recorded(SUNDAY));
    channel.writeInbound(msm(1074, 700_000));

    assertThat(channel.inboundMessages()).containsExactly(msm(1074, 700_000));
  }
}
