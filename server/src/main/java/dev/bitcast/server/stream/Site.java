package dev.bitcast.server.stream;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.internal.orbit.Vector;

/** A position with its foot point worked out, so that thousands can be compared at little cost. */
public record Site(GeodeticPosition position, double x, double y, double z) {
  public static Site of(GeodeticPosition position) {
    GeodeticPosition foot = new GeodeticPosition(position.latitude(), position.longitude(), 0);
    return new Site(position, foot.ecefX(), foot.ecefY(), foot.ecefZ());
  }

  /** Returns the metres between the two points themselves, with their heights. */
  public double distanceInSpaceTo(Site other) {
    return point().distanceTo(other.point());
  }

  private Vector point() {
    return new Vector(position.ecefX(), position.ecefY(), position.ecefZ());
  }

  /** Returns the straight line in metres, which is a metre short of the ground's at 100 km. */
  public double distanceTo(Site other) {
    double dx = x - other.x;
    double dy = y - other.y;
    double dz = z - other.z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
}
