package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireOneLine;
import static dev.bitcast.hostile.Checks.requireSame;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.time.ZoneOffset.UTC;
import static java.util.stream.Collectors.toSet;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Frames;
import dev.bitcast.hostile.Pipelines;
import dev.bitcast.hostile.Samples;
import dev.bitcast.rtcm.MalformedMessage;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.RtcmMessageDecoder;
import dev.bitcast.stream.Repairs;
import dev.bitcast.stream.StreamInspector;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** What keeps state between messages takes any series of them: epochs, repairs and diagnosis. */
final class StreamsTarget implements Target {
  private static final Clock CLOCK = Clock.fixed(Instant.parse("2024-05-17T16:53:00Z"), UTC);

  private final List<Repairs> repairs =
      List.of(
          Repairs.builder().msm4().epochInterval(Duration.ofSeconds(2)).stationId(9).build(),
          Repairs.builder().legacy().add(1013).antennaHeight(1.5).clock(CLOCK).build(),
          Repairs.builder()
              .drop(Constellation.GALILEO)
              .period(1006, Duration.ofSeconds(5))
              .stationPosition(new GeodeticPosition(48, 11, 500))
              .antenna("ADVNULLANTENNA")
              .build());

  /** An input is payloads, each behind its length in one byte. */
  @Override
  public List<byte[]> seeds() {
    List<byte[]> payloads = Samples.payloads().stream().filter(p -> p.length < 256).toList();
    List<byte[]> seeds = new ArrayList<>();
    for (int first = 0; first < payloads.size(); first += 4) {
      ByteArrayOutputStream seed = new ByteArrayOutputStream();
      for (byte[] payload : payloads.subList(first, Math.min(first + 6, payloads.size()))) {
        seed.write(payload.length);
        seed.writeBytes(payload);
      }
      seeds.add(Bytes.of(seed.toString(ISO_8859_1).repeat(2)));
    }
    return seeds;
  }

  @Override
  public void check(byte[] input) {
    List<byte[]> frames = new ArrayList<>();
    for (int at = 0; at < input.length; at += 1 + (input[at] & 0xFF)) {
      frames.add(Frames.around(Arrays.copyOfRange(input, at + 1, at + 1 + (input[at] & 0xFF))));
    }
    gather(frames, EpochDecoder.live(CLOCK));
    gather(frames, EpochDecoder.recorded(Samples.start()));
    inspect(frames, StreamInspector.live(CLOCK));
    inspect(frames, StreamInspector.sampling(CLOCK));
    inspect(frames, StreamInspector.recorded(CLOCK));
    repairs.forEach(each -> repair(frames, each));
  }

  private static void gather(List<byte[]> frames, EpochDecoder.Builder epochs) {
    Pipelines.run(
        frames,
        line -> line.addLast(new RtcmFrameDecoder(), new RtcmMessageDecoder(), epochs.build()),
        result -> require(result instanceof Epoch || result instanceof RtcmMessage, "all decodes"));
  }

  private static void inspect(List<byte[]> frames, StreamInspector inspector) {
    frames.forEach(frame -> inspector.add(Unpooled.wrappedBuffer(frame)));
    inspector.finish();
    inspector.report().findings().forEach(finding -> requireOneLine(finding.toString()));
  }

  private static void repair(List<byte[]> frames, Repairs repairs) {
    Set<String> given = frames.stream().map(Bytes::text).collect(toSet());
    boolean wellFormed = frames.stream().noneMatch(StreamsTarget::isMalformed);
    Pipelines.run(
        frames,
        line -> repairs.addTo(line.addLast(new RtcmFrameDecoder())),
        result -> {
          byte[] frame = ByteBufUtil.getBytes(((RtcmFrame) result).content());
          if (!given.contains(Bytes.text(frame))) {
            requireSame(Frames.around(payloadOf(frame)), frame, "a repaired frame");
            require(!wellFormed || !isMalformed(frame), "a repair breaks no message");
          }
        });
  }

  private static boolean isMalformed(byte[] frame) {
    return Samples.decode(payloadOf(frame)) instanceof MalformedMessage;
  }

  private static byte[] payloadOf(byte[] frame) {
    return Arrays.copyOfRange(frame, 3, frame.length - 3);
  }
}
