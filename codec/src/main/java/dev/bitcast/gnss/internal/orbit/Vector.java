package dev.bitcast.gnss.internal.orbit;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.rtcm.StationPosition;

/** A point or direction in Earth-centred, Earth-fixed metres. */
public record Vector(double x, double y, double z) {
  public static Vector of(StationPosition station) {
    return new Vector(station.ecefX(), station.ecefY(), station.ecefZ());
  }

  /** Returns the unit vector that points straight up at a place. */
  public static Vector upAt(GeodeticPosition place) {
    double latitude = Math.toRadians(place.latitude());
    return new Vector(StrictMath.cos(latitude), 0, StrictMath.sin(latitude))
        .turnedAboutZ(Math.toRadians(place.longitude()));
  }

  public GeodeticPosition toGeodetic() {
    return GeodeticPosition.fromEcef(x, y, z);
  }

  public Vector minus(Vector other) {
    return new Vector(x - other.x, y - other.y, z - other.z);
  }

  public double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public double distanceTo(Vector other) {
    return minus(other).length();
  }

  Vector turnedAboutZ(double angle) {
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    return new Vector(x * cos - y * sin, x * sin + y * cos, z);
  }
}
