package dev.bitcast.server.stream;

import dev.bitcast.bits.BitView;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationPosition;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The last position, descriptors and biases of a stream, for rovers that join it. */
final class StationFrames {

  private static final double MAX_HEIGHT = 100_000;

  private record Place(int stationId, double x, double y, double z) {}

  private final Map<Integer, byte[]> byType = new TreeMap<>();
  private byte[] frames = Packet.NOTHING;
  private @Nullable Place place;
  private @Nullable Site site;
  private String receiver = "";

  /** Tells whether the result of {@link #frames} has a position, which would come first. */
  static boolean hasPosition(byte[] frames) {
    return frames.length > 0 && BitView.of(frames).getBits(24, 12) <= 1006;
  }

  void note(RtcmFrame frame) {
    switch (frame.type()) {
      case 1005, 1006 -> {
        if (RtcmMessage.decode(frame.payload()) instanceof StationPosition at) {
          moveTo(new Place(at.stationId(), at.ecefX(), at.ecefY(), at.ecefZ()));
          keep(frame);
        }
      }
      case 1007, 1008, 1032, 1230 -> keep(frame);
      case 1033 -> {
        if (RtcmMessage.decode(frame.payload()) instanceof StationEquipment equipment) {
          receiver = equipment.receiver().orElse("");
          keep(frame);
        }
      }
      default -> {}
    }
  }

  /** Returns the frames in one array, which is the same object until one of them changes. */
  byte[] frames() {
    return frames;
  }

  @Nullable Site site() {
    return site;
  }

  String receiver() {
    return receiver;
  }

  private void moveTo(Place now) {
    if (now.equals(place)) {
      return;
    }
    // What is kept must not contradict the new position, nor describe another station.
    byType.remove(1005);
    byType.remove(1006);
    if (place != null && place.stationId != now.stationId) {
      byType.values().removeIf(kept -> BitView.of(kept).getBits(36, 12) != now.stationId);
    }
    place = now;
    GeodeticPosition position = GeodeticPosition.fromEcef(now.x, now.y, now.z);
    site = Math.abs(position.height()) < MAX_HEIGHT ? Site.of(position) : null;
  }

  private void keep(RtcmFrame frame) {
    byte[] bytes = ByteBufUtil.getBytes(frame.content());
    if (!Arrays.equals(bytes, byType.put(frame.type(), bytes))) {
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      byType.values().forEach(all::writeBytes);
      frames = all.toByteArray();
    }
  }
}
