package dev.bitcast.client.internal.feed;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameScanner;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a stream into datagrams between its RTCM 3 frames, so that a lost one costs no frame of
 * another. Other bytes are kept, and cut anywhere.
 */
public final class DatagramPacking implements Packing {
  /** More than any frame, and what every IPv6 path carries in one piece. */
  private static final int MAX_DATAGRAM_BYTES = 1200;

  private final ByteArrayOutputStream datagram = new ByteArrayOutputStream();
  private RtcmFrameScanner scanner = new RtcmFrameScanner();
  private byte[] held = new byte[0];

  @Override
  public List<byte[]> pack(byte[] bytes) {
    byte[] all = Arrays.copyOf(held, held.length + bytes.length);
    System.arraycopy(bytes, 0, all, held.length, bytes.length);
    scanner.add(bytes, 0, bytes.length);
    return cut(all);
  }

  @Override
  public boolean holdsBytes() {
    return held.length > 0;
  }

  @Override
  public List<byte[]> release(boolean atEnd) {
    scanner.finish();
    List<byte[]> rest = cut(held);
    scanner = new RtcmFrameScanner();
    return rest;
  }

  /** Takes the bytes that the scanner has yet to go through. */
  private List<byte[]> cut(byte[] bytes) {
    List<byte[]> datagrams = new ArrayList<>();
    long origin = scanner.offset();
    int done = 0;
    for (RtcmFrame frame; (frame = scanner.next()) != null; ) {
      int start = (int) (frame.offset() - origin);
      int end = start + frame.content().readableBytes();
      add(bytes, done, start, datagrams);
      add(bytes, start, end, datagrams);
      done = end;
    }
    int known = (int) (scanner.offset() - origin);
    add(bytes, done, known, datagrams);
    close(datagrams);
    held = Arrays.copyOfRange(bytes, known, bytes.length);
    return datagrams;
  }

  private void add(byte[] bytes, int from, int to, List<byte[]> datagrams) {
    for (int at = from; at < to; at += MAX_DATAGRAM_BYTES) {
      int length = Math.min(to - at, MAX_DATAGRAM_BYTES);
      if (datagram.size() + length > MAX_DATAGRAM_BYTES) {
        close(datagrams);
      }
      datagram.write(bytes, at, length);
    }
  }

  private void close(List<byte[]> datagrams) {
    if (datagram.size() > 0) {
      datagrams.add(datagram.toByteArray());
      datagram.reset();
    }
  }
}
