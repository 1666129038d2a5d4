package dev.bitcast.benchmarks;

import dev.bitcast.rtcm.RtcmMessageDecoder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** One operation is one pass over a capture. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class StreamBenchmark {
  @Param(Inputs.SIMULATED)
  public String capture;

  @Param({"1400", "16384"})
  public int readBytes;

  private Pipeline pipeline;

  @Setup
  public void setUp(Blackhole sink) {
    MixedProfile.warmUp(sink);
    pipeline = new Pipeline("direct", Inputs.capture(capture), readBytes);
  }

  @TearDown
  public void tearDown() {
    pipeline.release();
  }

  @Benchmark
  public void frames(Blackhole sink) {
    pipeline.run(sink);
  }

  @Benchmark
  public void messages(Blackhole sink) {
    pipeline.run(sink, new RtcmMessageDecoder());
  }

  @Benchmark
  public void epochs(Blackhole sink) {
    pipeline.run(sink, new RtcmMessageDecoder(), Inputs.epochDecoder());
  }

  @Benchmark
  public void messagesRead(Blackhole sink) {
    pipeline.run(item -> sink.consume(EveryValue.sum(item)), new RtcmMessageDecoder());
  }

  @Benchmark
  public void epochsRead(Blackhole sink) {
    pipeline.run(
        item -> sink.consume(EveryValue.sum(item)),
        new RtcmMessageDecoder(),
        Inputs.epochDecoder());
  }
}
