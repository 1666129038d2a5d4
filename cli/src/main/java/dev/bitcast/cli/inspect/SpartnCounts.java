package dev.bitcast.cli.inspect;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.spartn.SpartnFraming;
import dev.bitcast.spartn.SpartnMessage;
import dev.bitcast.spartn.TransportFrame;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts the frames of one SPARTN stream by type and subtype, on one thread. */
final class SpartnCounts {
  private static final int SUBTYPES = 16;
  private static final List<String> SYSTEMS =
      List.of("GPS", "GLONASS", "Galileo", "BeiDou", "QZSS");

  /**
   * The frames of one type and subtype.
   *
   * @param type the message type
   * @param subtype the message subtype
   * @param frames their number
   * @param encrypted how many of them are encrypted
   * @param bytes their size in all
   */
  record Row(int type, int subtype, long frames, long encrypted, long bytes) {
    /** Returns what such frames hold, for people to read. */
    String name() {
      String system = subtype < SYSTEMS.size() ? SYSTEMS.get(subtype) + " " : "";
      return switch (type) {
        case 0 -> system + "orbits, clocks and biases";
        case 1 -> system + "precise atmosphere";
        case 2 -> "Areas";
        case 3 -> "Basic atmosphere";
        case 4 -> "Encryption and authentication";
        case 120 -> "Proprietary";
        default -> "Unknown";
      };
    }
  }

  private final FrameScanner scanner = new FrameScanner(SpartnFraming.FORMAT);
  private final Map<Integer, Row> rows = new TreeMap<>();

  /** Takes the next bytes of the stream, and leaves the buffer as it is. */
  void add(ByteBuf bytes) {
    scanner.add(bytes);
    count();
  }

  /** Says that no more bytes follow. */
  void finish() {
    scanner.finish();
    count();
  }

  /** Returns the counts so far, by type and then subtype. */
  List<Row> rows() {
    return List.copyOf(rows.values());
  }

  /** Returns the number of bytes so far that belonged to no frame. */
  long skippedBytes() {
    return scanner.skippedBytes();
  }

  private void count() {
    for (Frame frame; (frame = scanner.next()) != null; ) {
      // The framing has already proved every size that the layout depends on.
      TransportFrame header = (TransportFrame) SpartnMessage.decode(frame.payload());
      int size = frame.content().readableBytes();
      rows.merge(
          header.type() * SUBTYPES + header.subtype(),
          new Row(header.type(), header.subtype(), 1, header.encrypted() ? 1 : 0, size),
          (sum, one) ->
              new Row(
                  sum.type,
                  sum.subtype,
                  sum.frames + 1,
                  sum.encrypted + one.encrypted,
                  sum.bytes + one.bytes));
    }
  }
}
