package dev.bitcast.client.internal.feed;

/**
 * What may only be dropped whole: an epoch, a frame between epochs, or a read of another format.
 */
public final class DropGroup {
  /** The message number if this is a frame that describes the station, or else 0. */
  volatile int stationMessage;
}
