package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.requireSame;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.spartn.SpartnFraming;
import dev.bitcast.spartn.SpartnMessage;
import io.netty.buffer.ByteBufUtil;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Each byte is counted once, and each frame is written back from its values as it came. */
final class SpartnTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    return IntStream.range(0, 8).mapToObj(SpartnTarget::seed).toList();
  }

  private static byte[] seed(int kind) {
    Map<String, Object> values =
        new HashMap<>(Map.of("type", kind, "subtype", 1, "time", 9, "data", "0102"));
    values.putAll(Map.of("crcKind", kind % 4, "longTime", kind % 2 == 0, "encrypted", kind > 3));
    if (kind > 3) {
      values.putAll(Map.of("keyId", 1, "sequence", 2, "authentication", "00".repeat(8)));
      values.putAll(Map.of("authenticationKind", 2, "authenticationSize", 0));
    }
    return SpartnMessage.fromValues(values).toFrameBytes();
  }

  @Override
  public void requireGood(byte[] seed) {
    SpartnMessage.parseFrame(seed);
  }

  @Override
  public void check(byte[] input) {
    FrameScanner scanner = new FrameScanner(SpartnFraming.FORMAT);
    long framed = 0;
    for (byte[] piece : Bytes.split(input)) {
      scanner.add(piece, 0, piece.length);
      framed += rewriteFrames(scanner);
    }
    scanner.finish();
    framed += rewriteFrames(scanner);
    requireSame((long) input.length, framed + scanner.skippedBytes(), "bytes are miscounted");
  }

  /** Returns the size of the frames. */
  private static long rewriteFrames(FrameScanner scanner) {
    long bytes = 0;
    for (Frame frame; (frame = scanner.next()) != null; ) {
      SpartnMessage copy = SpartnMessage.fromValues(SpartnMessage.decode(frame.payload()).toMap());
      requireSame(
          ByteBufUtil.hexDump(frame.content()),
          ByteBufUtil.hexDump(copy.toFrameBytes()),
          "a frame changes");
      bytes += frame.content().readableBytes();
    }
    return bytes;
  }
}
