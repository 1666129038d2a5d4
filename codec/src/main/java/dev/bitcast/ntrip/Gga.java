package dev.bitcast.ntrip;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.internal.NmeaSplitter;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An NMEA GGA sentence, by which a rover tells a caster where it is. It is immutable. A position is
 * personal data, so {@code toString} does not show it.
 *
 * <pre>{@code
 * Gga gga = Gga.of(new GeodeticPosition(48.137, 11.575, 520), Instant.now());
 * Optional<Gga> same = Gga.parse(gga.sentence());
 * }</pre>
 */
public final class Gga {
  private static final int MAX_LENGTH = 256;

  private static final String ANGLE = "(\\d{0,3}?)(\\d{1,2}(?:\\.\\d*)?)";
  private static final String TEXT = "[ -~&&[^,*$]]*";
  private static final Pattern SENTENCE =
      Pattern.compile(
          "\\$(?<body>[A-Z]{2}GGA,%2$s,%1$s,([NSns]),%1$s,([EWew]),(?<quality>\\d{0,2}),%2$s,%2$s,"
                  .formatted(ANGLE, TEXT)
              + "(?<altitude>%1$s),%1$s(?:,(?<geoid>%1$s))?[ -~&&[^*$]]*)".formatted(TEXT)
              + "(?:\\*(?<checksum>\\p{XDigit}{1,2}))?");
  private static final int LATITUDE_GROUP = 2;
  private static final int LONGITUDE_GROUP = 5;
  private static final Pattern METRES = Pattern.compile("[-+]?(\\d{1,7}(\\.\\d*)?|\\.\\d+)");
  private static final long STEPS_PER_MINUTE = 100_000;

  private final String body;
  private final GeodeticPosition position;
  private final int quality;

  private Gga(String body, GeodeticPosition position, int quality) {
    this.body = body;
    this.position = position;
    this.quality = quality;
  }

  /** Makes a sentence for a known position, with the satellite count of an ordinary fix. */
  public static Gga of(GeodeticPosition position, Instant time) {
    LocalTime utc = LocalTime.ofInstant(time, ZoneOffset.UTC);
    String body =
        String.format(
            Locale.ROOT,
            "GPGGA,%02d%02d%02d.00,%s,%s,1,12,1.0,%.3f,M,0.0,M,,",
            utc.getHour(),
            utc.getMinute(),
            utc.getSecond(),
            formatAngle(position.latitude(), "%02d", 'N', 'S'),
            formatAngle(position.longitude(), "%03d", 'E', 'W'),
            position.height());
    return new Gga(body, position, 1);
  }

  /**
   * Reads a line from its last {@code $} on. Any talker, unpadded degrees, a missing checksum and
   * up to 256 characters, counting the checksum, are accepted, and the time is ignored.
   *
   * @return empty for another sentence, a wrong checksum, or no position, which includes 0, 0
   */
  public static Optional<Gga> parse(String line) {
    String text = line.substring(Math.max(0, line.lastIndexOf('$'))).trim();
    Matcher fields = SENTENCE.matcher(text);
    if (text.length() > MAX_LENGTH || !fields.matches()) {
      return Optional.empty();
    }
    String body = fields.group("body");
    String checksum = fields.group("checksum");
    double latitude = parseAngle(fields, LATITUDE_GROUP);
    double longitude = parseAngle(fields, LONGITUDE_GROUP);
    String geoid = fields.group("geoid");
    double height = metres(fields.group("altitude")) + (geoid == null ? 0 : metres(geoid));
    boolean intact =
        checksum == null || Integer.parseInt(checksum, 16) == NmeaSplitter.checksum(body);
    boolean onEarth =
        Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && !Double.isNaN(height);
    // It is passed on with its checksum, and has to fit then as well.
    boolean fits = body.length() + "$*00".length() <= MAX_LENGTH;
    if (!intact || !fits || !onEarth || (latitude == 0 && longitude == 0)) {
      return Optional.empty();
    }
    int quality = Integer.parseInt("0" + fields.group("quality"));
    return Optional.of(new Gga(body, new GeodeticPosition(latitude, longitude, height), quality));
  }

  /** Returns the position; its height is altitude plus geoid separation, each 0 where left out. */
  public GeodeticPosition position() {
    return position;
  }

  /** Returns the fix quality: 0 none, 1 single, 2 differential, 4 RTK fixed, 5 RTK float. */
  public int quality() {
    return quality;
  }

  /** Returns the number of satellites in use, or 0 where it is left out. */
  public int satellites() {
    String count = body.split(",", -1)[7].trim();
    return count.matches("\\d{1,3}") ? Integer.parseInt(count) : 0;
  }

  /**
   * Returns the same sentence from another talker, like {@code GP}.
   *
   * @throws IllegalArgumentException unless that is two capital letters
   */
  public Gga withTalker(String talker) {
    if (!talker.matches("[A-Z]{2}")) {
      throw new IllegalArgumentException("a talker is two capital letters, like GP");
    }
    return new Gga(talker + body.substring(2), position, quality);
  }

  /** Returns the sentence in printable ASCII, with its checksum and without a line end. */
  public String sentence() {
    return String.format(Locale.ROOT, "$%s*%02X", body, NmeaSplitter.checksum(body));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Gga gga && body.equals(gga.body);
  }

  @Override
  public int hashCode() {
    return body.hashCode();
  }

  @Override
  public String toString() {
    return "Gga[quality=" + quality + "]";
  }

  private static double parseAngle(Matcher fields, int group) {
    double minutes = Double.parseDouble(fields.group(group + 1));
    double angle = Integer.parseInt("0" + fields.group(group)) + minutes / 60;
    // Exactly 60 comes from senders that round up without carrying.
    if (minutes > 60) {
      return Double.NaN;
    }
    return "SsWw".contains(fields.group(group + 2)) ? -angle : angle;
  }

  private static double metres(String field) {
    if (field.isBlank()) {
      return 0;
    }
    return METRES.matcher(field.trim()).matches() ? Double.parseDouble(field) : Double.NaN;
  }

  private static String formatAngle(double angle, String degrees, char positive, char negative) {
    // Rounding first lets 59.999999 minutes carry into the degrees.
    long steps = Math.round(Math.abs(angle) * 60 * STEPS_PER_MINUTE);
    long minutes = steps / STEPS_PER_MINUTE;
    return String.format(
        Locale.ROOT,
        degrees + "%02d.%05d,%c",
        minutes / 60,
        minutes % 60,
        steps % STEPS_PER_MINUTE,
        angle < 0 ? negative : positive);
  }
}
