package dev.bitcast.benchmarks;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmEncoder;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import dev.bitcast.rtcm.RtcmMessageDecoder;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/**
 * One operation writes a capture's last epochs as MSM7 of GPS, GLONASS and Galileo, as RTKLIB's
 * does.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class EncodeBenchmark {
  private static final Set<Constellation> SYSTEMS =
      Set.of(Constellation.GPS, Constellation.GLONASS, Constellation.GALILEO);

  @Param(Inputs.SIMULATED)
  public String capture;

  private List<Epoch> epochs;
  private ByteBuf out;

  static List<Epoch> epochsOf(String capture) {
    List<Epoch> all =
        Inputs.decoded(
            Inputs.capture(capture),
            Epoch.class,
            new RtcmFrameDecoder(),
            new RtcmMessageDecoder(),
            Inputs.epochDecoder());
    return all.subList(Math.max(0, all.size() - 300), all.size()).stream()
        .map(
            epoch ->
                Epoch.of(
                    epoch.time(),
                    epoch.stationId(),
                    epoch.signals().stream()
                        .filter(signal -> SYSTEMS.contains(signal.constellation()))
                        .toList()))
        .toList();
  }

  static int frameCount(String capture) {
    EpochEncoder encoder = new EpochEncoder(7);
    return epochsOf(capture).stream().mapToInt(epoch -> encoder.toMessages(epoch).size()).sum();
  }

  @Setup
  public void setUp(Blackhole sink) {
    MixedProfile.warmUp(sink);
    epochs = epochsOf(capture);
    out = Inputs.buffer("direct", new byte[2048]);
  }

  @TearDown
  public void tearDown() {
    out.release();
  }

  @Benchmark
  public void msm7(Blackhole sink) {
    EpochEncoder encoder = new EpochEncoder(7);
    for (Epoch epoch : epochs) {
      for (Msm message : encoder.toMessages(epoch)) {
        RtcmEncoder.writeFrame(message, out.clear());
        sink.consume(out.getByte(out.writerIndex() - 1));
      }
    }
  }
}
