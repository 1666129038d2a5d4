package dev.bitcast.benchmarks;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.orekit.frames.EOPEntry;
import org.orekit.frames.ITRFVersion;
import org.orekit.gnss.metric.parser.ByteArrayEncodedMessage;
import org.orekit.gnss.metric.parser.RtcmMessagesParser;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;

/** One operation decodes those payloads of a capture that Orekit's parser knows. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class OrekitBenchmark {
  private static final List<Integer> TYPES =
      List.of(1019, 1020, 1042, 1044, 1045, 1057, 1058, 1060, 1063, 1064, 1066, 1240, 1241, 1243);

  @Param(Inputs.SIMULATED)
  public String capture;

  private List<byte[]> payloads;
  private List<ByteBuf> buffers;
  private RtcmMessagesParser parser;

  static List<byte[]> payloadsOf(String capture) {
    return Inputs.decoded(Inputs.capture(capture), RtcmFrame.class, new RtcmFrameDecoder()).stream()
        .filter(frame -> TYPES.contains(frame.type()))
        .map(frame -> ByteBufUtil.getBytes(frame.payload()))
        .toList();
  }

  @Setup
  public void setUp(Blackhole sink) {
    MixedProfile.warmUp(sink);
    payloads = payloadsOf(capture);
    if (payloads.isEmpty()) {
      throw new IllegalStateException(capture + " has no message that Orekit knows");
    }
    buffers = payloads.stream().map(Unpooled::wrappedBuffer).toList();
    parser =
        new RtcmMessagesParser(
            TYPES,
            TimeScales.of(
                List.of(new OffsetModel(new DateComponents(2017, 1, 1), 37)),
                (conventions, scales) -> List.of(someEarthOrientation(scales))));
  }

  /** Orekit takes the era of a week number from the last such entry that it has. */
  private static EOPEntry someEarthOrientation(TimeScales scales) {
    AbsoluteDate day =
        new AbsoluteDate(
            new DateComponents(DateComponents.MODIFIED_JULIAN_EPOCH, 60_000), scales.getUTC());
    return new EOPEntry(60_000, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, ITRFVersion.ITRF_2020, day);
  }

  @Benchmark
  public void bitcast(Blackhole sink) {
    for (ByteBuf payload : buffers) {
      sink.consume(RtcmMessage.decode(payload));
    }
  }

  @Benchmark
  public void bitcastRead(Blackhole sink) {
    for (ByteBuf payload : buffers) {
      sink.consume(EveryValue.sum(RtcmMessage.decode(payload)));
    }
  }

  @Benchmark
  public void orekit(Blackhole sink) {
    for (byte[] payload : payloads) {
      ByteArrayEncodedMessage message = new ByteArrayEncodedMessage(payload);
      message.start();
      sink.consume(parser.parse(message, false));
    }
  }
}
