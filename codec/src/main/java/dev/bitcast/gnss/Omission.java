package dev.bitcast.gnss;

/** A reason for which data is left out of an epoch, or of the messages made from one. */
public enum Omission {
  /** Signals whose id has no RINEX name, so that their carrier is not known. */
  UNNAMED_SIGNAL,
  /** GLONASS signals whose phase or Doppler is absent, as the satellite's channel is not known. */
  NO_FREQUENCY_CHANNEL,
  /**
   * Signals whose pseudorange and phase are absent, as no message gave the range's whole
   * milliseconds. MSM1 to MSM3, 1001, 1003, 1009 and 1011 never do.
   */
  NO_WHOLE_MILLISECONDS,
  /** Messages whose time is beyond the end of the week or day. */
  IMPOSSIBLE_TIME,
  /** Messages of observations that contradict their layout. */
  MALFORMED_MESSAGE,
  /** Signals that an encoder left out, as its messages have no id to send them under. */
  UNSENDABLE_SIGNAL,
  /**
   * Pseudoranges, phases and Doppler shifts that an encoder sent as invalid, as they do not fit.
   */
  UNSENDABLE_VALUE
}
