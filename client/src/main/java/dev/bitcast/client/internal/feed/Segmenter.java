package dev.bitcast.client.internal.feed;

import dev.bitcast.gnss.internal.EpochBorders;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameScanner;
import dev.bitcast.rtcm.internal.MessageInfo;
import io.netty.buffer.ByteBufUtil;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Divides a stream into {@link DropGroup}s. Bytes are cut at their borders, but never held back or
 * changed.
 */
public final class Segmenter {
  /** Twice the largest frame: a stream with such a gap between frames is not RTCM 3. */
  private static final int FOREIGN_BYTES = 2 * 1029;

  private static final byte PREAMBLE = (byte) 0xD3;

  private final LinkTraffic counters;
  private final BiConsumer<byte[], DropGroup> pieces;
  private final BiConsumer<RtcmFrame, DropGroup> frames;

  private final EpochBorders epochs = new EpochBorders();
  private RtcmFrameScanner scanner = new RtcmFrameScanner();
  private byte[] read = new byte[0];
  private DropGroup group = new DropGroup();
  private long countedBadCrcs;

  // Offsets in the stream.
  private long readStart;
  private long passedOn;
  private long groupStart;
  private long frameEnd;
  private long lastPreamble = -1;

  /** A frame is lent to {@code frames} for the call. */
  public Segmenter(
      LinkTraffic counters,
      BiConsumer<byte[], DropGroup> pieces,
      BiConsumer<RtcmFrame, DropGroup> frames) {
    this.counters = counters;
    this.pieces = pieces;
    this.frames = frames;
  }

  public static byte[] bytesOf(RtcmFrame frame) {
    return ByteBufUtil.getBytes(frame.duplicate().content());
  }

  public void accept(byte[] bytes) {
    if (bytes.length == 0) {
      return;
    }
    counters.countBytes(bytes.length);
    readStart = passedOn;
    read = bytes;
    long end = readStart + bytes.length;
    scanner.add(bytes, 0, bytes.length);
    takeFrames();
    for (int i = (int) (passedOn - readStart); i < bytes.length; i++) {
      lastPreamble = bytes[i] == PREAMBLE ? readStart + i : lastPreamble;
    }
    boolean betweenEpochs = !epochs.isInEpoch() && lastPreamble < frameEnd;
    if (betweenEpochs || end - frameEnd > FOREIGN_BYTES) {
      endGroup(end);
    } else {
      passOn(end);
    }
  }

  /** Ends the stream, so that half a frame is never joined to the next connection's bytes. */
  public void finish() {
    scanner.finish();
    takeFrames();
    endGroup(passedOn);
    scanner = new RtcmFrameScanner();
    countedBadCrcs = passedOn = groupStart = frameEnd = 0;
    lastPreamble = -1;
  }

  private void takeFrames() {
    for (RtcmFrame frame; (frame = scanner.next()) != null; ) {
      take(frame);
    }
    counters.crcFailures.addAndGet(scanner.badCrcs() - countedBadCrcs);
    countedBadCrcs = scanner.badCrcs();
  }

  private void take(RtcmFrame frame) {
    if (epochs.startsAnother(frame)) {
      startGroup(frame.offset());
    }
    int grown =
        (int) (frame.offset() - Math.max(frameEnd, groupStart)) + frame.content().readableBytes();
    frameEnd = frame.offset() + frame.content().readableBytes();
    counters.countFrame(frame.type() == RtcmFrame.NO_TYPE);
    if (!epochs.isInEpoch() && MessageInfo.of(frame.type()).describesStation()) {
      group.stationMessage = frame.type();
    }
    frames.accept(frame, group);
    if (!epochs.isInEpoch() || epochs.overflows(grown)) {
      endGroup(frameEnd);
    }
  }

  private void endGroup(long end) {
    epochs.endEpoch();
    startGroup(end);
  }

  private void startGroup(long offset) {
    passOn(offset);
    groupStart = offset;
    group = new DropGroup();
  }

  private void passOn(long end) {
    if (end > passedOn) {
      byte[] piece =
          Arrays.copyOfRange(read, (int) (passedOn - readStart), (int) (end - readStart));
      passedOn = end;
      pieces.accept(piece, group);
    }
  }
}
