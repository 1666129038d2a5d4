package dev.bitcast.hostile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes and cuts inputs. In text, each character stands for one byte. */
public final class Bytes {
  private static final int[] LONGEST_PIECES = {1, 4, 16, 300};

  private Bytes() {}

  public static byte[] of(String text) {
    return text.getBytes(ISO_8859_1);
  }

  public static List<byte[]> each(String... texts) {
    return Stream.of(texts).map(Bytes::of).toList();
  }

  public static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  /** Copies the readable bytes of a buffer, and releases it. */
  public static String take(ByteBuf buffer) {
    String text = buffer.toString(ISO_8859_1);
    buffer.release();
    return text;
  }

  public static String chunk(String data) {
    return Integer.toHexString(data.length()) + "\r\n" + data + "\r\n";
  }

  /** Cuts at places that follow from the input, so that a finding can be repeated. */
  public static List<byte[]> split(byte[] input) {
    SplittableRandom random = new SplittableRandom(Arrays.hashCode(input));
    int longest = LONGEST_PIECES[random.nextInt(LONGEST_PIECES.length)];
    List<byte[]> pieces = new ArrayList<>();
    for (int start = 0; start < input.length; ) {
      int end = Math.min(input.length, start + 1 + random.nextInt(longest + start / 64));
      pieces.add(Arrays.copyOfRange(input, start, end));
      start = end;
    }
    return pieces;
  }

  public static String lines(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> String.format(Locale.ROOT, format, i))
        .collect(joining());
  }
}
