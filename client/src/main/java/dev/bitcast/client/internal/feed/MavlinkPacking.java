package dev.bitcast.client.internal.feed;

import dev.bitcast.mavlink.MavlinkPacker;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Sends the RTCM 3 frames of a stream as MAVLink packets, and tells of the rest. */
public final class MavlinkPacking implements Packing {
  private final RtcmFrameScanner scanner = new RtcmFrameScanner();
  private final MavlinkPacker packer;
  private final Consumer<String> warn;
  private long toldOf;

  public MavlinkPacking(MavlinkPacker packer, Consumer<String> warn) {
    this.packer = packer;
    this.warn = warn;
  }

  @Override
  public List<byte[]> pack(byte[] bytes) {
    scanner.add(bytes, 0, bytes.length);
    return packFrames(false);
  }

  @Override
  public boolean holdsBytes() {
    return scanner.heldBytes() > 0;
  }

  @Override
  public List<byte[]> release(boolean atEnd) {
    if (atEnd) {
      scanner.finish();
    } else {
      scanner.lookPastFalseHeaders();
    }
    return packFrames(atEnd);
  }

  private List<byte[]> packFrames(boolean atEnd) {
    List<byte[]> packets = new ArrayList<>();
    for (RtcmFrame frame; (frame = scanner.next()) != null; ) {
      packets.addAll(packer.pack(frame));
    }
    // A receiver may mix in NMEA for days, so only each tenfold is told.
    if (scanner.skippedBytes() > (atEnd ? toldOf : 10 * toldOf)) {
      toldOf = scanner.skippedBytes();
      warn.accept("left out " + toldOf + " bytes that are not RTCM 3" + (atEnd ? "" : ", so far"));
    }
    return packets;
  }
}
