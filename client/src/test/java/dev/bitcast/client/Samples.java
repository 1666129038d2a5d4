package dev.bitcast.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.bits.BitView;
import dev.bitcast.rtcm.RtcmFrame;
import io.netty.buffer.Unpooled;

/** Replies and frames, as ISO-8859-1 strings. */
final class Samples {
  static final String ICY = "ICY 200 OK\r\n";
  static final String HTTP = "HTTP/1.1 200 OK\r\nContent-Type: gnss/data\r\n\r\n";
  static final String CHUNKED = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";
  static final String TABLE =
      "STR;OTHER;A\r\nSTR;BASE1;B\r\nSTR;base;C\r\nSTR;FARAWAY;D\r\nENDSOURCETABLE\r\n";
  static final String GGA =
      "$GPGGA,120000.00,4807.03800,N,01131.00000,E,1,12,1.0,545.4,M,46.9,M,,*64\r\n";
  static final String FRAME = observation(1077, 1, true, 10);

  private Samples() {}

  /** Returns a GPS and a Galileo frame of that many bytes each. */
  static String epoch(int second, int size) {
    return observation(1077, second, false, size - 6) + observation(1097, second, true, size - 6);
  }

  static String observation(int type, int second, boolean last, int payloadSize) {
    byte[] payload = new byte[payloadSize];
    BitView bits = BitView.of(Unpooled.wrappedBuffer(payload));
    bits.setBits(0, type, 12);
    bits.setBits(24, second * 1000L, 30);
    bits.setBits(54, last ? 0 : 1, 1);
    RtcmFrame frame = RtcmFrame.of(payload);
    try {
      return text(frame);
    } finally {
      frame.release();
    }
  }

  static String chunk(String data) {
    return Integer.toHexString(data.length()) + "\r\n" + data + "\r\n";
  }

  static String text(RtcmFrame frame) {
    return frame.content().toString(ISO_8859_1);
  }

  static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
