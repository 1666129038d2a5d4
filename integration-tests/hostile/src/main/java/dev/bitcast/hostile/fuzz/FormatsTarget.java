package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireOneLine;
import static dev.bitcast.hostile.Checks.requireSame;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameDecoder;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.frame.SkippedBytes;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Frames;
import dev.bitcast.hostile.Pipelines;
import dev.bitcast.hostile.RandomFormat;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * In a format that the first two bytes choose, every frame that is found is written back to the
 * same bytes, and every frame that is written is found.
 */
final class FormatsTarget implements Target {
  private static final int SEEDS = 300;

  @Override
  public List<byte[]> seeds() {
    Random random = new Random(1);
    return IntStream.range(0, SEEDS)
        .mapToObj(
            seed -> {
              byte[] input = new byte[600];
              random.nextBytes(input);
              return input;
            })
        .toList();
  }

  @Override
  public void check(byte[] input) {
    if (input.length < 2) {
      return;
    }
    RandomFormat made = RandomFormat.of(input[0] << 8 ^ input[1]);
    FrameFormat format = made.format();
    ByteArrayOutputStream noisy = new ByteArrayOutputStream();
    List<String> written = new ArrayList<>();
    for (int at = 2; at < input.length; ) {
      int choice = input[at++] & 0xFF;
      byte[] piece = Arrays.copyOfRange(input, at, Math.min(input.length, at + choice % 28));
      at += piece.length;
      for (int i = 0; i < piece.length; i++) {
        piece[i] = piece[i] < -100 ? piece[i] : (byte) (piece[i] & 7);
      }
      byte[] frame = choice < 200 ? frameOrNull(format, piece) : null;
      if (frame == null) {
        noisy.writeBytes(choice < 200 ? new byte[0] : piece);
      } else {
        written.add(Bytes.text(frame));
        noisy.write(frame, 0, choice < 20 ? choice % frame.length : frame.length);
      }
    }
    List<Object> clean = scan(format, Bytes.of(String.join("", written)));
    requireSame(written, clean.stream().map(FormatsTarget::bytesOf).toList(), "the written frames");

    byte[] stream = noisy.toByteArray();
    List<Object> results = scan(format, stream);
    List<Object> decoded = new ArrayList<>();
    Pipelines.run(
        Bytes.split(stream),
        pipeline -> pipeline.addLast(new FrameDecoder(format)),
        result -> decoded.add(result instanceof Frame frame ? checked(format, frame) : result));
    requireSame(results, decoded, "the split changes the result");
    int next = 0;
    for (Object result : results) {
      if (result instanceof SkippedBytes gap) {
        requireSame((long) next, gap.offset(), "a gap's offset");
        for (int end = next + gap.length(); next < end; next++) {
          require(made.isDelimited() || !startsFrame(format, stream, next), "a gap has no frame");
        }
      } else {
        requireSame((long) next, ((Frames.Found) result).offset(), "a frame's offset");
        next += bytesOf(result).length();
      }
    }
    requireSame(stream.length, next, "the bytes in frames and gaps");
  }

  private static byte @Nullable [] frameOrNull(FrameFormat format, byte[] payload) {
    try {
      return format.frameOf(out -> out.writeBytes(payload));
    } catch (IllegalArgumentException refusal) {
      requireOneLine(refusal.getMessage());
      return null;
    }
  }

  /** A new scanner has no running checksum yet, so it checks its first candidate in full. */
  private static boolean startsFrame(FrameFormat format, byte[] stream, int at) {
    FrameScanner scanner = new FrameScanner(format);
    scanner.add(stream, at, Math.min(100, stream.length - at));
    Frame frame = scanner.next();
    return frame != null && frame.offset() == 0;
  }

  private static List<Object> scan(FrameFormat format, byte[] stream) {
    List<Object> results = new ArrayList<>();
    FrameScanner scanner = new FrameScanner(format);
    scanner.onSkipped(results::add);
    scanner.add(stream, 0, stream.length);
    scanner.finish();
    for (Frame frame; (frame = scanner.next()) != null; ) {
      results.add(checked(format, frame));
    }
    return results;
  }

  private static Frames.Found checked(FrameFormat format, Frame frame) {
    String bytes = frame.content().toString(ISO_8859_1);
    requireSame(
        Bytes.of(bytes),
        format.frameOf(out -> out.writeBytes(frame.payload())),
        "the frame, written again");
    requireSame(frame.payload(), format.payloadOf(Bytes.of(bytes)), "the frame, read alone");
    return new Frames.Found(frame.offset(), bytes);
  }

  private static String bytesOf(Object result) {
    return result instanceof Frames.Found frame ? frame.bytes() : result.toString();
  }
}
