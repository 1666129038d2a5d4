package dev.bitcast.client;

/**
 * What may only be dropped whole: an epoch, a frame between epochs, or a read of another format.
 */
final class Group {
  /** The message number if this is a frame that describes the station, or else 0. */
  volatile int stationMessage;
}
