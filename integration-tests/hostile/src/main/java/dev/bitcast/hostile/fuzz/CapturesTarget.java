package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireOneLine;
import static dev.bitcast.hostile.Checks.requireSame;
import static java.nio.charset.StandardCharsets.UTF_16;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Checks;
import dev.bitcast.hostile.Samples;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.rtcm.RtcmFrame;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Any file is read or refused in one line, and any frame comes back out of its pastes. */
public final class CapturesTarget implements Target {
  private static final int MAX_PAYLOAD = 1023;

  @Override
  public List<byte[]> seeds() {
    byte[] frames = Bytes.of(Samples.stationFrames());
    byte[] packet =
        Bytes.of(
            Bytes.text(
                    HexFormat.of()
                        .parseHex(
                            "4500000000004000400600007f0000017f00000108359c40000000640000000550180200"
                                + "00000000"))
                + Samples.stationFrames());
    List<byte[]> seeds = new ArrayList<>(pastes(frames).stream().map(Bytes::of).toList());
    seeds.add(Bytes.of(dump(packet).repeat(2) + "*\n00000400\n"));
    seeds.add(
        Bytes.of(
            "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n"
                + Bytes.chunk(Samples.stationFrames())));
    seeds.add(dump(frames).getBytes(UTF_16));
    seeds.add(gzip(frames));
    return seeds;
  }

  @Override
  public void requireGood(byte[] seed) {
    require(!frames(seed).isEmpty(), "a seed has frames");
  }

  @Override
  public void check(byte[] input) {
    try {
      frames(input);
    } catch (UncheckedIOException refusal) {
      requireOneLine(refusal.getMessage());
    }
  }

  @Override
  public void examine(byte[] input) {
    byte[] payload = Arrays.copyOf(input, Math.min(input.length, MAX_PAYLOAD));
    byte[] frame = ByteBufUtil.getBytes(RtcmFrame.of(payload).content());
    for (String paste : pastes(frame)) {
      requireSame(List.of(Bytes.text(frame)), frames(Bytes.of(paste)), "the frame in " + paste);
    }
  }

  public static List<String> frames(byte[] input) {
    List<String> frames = new ArrayList<>();
    try (RtcmReader in = RtcmReader.open(new ByteArrayInputStream(input))) {
      in.frames().forEach(frame -> frames.add(Bytes.take(frame.content())));
      in.warnings().forEach(Checks::requireOneLine);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return frames;
  }

  private static List<String> pastes(byte[] bytes) {
    return List.of(
        dump(bytes),
        "10:11:12.345 -> " + HexFormat.ofDelimiter(" ").formatHex(bytes).replace(" 0", " "),
        "uint8_t a[] = {" + HexFormat.ofDelimiter(",\n").withPrefix("0x").formatHex(bytes) + "};",
        "b'" + HexFormat.of().withPrefix("\\x").formatHex(bytes) + "'",
        Arrays.toString(bytes),
        Base64.getMimeEncoder().encodeToString(bytes));
  }

  /** Prints as xxd does. */
  public static String dump(byte[] bytes) {
    StringBuilder dump = new StringBuilder();
    for (int at = 0; at < bytes.length; at += 16) {
      byte[] row = Arrays.copyOfRange(bytes, at, Math.min(at + 16, bytes.length));
      String words = HexFormat.of().formatHex(row).replaceAll("....", "$0 ");
      dump.append(
          "%08x: %-40s %s\n".formatted(at, words, Bytes.text(row).replaceAll("[^ -~]", ".")));
    }
    return dump.toString();
  }

  private static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
