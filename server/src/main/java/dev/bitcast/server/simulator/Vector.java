package dev.bitcast.server.simulator;

/** A point or direction in Earth-centred, Earth-fixed metres. */
record Vector(double x, double y, double z) {
  Vector minus(Vector other) {
    return new Vector(x - other.x, y - other.y, z - other.z);
  }

  double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  Vector turnedAboutZ(double angle) {
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    return new Vector(x * cos - y * sin, x * sin + y * cos, z);
  }
}
