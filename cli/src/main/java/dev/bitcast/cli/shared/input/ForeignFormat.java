package dev.bitcast.cli.shared.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Says what an input without RTCM 3 frames is instead, from its first bytes. */
final class ForeignFormat {
  private static final List<Map.Entry<String, String>> SIGNS =
      List.of(
          Map.entry("RINEX VERS", "RINEX, which holds observations that are already decoded"),
          Map.entry(
              "(?m)^(STR;|CAS;|SOURCETABLE |ENDSOURCETABLE)",
              "an NTRIP sourcetable; a caster sends it when the mountpoint is missing or unknown"),
          Map.entry(
              "\\A(HTTP/\\S+ [3-5]\\d\\d|ERROR - )",
              "a caster's refusal; its first line gives the reason"),
          Map.entry(
              "\\A(HTTP/|ICY 200)[\\p{Print}\\s]*\\z",
              "a caster's reply with no data; some mountpoints wait for the rover's position"),
          Map.entry(
              "\\A(PK\\x03\\x04|BZh|\\xFD7zXZ|\\x1F\\x9D|\\x28\\xB5\\x2F\\xFD|7z\\xBC\\xAF)",
              "an archive; unpack it first, as only gzip is read directly"),
          Map.entry("\\xB5\\x62[\\x01-\\x29]", "UBX only; turn on the receiver's RTCM 3 output"),
          Map.entry("(?m)^\\$[A-Z]{4,6},", "NMEA only; turn on the receiver's RTCM 3 output"),
          Map.entry(
              "\\A(\\xEF\\xBB\\xBF)?[\\s\\[]*\\{\\s*\"",
              "JSON; 'bitcast encode' turns that into frames"),
          Map.entry("(?i)<html|<!doctype html", "a web page"),
          Map.entry(
              "\\xEF\\xBF\\xBD\\x00|\\xC3\\x93\\x00",
              "binary data that was saved as text, which damages it; save it as bytes"),
          Map.entry("\\A\\xD3[\\x00-\\x03]", "a frame that is cut off or damaged"),
          Map.entry(
              "(?i)\\A\\W*(0?x)?d3\\W*(0?x)?0[0-3]", "hex of a frame that is cut off or damaged"));

  private static final int MIN_RTCM2_BYTES = 20;

  private ForeignFormat() {}

  static Optional<String> of(byte[] head) {
    String text = new String(head, ISO_8859_1);
    if (isRtcm2(text)) {
      return Optional.of("RTCM 2, which is another format");
    }
    return SIGNS.stream()
        .filter(sign -> Pattern.compile(sign.getKey()).matcher(text).find())
        .map(Map.Entry::getValue)
        .findFirst();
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
