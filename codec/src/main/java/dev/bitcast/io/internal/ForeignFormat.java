package dev.bitcast.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Says what an input without RTCM 3 frames is instead, from its first bytes. */
public final class ForeignFormat {
  /** No more bytes than this are looked at. */
  public static final int HEAD_BYTES = 16 << 10;

  /** What is said of bytes that start as RTCM 3 does. */
  public static final String BROKEN_FRAME = "a frame that is cut off or damaged";

  private static final int MIN_RTCM2_BYTES = 20;
  private static final String TURN_ON = " only; turn on the receiver's RTCM 3 output";

  private static final List<Map.Entry<Predicate<String>, String>> SIGNS =
      List.of(
          Map.entry(ForeignFormat::isRtcm2, "RTCM 2, which is another format"),
          sign("RINEX VERS", "RINEX, which holds observations that are already decoded"),
          sign(
              "(?m)^(STR;|CAS;|SOURCETABLE |ENDSOURCETABLE)",
              "an NTRIP sourcetable; a caster sends it when the mountpoint is missing or unknown"),
          sign(
              "\\A(HTTP/\\S+ [3-5]\\d\\d|ERROR - )",
              "a caster's refusal; its first line gives the reason"),
          sign("\\A(?=(HTTP/|ICY 200)[\\p{Print}\\s]*\\z)(?is:.*<(!doctype )?html)", "a web page"),
          sign(
              "\\A(HTTP/|ICY 200)[\\p{Print}\\s]*\\z",
              "a caster's reply with no data; some mountpoints wait for the rover's position"),
          sign(
              "\\A(PK\\x03\\x04|BZh|\\xFD7zXZ|\\x1F\\x9D|\\x28\\xB5\\x2F\\xFD|7z\\xBC\\xAF)",
              "an archive; unpack it first, as only gzip is read directly"),
          sign(
              "\\A(\\xD4\\xC3\\xB2\\xA1|\\xA1\\xB2\\xC3\\xD4|\\x0A\\x0D\\x0D\\x0A)",
              "a packet capture; 'tcpdump -x -r FILE' prints it in a form that can be read"),
          Map.entry(ForeignFrames::hasUbx, "UBX" + TURN_ON + ", or give --from ubx"),
          Map.entry(ForeignFrames::hasSbf, "Septentrio's SBF" + TURN_ON),
          Map.entry(
              ForeignFrames::hasSpartn,
              "SPARTN, another format of corrections, whose frames --from spartn lists; ask for a"
                  + " mountpoint that sends RTCM 3"),
          sign("(?m)^\\$[A-Z]{4,6},", "NMEA" + TURN_ON),
          sign(
              "\\A(\\xEF\\xBB\\xBF)?[\\s\\[]*\\{\\s*\"",
              "JSON; 'bitcast encode' turns that into frames"),
          sign("(?i)<html|<!doctype html", "a web page"),
          sign(
              "\\xEF\\xBF\\xBD\\x00|\\xC3\\x93\\x00",
              "binary data that was saved as text, which damages it; save it as bytes"),
          sign("\\A\\xD3[\\x00-\\x03]", BROKEN_FRAME));

  private ForeignFormat() {}

  /** Returns words that can follow "it looks like", with what to do where that is known. */
  public static Optional<String> of(byte[] head) {
    String text = new String(head, 0, Math.min(head.length, HEAD_BYTES), ISO_8859_1);
    return SIGNS.stream()
        .filter(sign -> sign.getKey().test(text))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static Map.Entry<Predicate<String>, String> sign(String pattern, String kind) {
    return Map.entry(Pattern.compile(pattern).asPredicate(), kind);
  }

  /** Every byte of RTCM 2 starts with the bits 01, and a message with f or, inverted, with Y. */
  private static boolean isRtcm2(String text) {
    String data = text.replaceAll("(?m)^(#|ICY ).*|[\\r\\n]", "");
    long fitting = data.chars().filter(c -> c >> 6 == 1).count();
    return data.length() >= MIN_RTCM2_BYTES
        && fitting >= data.length() * 0.98
        && (data.contains("f") || data.contains("Y"));
  }
}
