package dev.bitcast.mavlink;

import dev.bitcast.mavlink.internal.GpsRtcmData;
import dev.bitcast.rtcm.RtcmFrame;
import io.netty.buffer.ByteBufUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Puts RTCM 3 frames into {@code GPS_RTCM_DATA} packets of MAVLink 2, which ArduPilot and PX4 hand
 * to their receivers. It numbers its packets, so it is for one connection and one thread.
 *
 * <pre>{@code
 * MavlinkPacker packer = new MavlinkPacker();
 * for (byte[] packet : packer.pack(frame)) {
 *   radio.write(packet);
 * }
 * }</pre>
 *
 * <p>A frame of up to 180 bytes is one packet. One of up to 720 is sent in fragments, which the
 * autopilot puts together. There are only four fragment numbers, so a longer frame goes as a row of
 * whole packets, which the autopilot passes on one by one.
 */
public final class MavlinkPacker {
  /** The system that ground stations use. */
  public static final int DEFAULT_SYSTEM = 255;

  /**
   * The component {@code MAV_COMP_ID_GPS}, so that a ground station's own numbers stay in a row.
   */
  public static final int DEFAULT_COMPONENT = 220;

  private static final int DATA_BYTES = 180;
  private static final int MAX_FRAGMENTS = 4;

  private final int systemId;
  private final int componentId;
  private int packets;
  private int number;

  /** Sends under the default ids. */
  public MavlinkPacker() {
    this(DEFAULT_SYSTEM, DEFAULT_COMPONENT);
  }

  /**
   * Sends under these ids.
   *
   * @throws IllegalArgumentException unless both are from 1 to 255
   */
  public MavlinkPacker(int systemId, int componentId) {
    if (Math.min(systemId, componentId) < 1 || Math.max(systemId, componentId) > 255) {
      throw new IllegalArgumentException("MAVLink's system and component ids are from 1 to 255");
    }
    this.systemId = systemId;
    this.componentId = componentId;
  }

  /** Returns the packets of a frame, in the order to send them. The caller still owns the frame. */
  public List<byte[]> pack(RtcmFrame frame) {
    byte[] bytes = ByteBufUtil.getBytes(frame.content());
    boolean inFragments = bytes.length > DATA_BYTES && bytes.length <= MAX_FRAGMENTS * DATA_BYTES;
    // The last fragment is the fourth or one that is not full, so it may have to be an empty one.
    int count =
        inFragments
            ? Math.min(MAX_FRAGMENTS, bytes.length / DATA_BYTES + 1)
            : (bytes.length + DATA_BYTES - 1) / DATA_BYTES;
    List<byte[]> result = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      result.add(packet(bytes, i * DATA_BYTES, inFragments, inFragments ? i : 0));
      if (!inFragments || i == count - 1) {
        number = (number + 1) % 32;
      }
    }
    return result;
  }

  private byte[] packet(byte[] frame, int start, boolean fragmented, int fragment) {
    int length = Math.min(DATA_BYTES, frame.length - start);
    return GpsRtcmData.builder()
        .packetNumber(packets++ & 0xFF)
        .systemId(systemId)
        .componentId(componentId)
        .fragmented(fragmented)
        .fragment(fragment)
        .number(number)
        .dataLength(length)
        .data(
            IntStream.range(0, DATA_BYTES)
                .mapToObj(i -> i < length ? frame[start + i] & 0xFF : 0)
                .toList())
        .build()
        .toFrameBytes();
  }
}
