package dev.bitcast.benchmarks;

import java.util.HexFormat;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** One operation is one pass over false preambles that each claim the longest frame. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class HostileBenchmark {
  @Param({"300000", "3000000"})
  public int size;

  @Param({"65536", "1"})
  public int readBytes;

  private Pipeline pipeline;

  @Setup
  public void setUp() {
    pipeline =
        new Pipeline("direct", HexFormat.of().parseHex("d303ff".repeat(size / 3)), readBytes);
  }

  @TearDown
  public void tearDown() {
    pipeline.release();
  }

  @Benchmark
  public void falsePreambles(Blackhole sink) {
    pipeline.run(sink);
  }
}
