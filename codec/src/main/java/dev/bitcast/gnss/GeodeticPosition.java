package dev.bitcast.gnss;

import dev.bitcast.rtcm.StationPosition;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A point on or near the Earth, in WGS 84. It is immutable, for any thread.
 *
 * @param latitude degrees north, from -90 to 90
 * @param longitude degrees east, from -180 to 180
 * @param height metres above the ellipsoid, not above sea level
 */
public record GeodeticPosition(double latitude, double longitude, double height) {
  private static final String NUMBER = "\\s*+[-+]?(\\d++\\.?\\d*+|\\.\\d++)\\s*+";
  private static final double EQUATOR_RADIUS = 6_378_137;
  private static final double FLATTENING = 1 / 298.257223563;
  private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
  private static final double MEAN_RADIUS = EQUATOR_RADIUS * (1 - FLATTENING / 3);

  /** Refuses, with an {@link IllegalArgumentException}, a value that is out of range. */
  public GeodeticPosition {
    require(Math.abs(latitude) <= 90, "latitude must be from -90 to 90 degrees", latitude);
    require(Math.abs(longitude) <= 180, "longitude must be from -180 to 180 degrees", longitude);
    require(Double.isFinite(height), "height must be finite", height);
  }

  /**
   * Reads {@code LAT,LON} or {@code LAT,LON,HEIGHT}, in decimal degrees and metres.
   *
   * @throws IllegalArgumentException if the text has another form, or no decimal point at all: then
   *     {@code 48,5,11} may have been typed with a decimal comma
   */
  public static GeodeticPosition parse(String text) {
    GeodeticPosition position = parse(text, warning -> {});
    if (text.indexOf('.') < 0) {
      throw mistake(text);
    }
    return position;
  }

  /**
   * Like {@link #parse(String)}, but takes whole numbers. Where three of them could be two with a
   * decimal comma, it tells {@code warnings} how it has read them.
   */
  public static GeodeticPosition parse(String text, Consumer<String> warnings) {
    if (!text.matches(NUMBER + "(," + NUMBER + "){1,2}")) {
      throw mistake(text);
    }
    String[] parts = text.replaceAll("\\s", "").split(",", -1);
    double height = parts.length > 2 ? Double.parseDouble(parts[2]) : 0;
    GeodeticPosition position =
        new GeodeticPosition(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]), height);
    if (parts.length > 2 && text.indexOf('.') < 0) {
      warnings.accept(
          ("'%s' is read as latitude %s, longitude %s and height %s; if a comma was meant as a"
                  + " decimal comma, write a point")
              .formatted(String.join(",", parts), parts[0], parts[1], parts[2]));
    }
    return position;
  }

  private static IllegalArgumentException mistake(String text) {
    return new IllegalArgumentException(
        "must be latitude, longitude and optional height with decimal points, like 48.137,-11.575"
            + " or 48.137,-11.575,520, not '"
            + text
            + "'");
  }

  /**
   * Reads {@code X,Y,Z}, in Earth-centred, Earth-fixed metres.
   *
   * @throws IllegalArgumentException if the text has another form
   */
  public static GeodeticPosition parseEcef(String text) {
    if (!text.matches(NUMBER + "(," + NUMBER + "){2}")) {
      throw new IllegalArgumentException(
          "must be X, Y and Z in metres, like 4177500.1,855600.2,4727500.3, not '" + text + "'");
    }
    double[] xyz = Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    return fromEcef(xyz[0], xyz[1], xyz[2]);
  }

  /** Converts Earth-centred, Earth-fixed coordinates in metres. */
  public static GeodeticPosition fromEcef(double x, double y, double z) {
    double fromAxis = Math.hypot(x, y);
    double latitude = Math.atan2(z, fromAxis * (1 - ECCENTRICITY_SQUARED));
    // Near the surface each round gains more than two digits.
    for (int round = 0; round < 8; round++) {
      double shift = ECCENTRICITY_SQUARED * normalRadius(latitude) * Math.sin(latitude);
      latitude = Math.atan2(z + shift, fromAxis);
    }
    // Unlike a division by the cosine, this form holds at the poles.
    double height =
        fromAxis * Math.cos(latitude)
            + z * Math.sin(latitude)
            - EQUATOR_RADIUS * EQUATOR_RADIUS / normalRadius(latitude);
    return new GeodeticPosition(Math.toDegrees(latitude), Math.toDegrees(Math.atan2(y, x)), height);
  }

  /** Returns where a station's antenna reference point is, in whatever datum the station uses. */
  public static GeodeticPosition of(StationPosition station) {
    return fromEcef(station.ecefX(), station.ecefY(), station.ecefZ());
  }

  /** Returns the Earth-centred X in metres, towards longitude 0. */
  public double ecefX() {
    return fromAxis() * Math.cos(Math.toRadians(longitude));
  }

  /** Returns the Earth-centred Y in metres, towards longitude 90 east. */
  public double ecefY() {
    return fromAxis() * Math.sin(Math.toRadians(longitude));
  }

  /** Returns the Earth-centred Z in metres, towards the north pole. */
  public double ecefZ() {
    double radians = Math.toRadians(latitude);
    return (normalRadius(radians) * (1 - ECCENTRICITY_SQUARED) + height) * Math.sin(radians);
  }

  /**
   * Returns the distance in metres along the ground, ignoring both heights. It is within a
   * centimetre of the geodesic up to 10 km, and within 0.1 % up to 10,000 km.
   */
  public double distanceTo(GeodeticPosition other) {
    GeodeticPosition from = new GeodeticPosition(latitude, longitude, 0);
    GeodeticPosition to = new GeodeticPosition(other.latitude, other.longitude, 0);
    double chord =
        Math.hypot(
            Math.hypot(from.ecefX() - to.ecefX(), from.ecefY() - to.ecefY()),
            from.ecefZ() - to.ecefZ());
    return 2 * MEAN_RADIUS * Math.asin(Math.min(1, chord / (2 * MEAN_RADIUS)));
  }

  private double fromAxis() {
    double radians = Math.toRadians(latitude);
    return (normalRadius(radians) + height) * Math.cos(radians);
  }

  private static double normalRadius(double latitudeRadians) {
    double sine = Math.sin(latitudeRadians);
    return EQUATOR_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  }

  private static void require(boolean holds, String rule, double value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", not " + value);
    }
  }
}
