package dev.bitcast.ntrip.internal;

import io.netty.buffer.ByteBuf;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Picks NMEA sentences out of one stream of text or binary data. One thread uses it. */
public final class NmeaSplitter {
  /** The standard allows 82 characters, but u-blox lists all satellites in one sentence. */
  private static final int MAX_LENGTH = 2048;

  private static final Pattern SENTENCE =
      Pattern.compile("\\$([A-Z][A-Z0-9]{2,}+,[ -~&&[^*]]*+)(?:\\*(\\p{XDigit}{2}))?");

  private final StringBuilder sentence = new StringBuilder();

  /** Starts between sentences. */
  public NmeaSplitter() {}

  /** Reads all bytes, and passes on what goes from a {@code $} to its checksum or line end. */
  public void split(ByteBuf in, Consumer<String> out) {
    while (in.isReadable()) {
      char next = (char) in.readUnsignedByte();
      if (next == '$' || sentence.length() == MAX_LENGTH) {
        sentence.setLength(0);
      }
      if (next == '$' || !sentence.isEmpty()) {
        boolean endsLine = next == '\r' || next == '\n';
        int length = endsLine ? 0 : sentence.append(next).length();
        if (endsLine || (length > 3 && sentence.charAt(length - 3) == '*')) {
          out.accept(sentence.toString());
          sentence.setLength(0);
        }
      }
    }
  }

  /** Tells a printable sentence whose checksum, if it has one, is right. */
  public static boolean isIntact(String sentence) {
    Matcher parts = SENTENCE.matcher(sentence);
    return parts.matches()
        && (parts.group(2) == null
            || Integer.parseInt(parts.group(2), 16) == checksum(parts.group(1)));
  }

  /** Takes what stands between the {@code $} and the {@code *}. */
  public static int checksum(String body) {
    return body.chars().reduce(0, (sum, next) -> sum ^ next);
  }
}
