package dev.bitcast.io.internal.paste;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.io.internal.Head;
import dev.bitcast.io.internal.paste.NumberLines.Habit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells from an input's first bytes whether it is pasted text, and in which notation.
 *
 * <p>Frames alone cannot decide, as a format without a check finds frames in anything. So the
 * notation that understands most of the text comes first, and gives way only to one that finds the
 * same frames and more.
 */
public final class NotationChoice {
  private static final List<Supplier<Notation>> USUAL =
      List.of(
          () -> new NumberLines(Radix.OCTAL, Habit.USUAL),
          () -> new NumberLines(Radix.HEX, Habit.USUAL),
          () -> new NumberLines(Radix.DECIMAL, Habit.USUAL),
          () -> new NumberLines(Radix.HEX, Habit.SWAPS_WORDS),
          () -> new EscapedStrings(true),
          () -> new Base64Lines(false));

  /** These make bytes of nearly any text, so they are tried last. */
  private static final List<Supplier<Notation>> LOOSE =
      List.of(
          () -> new NumberLines(Radix.HEX, Habit.ENDS_EACH_LINE),
          () -> new NumberLines(Radix.DECIMAL, Habit.ENDS_EACH_LINE),
          () -> new HexWords(false),
          () -> new HexWords(true),
          () -> new EscapedStrings(false),
          () -> new Base64Lines(true));

  /** The share of a text that is bytes at least, where times and labels are the rest. */
  static final double MIN_UNDERSTOOD = 0.3;

  /** Bounds the work on text that trickles in, which is tried again with each line. */
  private static final int MAX_TRIED_BYTES = 1 << 20;

  /** A long word that starts like a frame, but has no message number where one belongs. */
  private static final Pattern UNSPLIT_RTCM =
      Pattern.compile("(?i)\\W*+(?=d3[0-3]\\p{XDigit}{12})(?!d30[0-3]..(3[ef]|[45]|f[a-f]))");

  /** A word whose line ends within a group of four digits, and which goes on in the next. */
  private static final Pattern WRAPPED =
      Pattern.compile("\\W?(?:[\\w+/-]{4}){10,50}[\\w+/-](?:[\\w+/-]{2})?\\r?\\n[\\w+/=-]");

  private static final NotationChoice NONE = new NotationChoice(null, UTF_8, false, false);

  private final @Nullable Supplier<Notation> notation;
  private final Charset charset;
  private final boolean hasFrames;
  private final boolean isAmbiguous;

  private NotationChoice(
      @Nullable Supplier<Notation> notation,
      Charset charset,
      boolean hasFrames,
      boolean isAmbiguous) {
    this.notation = notation;
    this.charset = charset;
    this.hasFrames = hasFrames;
    this.isAmbiguous = isAmbiguous;
  }

  /** Looks ahead only as far as the first frame, so that a live stream is not held up. */
  public static NotationChoice of(Head head, Supplier<? extends FrameScanner> scanners)
      throws IOException {
    FrameScanner asBinary = scanners.get();
    int tried = 0;
    int triedUpTo = 0;
    for (int scanned = 0; head.grow(); scanned = head.size()) {
      byte[] more = head.bytesFrom(scanned);
      asBinary.add(more, 0, more.length);
      if (hasBinaryFrame(asBinary) && PastedText.charsetOf(head.bytes()).equals(UTF_8)) {
        return NONE;
      }
      boolean hasNews = hasLineEnd(more) || head.size() - triedUpTo >= PastedText.MIN_LIVE_PIECE;
      if (hasNews
          && head.size() < Head.MAX_BYTES
          && tried < MAX_TRIED_BYTES
          && head.availableAtSource() == 0) {
        tried += head.size();
        triedUpTo = head.size();
        NotationChoice choice = among(head.bytes(), scanners, asBinary.frames() > 0);
        if (!choice.isAmbiguous
            && (choice.notation != null ? choice.hasFrames : asBinary.frames() > 0)) {
          return choice;
        }
      }
    }
    return among(head.bytes(), scanners, asBinary.frames() > 0);
  }

  /** Tells whether the numbers give frames equally well as hex and as decimals. */
  public boolean isAmbiguous() {
    return isAmbiguous;
  }

  /** Returns the bytes that the text stands for, or null if the input is no paste. */
  public @Nullable PastedText read(InputStream text) {
    return notation == null ? null : new PastedText(text, charset, notation.get());
  }

  /**
   * Says what a paste without frames is, like "hex of an archive".
   *
   * @param content says what some bytes are
   */
  public static Optional<String> describe(byte[] head, Function<byte[], Optional<String>> content) {
    Reading best = likeliestPaste(head);
    if (best == null) {
      return Optional.empty();
    }
    String rest = head.length < Head.MAX_BYTES ? "its " : "its first ";
    return Optional.of(
        content
            .apply(best.bytes())
            .map(kind -> best.name() + " of " + kind)
            .orElse(
                best.name()
                    + ", but "
                    + rest
                    + best.bytes().length
                    + " bytes hold no whole frame"));
  }

  /** Returns what an input without frames stands for: the bytes of a paste, or else itself. */
  public static byte[] likeliestBytes(byte[] head) {
    Reading paste = likeliestPaste(head);
    return paste == null ? head : paste.bytes();
  }

  private static @Nullable Reading likeliestPaste(byte[] head) {
    Reading best = usualReadings(head).get(0);
    if (best.understood() < MIN_UNDERSTOOD) {
      // Hex that is cut off within a byte is no list of bytes.
      best = Reading.of(head, () -> new HexWords(false));
    }
    return best.understood() >= MIN_UNDERSTOOD && best.bytes().length >= 3 ? best : null;
  }

  /** Recognises RTCM 3 as {@code Serial.print(b, HEX)} leaves it when nothing parts the bytes. */
  public static Optional<String> unsplitHex(byte[] head) {
    return UNSPLIT_RTCM.matcher(new String(head, PastedText.charsetOf(head))).lookingAt()
        ? Optional.of(
            "hex with neither spaces nor leading zeros, which is ambiguous; print each byte with two"
                + " digits, or with a space after it")
        : Optional.empty();
  }

  private static boolean hasBinaryFrame(FrameScanner scanner) {
    scanner.lookPastFalseHeaders();
    for (Frame frame = scanner.next(); frame != null; frame = scanner.next()) {
      if (frame.content().forEachByte(NotationChoice::isText) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether UTF-8 text may hold a byte. */
  private static boolean isText(byte each) {
    return (each >= ' ' && each < 0x7F)
        || each < (byte) 0xF8
        || (each >= '\t' && each <= '\r')
        || each == '\033';
  }

  private static boolean hasLineEnd(byte[] bytes) {
    for (byte each : bytes) {
      if (each == '\n' || each == '\r') {
        return true;
      }
    }
    return false;
  }

  private static NotationChoice among(
      byte[] head, Supplier<? extends FrameScanner> scanners, boolean hasFramesAsItIs) {
    List<Reading> readings = usualReadings(head);
    Reading likeliest = readings.get(0);
    boolean goesByText =
        likeliest.understood() >= MIN_UNDERSTOOD
            && (likeliest.isRefused() || findsFramesInAnything(scanners.get()));
    Trial best = goesByText ? Trial.of(likeliest, scanners.get()) : null;
    boolean isAmbiguous = false;
    int usual = readings.size();
    for (int i = 0; i < usual + LOOSE.size(); i++) {
      if (i >= usual) {
        if (goesByText || (best != null && best.isClean() && best.reading().understood() == 1)) {
          break;
        }
        readings.add(Reading.of(head, LOOSE.get(i - usual)));
      }
      Trial trial = Trial.of(readings.get(i), scanners.get());
      if (trial.frames().isEmpty() || (hasFramesAsItIs && !trial.isConvincing())) {
        continue;
      }
      if (best == null || (!goesByText && trial.improvesOn(best))) {
        best = trial;
      } else if (i < usual && trial.isAsLikelyAs(best)) {
        isAmbiguous = trial.isClean() == best.isClean() && !hasCommas(head);
        best = trial.isClean() || !best.isClean() ? trial : best;
      }
    }
    return best == null
        ? NONE
        : new NotationChoice(
            best.reading().notation(),
            PastedText.charsetOf(head),
            !best.frames().isEmpty(),
            isAmbiguous);
  }

  /** Tells a format that has neither a sync word nor a check. */
  private static boolean findsFramesInAnything(FrameScanner scanner) {
    byte[] ones = new byte[8192];
    Arrays.fill(ones, (byte) 1);
    scanner.add(ones, 0, ones.length);
    return scanner.next() != null;
  }

  /** Hex is seldom listed with commas and without 0x, and decimals mostly are. */
  private static boolean hasCommas(byte[] head) {
    return new String(head, PastedText.charsetOf(head)).matches("(?s).*\\d,\\s*\\d.*");
  }

  private static List<Reading> usualReadings(byte[] head) {
    List<Reading> readings = new ArrayList<>();
    if (WRAPPED.matcher(new String(head, PastedText.charsetOf(head))).lookingAt()) {
      readings.add(Reading.of(head, () -> new HexWords(true)));
      readings.add(Reading.of(head, () -> new Base64Lines(true)));
    }
    USUAL.forEach(notation -> readings.add(Reading.of(head, notation)));
    readings.sort(Comparator.comparingDouble(reading -> -reading.understood()));
    return readings;
  }
}
