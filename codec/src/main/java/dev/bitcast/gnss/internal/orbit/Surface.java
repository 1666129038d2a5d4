package dev.bitcast.gnss.internal.orbit;

import dev.bitcast.gnss.GeodeticPosition;

/** Tells where a station can be from what a base sends that does not know, and from a typo. */
public final class Surface {
  /** The rule in words. */
  public static final String NEAR = "within 100 km of the ellipsoid";

  private static final double MAX_HEIGHT = 100_000;
  private static final double BEYOND_ANY_STATION = 7_000_000;

  private Surface() {}

  public static boolean isNear(GeodeticPosition place) {
    return Math.abs(place.height()) <= MAX_HEIGHT;
  }

  /** Takes any numbers, including those that cannot be converted. */
  public static boolean isNear(Vector point) {
    return point.length() < BEYOND_ANY_STATION && isNear(point.toGeodetic());
  }
}
