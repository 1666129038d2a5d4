package dev.bitcast.rtcm;

/** A message that names the reference station it comes from. It is immutable, for any thread. */
public interface StationMessage extends RtcmMessage {
  /** Returns the id that the station's operator gave it, from 0 to 4095 (DF003). */
  int stationId();
}
