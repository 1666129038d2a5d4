package dev.bitcast.server.stream;

import java.util.Arrays;

/** A run of a source's bytes, with the places at which rovers may join or skip. It is immutable. */
public final class Packet {
  public static final byte[] NOTHING = {};

  final byte[] bytes;

  /** The offset at which a new rover may start, or -1. */
  final int joinAt;

  /** Whether the packet starts between epochs. Only runs from one such start are ever dropped. */
  final boolean startsEpoch;

  /** Whether the packet ends between epochs. */
  final boolean endsEpoch;

  /** The frames that describe the station once this packet is through. */
  final byte[] station;

  /** The arrays are shared from here on, so nobody may change them. */
  public Packet(byte[] bytes, int joinAt, boolean startsEpoch, boolean endsEpoch, byte[] station) {
    this.bytes = bytes;
    this.joinAt = joinAt;
    this.startsEpoch = startsEpoch;
    this.endsEpoch = endsEpoch;
    this.station = station;
  }

  /** Returns a packet that sends a station's frames. */
  public static Packet replay(byte[] station) {
    return new Packet(station, 0, true, true, station);
  }

  /** Returns a packet without bytes, which only tells what the station's frames are. */
  public static Packet notice(byte[] station) {
    return new Packet(NOTHING, -1, false, false, station);
  }

  public byte[] bytes() {
    return bytes;
  }

  public int joinAt() {
    return joinAt;
  }

  public boolean startsEpoch() {
    return startsEpoch;
  }

  public boolean endsEpoch() {
    return endsEpoch;
  }

  public byte[] station() {
    return station;
  }

  public Packet withStation(byte[] frames) {
    return new Packet(bytes, joinAt, startsEpoch, endsEpoch, frames);
  }

  public Packet fromJoin() {
    if (joinAt == 0) {
      return this;
    }
    return new Packet(Arrays.copyOfRange(bytes, joinAt, bytes.length), 0, true, endsEpoch, station);
  }
}
