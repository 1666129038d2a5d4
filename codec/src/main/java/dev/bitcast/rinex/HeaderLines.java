package dev.bitcast.rinex;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitcast.gnss.GeodeticPosition;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** Header lines: 60 columns of content, and 20 of a label. */
final class HeaderLines {
  static final int LINE_BYTES = 81;

  private static final DateTimeFormatter CREATED =
      DateTimeFormatter.ofPattern("uuuuMMdd HHmmss 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final StringBuilder text = new StringBuilder();

  /** Starts a file of a type such as {@code OBSERVATION DATA}. */
  static HeaderLines start(String type, Instant created, HeaderFields fields) {
    HeaderLines lines = new HeaderLines();
    lines.add("RINEX VERSION / TYPE", "     3.04           %-20sM: Mixed", type);
    lines.add(
        "PGM / RUN BY / DATE",
        "%-20s%-20.20s%s",
        "Bitcast",
        fields.agency,
        CREATED.format(created));
    fields.comments.forEach(comment -> lines.add("COMMENT", "%s", comment));
    return lines;
  }

  /** Returns a user's text if it fits a field. */
  static String checked(String name, String text, int width) {
    if (text.length() > width || !text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      throw new IllegalArgumentException(
          name + " must be at most " + width + " characters of printable ASCII in RINEX");
    }
    return text;
  }

  /** Returns a peer's text as printable ASCII, with the spaces that IGS names have inside. */
  static String cleaned(String text) {
    return text.replaceAll("\\p{Cntrl}", " ").replaceAll("[^ -~]", "?").strip();
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is no dependency.
  void add(String label, String format, Object... values) {
    String content = String.format(Locale.ROOT, format, values);
    text.append(String.format(Locale.ROOT, "%-60.60s%-20s", content, label)).append('\n');
  }

  /** Adds items over as many lines as they need, with {@code lead} before the first line's. */
  void addList(String label, String lead, List<String> items, int perLine) {
    for (int from = 0; from == 0 || from < items.size(); from += perLine) {
      String own = String.join("", items.subList(from, Math.min(items.size(), from + perLine)));
      add(label, "%s%s", from == 0 ? lead : " ".repeat(lead.length()), own);
    }
  }

  void addStation(HeaderFields station) {
    add("MARKER NAME", "%s", station.marker);
    if (!station.markerNumber.isEmpty()) {
      add("MARKER NUMBER", "%s", station.markerNumber);
    }
    add("OBSERVER / AGENCY", "%-20s%s", station.observer, station.agency);
    add(
        "REC # / TYPE / VERS",
        "%-20.20s%-20.20s%.20s",
        station.receiverSerial,
        station.receiver,
        station.firmware);
    add("ANT # / TYPE", "%-20.20s%.20s", station.antennaSerial, station.antenna);
    double height = Double.isNaN(station.antennaHeight) ? 0 : station.antennaHeight;
    double[] xyz = {0, 0, 0};
    GeodeticPosition antenna = station.position;
    if (antenna != null) {
      // RTCM places the antenna and RINEX the marker, to which readers add the height.
      GeodeticPosition marker =
          new GeodeticPosition(antenna.latitude(), antenna.longitude(), antenna.height() - height);
      xyz = new double[] {marker.ecefX(), marker.ecefY(), marker.ecefZ()};
    }
    add("APPROX POSITION XYZ", "%14.4f%14.4f%14.4f", xyz[0], xyz[1], xyz[2]);
    add("ANTENNA: DELTA H/E/N", "%14.4f%14.4f%14.4f", height, 0.0, 0.0);
  }

  void end() {
    add("END OF HEADER", "");
  }

  int count() {
    return text.length() / LINE_BYTES;
  }

  byte[] toBytes() {
    return text.toString().getBytes(US_ASCII);
  }
}
