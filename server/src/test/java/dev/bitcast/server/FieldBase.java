package dev.bitcast.server;

import dev.bitcast.bits.BitView;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.server.simulator.SimulatedBase;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** A simulated base that can be given the faults which real ones have. */
final class FieldBase {
  enum Fault {
    NONE,
    SILENT,
    GARBAGE,
    NO_OBSERVATIONS,
    NO_SATELLITES,
    NO_PHASE,
    NO_LOCK,
    NO_END_OF_EPOCH,
    FROZEN,
    LATE,
    DAMAGED,
    POSITION_AT_ZERO,
    POSITION_FAR_OFF,
    WANDERING
  }

  final int id;
  Fault fault = Fault.NONE;

  private final GeodeticPosition place;
  private final SimulatedBase present;
  private final SimulatedBase past;
  private List<RtcmMessage> last = List.of();
  private int seconds;

  FieldBase(int id, GeodeticPosition place, Instant start) {
    this.id = id;
    this.place = place;
    present = new SimulatedBase(id, place, GpsTime.fromUtc(start, LeapSeconds.builtIn()), id);
    past =
        new SimulatedBase(
            id, place, GpsTime.fromUtc(start.minusSeconds(86_400), LeapSeconds.builtIn()), id);
  }

  /** Returns the bytes of the next second. */
  byte[] next() {
    List<RtcmMessage> messages = present.next();
    last = fault == Fault.LATE ? past.next() : fault == Fault.FROZEN ? last : messages;
    seconds++;
    if (fault == Fault.SILENT || fault == Fault.GARBAGE) {
      return Frames.bytes(fault == Fault.SILENT ? "" : "$GPTXT,01,01,02,ANTSTATUS=OPEN*2B\r\n");
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (RtcmMessage message : last) {
      if (!(message instanceof StationPosition)) {
        out.writeBytes(
            message instanceof Msm ? spoil(message.toFrameBytes()) : message.toFrameBytes());
      }
    }
    // Last, so that a damaged frame before it is not held back.
    out.writeBytes(position());
    return out.toByteArray();
  }

  private byte[] position() {
    double scale = fault == Fault.POSITION_AT_ZERO ? 0 : 1;
    return StationPosition.builder()
        .type(1005)
        .stationId(id)
        .ecefX(scale * place.ecefX() + (fault == Fault.WANDERING ? 0.5 * (seconds % 7) : 0))
        .ecefY(scale * place.ecefY() + (fault == Fault.POSITION_FAR_OFF ? 2000 : 0))
        .ecefZ(scale * place.ecefZ())
        .build()
        .toFrameBytes();
  }

  /** Edits an MSM7 by the bit positions of the standard. */
  private byte[] spoil(byte[] frame) {
    byte[] payload = Arrays.copyOfRange(frame, 3, frame.length - 3);
    BitView bits = BitView.of(payload);
    int satellites = Long.bitCount(bits.getBits(73, 64));
    int mask = satellites * Long.bitCount(bits.getBits(137, 32));
    int cells = Long.bitCount(bits.getBits(169, mask));
    int phases = 169 + mask + 36 * satellites + 20 * cells;
    switch (fault) {
      case NO_OBSERVATIONS -> {
        return new byte[0];
      }
      case DAMAGED -> {
        frame[frame.length / 2] ^= 1;
        return frame;
      }
      case NO_SATELLITES -> {
        bits.setBits(73, 0, 64);
        bits.setBits(137, 0, 39);
        payload = Arrays.copyOf(payload, 22);
      }
      case NO_END_OF_EPOCH -> bits.setBoolean(54, true);
      default -> {}
    }
    for (int cell = 0; cell < cells; cell++) {
      if (fault == Fault.NO_PHASE) {
        bits.setBits(phases + 24L * cell, 1 << 23, 24);
      } else if (fault == Fault.NO_LOCK) {
        bits.setBits(phases + 24L * cells + 10L * cell, 0, 10);
      }
    }
    return Frames.frame(payload);
  }
}
