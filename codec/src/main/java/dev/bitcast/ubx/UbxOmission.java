package dev.bitcast.ubx;

/** A reason for which a {@link UbxConverter} leaves something out. */
public enum UbxOmission {
  /** Bytes outside intact UBX frames, such as NMEA, RTCM 3, or a frame that is damaged or cut. */
  SKIPPED_BYTES("bytes that are no whole UBX frames, such as NMEA or RTCM 3"),
  /** Frames whose checksum is wrong. Their bytes count as {@link #SKIPPED_BYTES} too. */
  BAD_CRC("frames with a wrong checksum"),
  /** Messages other than RXM-RAWX and RXM-SFRBX. */
  OTHER_MESSAGE("messages other than RXM-RAWX and RXM-SFRBX"),
  /** Messages that contradict their layout. */
  MALFORMED_MESSAGE("malformed messages"),
  /** Epochs whose week is not yet known, whose time is impossible, or that repeat the last. */
  UNUSABLE_TIME("epochs without a time of their own"),
  /** Measurements that RTCM has no satellite or signal for, or that are there twice. */
  UNKNOWN_SIGNAL("measurements of unknown or repeated signals"),
  /** Phases that are noisier than {@link UbxConverter.Builder#maxPhaseDeviation} allows. */
  NOISY_PHASE("phases that the receiver rates as too noisy"),
  /** Pseudoranges, phases and Doppler shifts that are no numbers, or that MSM7 cannot hold. */
  UNUSABLE_VALUE("values that are out of range"),
  /** Pages of a signal or satellite whose navigation data is not decoded. */
  UNKNOWN_PAGE("navigation pages that are not understood"),
  /** Pages whose parity or CRC is wrong. */
  DAMAGED_PAGE("navigation pages with a wrong parity"),
  /** Pages that hold no part of an ephemeris, such as almanacs. */
  OTHER_PAGE("navigation pages without an ephemeris, such as almanacs"),
  /** Sets of pages that differ in their issue of data, or name another satellite. */
  MIXED_PAGES("sets of navigation pages that do not belong together");

  final String words;

  UbxOmission(String words) {
    this.words = words;
  }
}
