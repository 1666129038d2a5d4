package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireSame;

import dev.bitcast.client.internal.feed.DatagramPacking;
import dev.bitcast.client.internal.feed.MavlinkPacking;
import dev.bitcast.client.internal.feed.Packing;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.mavlink.MavlinkPacker;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Datagrams hold every byte of a stream and cut no frame, and MAVLink ignores how it was read. */
final class PackingTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    return new FramingTarget().seeds();
  }

  @Override
  public void check(byte[] input) {
    List<String> datagrams = pack(new DatagramPacking(), Bytes.split(input));
    require(String.join("", datagrams).equals(Bytes.text(input)), "no byte is lost");
    require(datagrams.stream().allMatch(d -> !d.isEmpty() && d.length() <= 1200), "datagrams fit");
    NavigableSet<Long> cuts = new TreeSet<>(List.of(0L));
    datagrams.forEach(datagram -> cuts.add(cuts.last() + datagram.length()));
    RtcmFrameScanner scanner = new RtcmFrameScanner();
    scanner.add(input, 0, input.length);
    scanner.finish();
    for (RtcmFrame frame; (frame = scanner.next()) != null; ) {
      long end = frame.offset() + frame.content().readableBytes();
      require(cuts.subSet(frame.offset(), false, end, false).isEmpty(), "no frame is cut");
    }
    requireSame(
        pack(mavlink(), List.of(input)),
        pack(mavlink(), Bytes.split(input)),
        "the split changes the packets");
  }

  private static Packing mavlink() {
    return new MavlinkPacking(new MavlinkPacker(), warning -> {});
  }

  private static List<String> pack(Packing packing, List<byte[]> pieces) {
    List<byte[]> packets = new ArrayList<>();
    pieces.forEach(piece -> packets.addAll(packing.pack(piece)));
    packets.addAll(packing.release(true));
    return packets.stream().map(Bytes::text).toList();
  }
}
