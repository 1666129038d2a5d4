package dev.bitcast.bits;

/** Which bit of a byte comes first, and with it which end of a field. */
public enum BitOrder {
  /** As in RTCM: the bytes {@code 12 34} give {@code 0x123} in 12 bits. Fields are big-endian. */
  MSB_FIRST,
  /** As in DEFLATE: the bytes {@code 12 34} give {@code 0x412}. Fields are little-endian. */
  LSB_FIRST
}
