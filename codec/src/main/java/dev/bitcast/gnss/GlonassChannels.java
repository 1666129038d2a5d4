package dev.bitcast.gnss;

import dev.bitcast.layout.runtime.PackedColumns;
import dev.bitcast.rtcm.GlonassEphemeris;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import java.util.Arrays;

/** The frequency channel of each GLONASS slot, as far as a stream has told them. */
final class GlonassChannels {
  private final byte[] bySlot = new byte[Signals.SATELLITE_IDS + 1];
  private final boolean keepsFirst;

  GlonassChannels(boolean keepsFirst) {
    this.keepsFirst = keepsFirst;
    Arrays.fill(bySlot, (byte) Signals.NO_CHANNEL);
  }

  int of(int slot) {
    return bySlot[slot];
  }

  void put(int slot, int channel) {
    if (Signals.isChannel(channel) && !(keepsFirst && bySlot[slot] != Signals.NO_CHANNEL)) {
      bySlot[slot] = (byte) channel;
    }
  }

  void putAll(GlonassChannels other) {
    for (int slot = 1; slot < bySlot.length; slot++) {
      put(slot, other.of(slot));
    }
  }

  private void learn(Msm message) {
    MsmColumns.Column channels = MsmColumns.of(message).channel();
    if (channels.isSent()) {
      PackedColumns<?> rows = (PackedColumns<?>) message.satellites();
      int start = channels.start(rows);
      int row = 0;
      for (long slots = rows.lastAxis(); slots != 0; slots &= slots - 1) {
        int channel = channels.unsigned(rows.bits(), start, row++) + (int) channels.offset();
        put(Long.numberOfTrailingZeros(slots) + 1, channel);
      }
    }
  }

  void learn(RtcmMessage message) {
    if (message instanceof Msm msm) {
      learn(msm);
    } else if (message instanceof LegacyObservations legacy
        && legacy.constellation() == Constellation.GLONASS) {
      for (LegacyObservations.Satellite satellite : legacy.satellites()) {
        put(satellite.id(), satellite.frequencyChannel().orElse(Signals.NO_CHANNEL));
      }
    } else if (message instanceof GlonassEphemeris ephemeris) {
      put(ephemeris.satelliteId(), ephemeris.frequencyChannel());
    }
  }
}
