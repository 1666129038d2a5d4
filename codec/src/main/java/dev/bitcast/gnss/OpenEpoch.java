package dev.bitcast.gnss;

import java.util.BitSet;

/** The signals that one station has sent for the current time. It is used again for the next. */
final class OpenEpoch {
  private final Track[][] tracks = new Track[Signals.satelliteCount()][];
  private final BitSet satellites = new BitSet(Signals.satelliteCount());
  private final int[] signalMasks = new int[Signals.satelliteCount()];
  private int size;

  final Omissions omissions;

  OpenEpoch(Omissions omissions) {
    this.omissions = omissions;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Returns a signal's track, which from now on is part of the epoch. */
  Track include(int satelliteIndex, int signalId) {
    Track track = track(satelliteIndex, signalId);
    int mask = signalMasks[satelliteIndex];
    int bit = 1 << (signalId - 1);
    if ((mask & bit) == 0) {
      if (mask == 0) {
        satellites.set(satelliteIndex);
      }
      signalMasks[satelliteIndex] = mask | bit;
      size++;
      track.clear();
    }
    return track;
  }

  Epoch close(long time, int stationId, GlonassChannels channels) {
    Observation[] signals = new Observation[size];
    int count = 0;
    for (int index = satellites.nextSetBit(0);
        index >= 0;
        index = satellites.nextSetBit(index + 1)) {
      int channel =
          Signals.constellation(index) == Constellation.GLONASS
              ? channels.of(Signals.satelliteId(index))
              : Signals.NO_CHANNEL;
      for (int left = signalMasks[index]; left != 0; left &= left - 1) {
        int signalId = Integer.numberOfTrailingZeros(left) + 1;
        signals[count++] = track(index, signalId).close(time, index, signalId, channel, omissions);
      }
      signalMasks[index] = 0;
    }
    satellites.clear();
    size = 0;
    return new Epoch(new GpsTime(time), stationId, signals);
  }

  private Track track(int satelliteIndex, int signalId) {
    Track[] ofSatellite = tracks[satelliteIndex];
    if (ofSatellite == null) {
      ofSatellite = new Track[Signals.SIGNAL_IDS];
      tracks[satelliteIndex] = ofSatellite;
    }
    Track track = ofSatellite[signalId - 1];
    if (track == null) {
      track = new Track();
      ofSatellite[signalId - 1] = track;
    }
    return track;
  }
}
