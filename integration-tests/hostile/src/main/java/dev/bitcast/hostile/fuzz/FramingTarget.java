package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.requireSame;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.frame.SkippedBytes;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Frames;
import dev.bitcast.hostile.Pipelines;
import dev.bitcast.hostile.Samples;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import io.netty.buffer.ByteBufUtil;
import java.util.ArrayList;
import java.util.List;

/** The decoder finds the frames that a plain search finds, and accounts for every other byte. */
final class FramingTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    String frames = Samples.stationFrames();
    return Bytes.each(
        frames,
        Bytes.text(Samples.stream(1)),
        "noise\u00d3\u0000@" + frames + "\u00d3\u0003" + frames + "\u00d3",
        Bytes.text(Frames.around(Bytes.of(frames))) + Bytes.text(Frames.around(new byte[0])),
        "\u00d3".repeat(1100) + frames,
        "x".repeat(4090));
  }

  @Override
  public void check(byte[] input) {
    byte[] stream = Frames.sealSome(input);
    List<Object> whole = decode(List.of(stream));
    requireSame(whole, decode(Bytes.split(stream)), "the split changes the result");
    requireSame(
        Frames.in(stream),
        whole.stream().filter(Frames.Found.class::isInstance).toList(),
        "the frames differ from those of a plain search");
    long next = 0;
    for (Object result : whole) {
      if (result instanceof Frames.Found frame) {
        requireSame(next, frame.offset(), "a frame's offset");
        next += frame.bytes().length();
      } else {
        SkippedBytes gap = (SkippedBytes) result;
        requireSame(next, gap.offset(), "a gap's offset");
        next += gap.length();
      }
    }
    requireSame((long) stream.length, next, "the bytes in frames and gaps");
  }

  private static List<Object> decode(List<byte[]> pieces) {
    List<Object> results = new ArrayList<>();
    Pipelines.run(
        pieces,
        pipeline -> pipeline.addLast(new RtcmFrameDecoder()),
        result -> results.add(result instanceof RtcmFrame frame ? checked(frame) : result));
    return results;
  }

  private static Frames.Found checked(RtcmFrame frame) {
    byte[] payload = ByteBufUtil.getBytes(frame.payload());
    requireSame(
        Bytes.text(Frames.around(payload)),
        Bytes.take(RtcmFrame.of(payload).content()),
        "the payload, framed again");
    return new Frames.Found(frame.offset(), frame.content().toString(ISO_8859_1));
  }
}
