package dev.bitcast.server.stream;

import dev.bitcast.bits.BitView;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.internal.orbit.Surface;
import dev.bitcast.rtcm.MalformedMessage;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.rtcm.internal.FieldPlace;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageKind;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The last position, descriptors and biases of a stream, for rovers that join it. */
final class StationFrames {

  private static final int HEADER_BITS = 24;

  private record Place(int stationId, double x, double y, double z) {}

  private final Map<Integer, byte[]> byType = new TreeMap<>();
  private byte[] frames = Packet.NOTHING;
  private @Nullable Place place;
  private @Nullable Site site;
  private String receiver = "";

  /** Tells whether the result of {@link #frames} has a position, which would come first. */
  static boolean hasPosition(byte[] frames) {
    return frames.length > 0 && isPosition(frames);
  }

  void note(RtcmFrame frame) {
    if (!MessageInfo.of(frame.type()).describesStation()) {
      return;
    }
    byte[] bytes = ByteBufUtil.getBytes(frame.content());
    if (Arrays.equals(bytes, byType.get(frame.type()))) {
      return;
    }
    RtcmMessage message = RtcmMessage.decode(frame.payload());
    if (message instanceof StationPosition at) {
      moveTo(new Place(at.stationId(), at.ecefX(), at.ecefY(), at.ecefZ()));
    } else if (message instanceof StationEquipment equipment) {
      receiver = equipment.receiver().orElse(receiver);
    }
    if (!(message instanceof MalformedMessage)) {
      keep(frame.type(), bytes);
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
    byType.values().removeIf(StationFrames::isPosition);
    if (place != null && place.stationId != now.stationId) {
      byType.values().removeIf(kept -> read(kept, info(kept).stationId()) != now.stationId);
    }
    place = now;
    GeodeticPosition position = GeodeticPosition.fromEcef(now.x, now.y, now.z);
    site = Surface.isNear(position) ? Site.of(position) : null;
  }

  private static boolean isPosition(byte[] frame) {
    return info(frame).kind() == MessageKind.STATION_POSITION;
  }

  private static MessageInfo info(byte[] frame) {
    return MessageInfo.of(read(frame, MessageInfo.TYPE));
  }

  private static int read(byte[] frame, FieldPlace field) {
    return (int) BitView.of(frame).getBits(HEADER_BITS + field.bit(), field.width());
  }

  private void keep(int type, byte[] bytes) {
    byType.put(type, bytes);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byType.values().forEach(all::writeBytes);
    frames = all.toByteArray();
  }
}
