package dev.bitcast.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.bits.BitView;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.rtcm.RtcmFrame;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Makes RTCM 3 frames with the few fields that a caster looks at. */
public final class Frames {
  private Frames() {}

  public static byte[] message(int type, int stationId, int payloadSize) {
    return frame(payload(type, stationId, payloadSize));
  }

  public static byte[] position(int type, int stationId, double latitude, double longitude) {
    GeodeticPosition position = new GeodeticPosition(latitude, longitude, 100);
    byte[] payload = payload(type, stationId, type == 1005 ? 19 : 21);
    BitView bits = BitView.of(payload);
    bits.setSignedBits(34, Math.round(position.ecefX() * 1e4), 38);
    bits.setSignedBits(74, Math.round(position.ecefY() * 1e4), 38);
    bits.setSignedBits(114, Math.round(position.ecefZ() * 1e4), 38);
    return frame(payload);
  }

  /** Returns an MSM of 506 bytes with one satellite, on L1 and L2. */
  public static byte[] observation(int type, int stationId, int second, boolean last) {
    byte[] payload = payload(type, stationId, 500);
    BitView bits = BitView.of(payload);
    bits.setBits(24, second * 1000L, 30);
    bits.setBoolean(54, !last);
    bits.setBoolean(73, true);
    bits.setBits(137, 0x4040_0000, 32);
    return frame(payload);
  }

  /** Returns a 1077 and a closing 1097. */
  public static byte[] epoch(int stationId, int second) {
    return join(
        observation(1077, stationId, second, false), observation(1097, stationId, second, true));
  }

  public static byte[] receiver(int stationId, String name) {
    byte[] payload = payload(1033, stationId, 9 + name.length());
    payload[6] = (byte) name.length();
    System.arraycopy(bytes(name), 0, payload, 7, name.length());
    return frame(payload);
  }

  public static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  public static byte[] head(byte[] bytes, int length) {
    return Arrays.copyOf(bytes, length);
  }

  public static byte[] tail(byte[] bytes, int from) {
    return Arrays.copyOfRange(bytes, from, bytes.length);
  }

  public static int secondOf(byte[] observation) {
    return (int) BitView.of(observation).getBits(48, 30) / 1000;
  }

  private static byte[] payload(int type, int stationId, int size) {
    byte[] payload = new byte[size];
    BitView.of(payload).setBits(0, (long) type << 12 | stationId, 24);
    return payload;
  }

  static byte[] frame(byte[] payload) {
    RtcmFrame frame = RtcmFrame.of(payload);
    byte[] bytes = ByteBufUtil.getBytes(frame.content());
    frame.release();
    return bytes;
  }
}
