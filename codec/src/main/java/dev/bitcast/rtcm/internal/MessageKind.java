package dev.bitcast.rtcm.internal;

/** What a message is about. */
public enum MessageKind {
  /** A multiple signal message. */
  MSM,
  /** Observations in the form that came before MSM. */
  LEGACY_OBSERVATIONS,
  /** The broadcast orbit and clock of a satellite. */
  EPHEMERIS,
  /** State space corrections, of RTCM or of the IGS. */
  SSR,
  /** The place of the station's antenna. */
  STATION_POSITION,
  /** The station's equipment, biases or physical twin. */
  STATION_DETAILS,
  /** Corrections of a network of stations. */
  NETWORK,
  /** Reference systems, projections and their residuals. */
  TRANSFORMATION,
  /** Any other message that has a layout. */
  OTHER,
  /** A number without a layout. */
  UNKNOWN
}
