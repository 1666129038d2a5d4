package dev.bitcast.gnss;

/** A satellite navigation system. */
public enum Constellation {
  GPS,
  GLONASS,
  GALILEO,
  SBAS,
  QZSS,
  BEIDOU,
  NAVIC
}
