package dev.bitcast.hostile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** RTCM 3 framing done the plain way, with none of the codec's code. */
public final class Frames {
  private static final int HEADER = 3;
  private static final int CRC = 3;
  private static final int[] CRC_OF_BYTE = IntStream.range(0, 256).map(Frames::divide).toArray();

  /** A frame and where it starts. */
  public record Found(long offset, String bytes) {}

  private Frames() {}

  public static byte[] around(byte[] payload) {
    byte[] frame = new byte[HEADER + payload.length + CRC];
    ByteBuffer.wrap(frame).put((byte) 0xD3).putShort((short) payload.length).put(payload);
    seal(frame, 0, frame.length);
    return frame;
  }

  /** Corrects the CRC of each would-be frame whose last byte is even, as no fuzzer guesses one. */
  public static byte[] sealSome(byte[] input) {
    byte[] stream = input.clone();
    for (int start = stream.length - 1; start >= 0; start--) {
      int end = claimedEnd(stream, start);
      if (end > 0 && stream[end - 1] % 2 == 0 && (stream[start + 1] & 0xFC) == 0) {
        seal(stream, start, end);
      }
    }
    return stream;
  }

  public static List<Found> in(byte[] stream) {
    List<Found> frames = new ArrayList<>();
    for (int start = 0; start < stream.length; ) {
      int end = claimedEnd(stream, start);
      if (end > 0 && crc(stream, start, end) == 0) {
        frames.add(new Found(start, new String(stream, start, end - start, ISO_8859_1)));
        start = end;
      } else {
        start++;
      }
    }
    return frames;
  }

  private static int claimedEnd(byte[] stream, int start) {
    if (stream[start] != (byte) 0xD3 || start + HEADER > stream.length) {
      return 0;
    }
    int end = start + HEADER + ((stream[start + 1] & 3) << 8 | (stream[start + 2] & 0xFF)) + CRC;
    return end <= stream.length ? end : 0;
  }

  private static void seal(byte[] stream, int start, int end) {
    int crc = crc(stream, start, end - CRC);
    ByteBuffer.wrap(stream, end - CRC, CRC).put((byte) (crc >> 16)).putShort((short) crc);
  }

  private static int crc(byte[] bytes, int from, int to) {
    int crc = 0;
    for (int i = from; i < to; i++) {
      crc = ((crc << 8) & 0xFFFFFF) ^ CRC_OF_BYTE[(crc >> 16) ^ (bytes[i] & 0xFF)];
    }
    return crc;
  }

  private static int divide(int value) {
    int rest = value << 16;
    for (int bit = 0; bit < 8; bit++) {
      rest = (rest & 0x800000) == 0 ? rest << 1 : (rest << 1) ^ 0x1864CFB;
    }
    return rest;
  }
}
