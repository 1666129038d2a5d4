package dev.bitcast.client;

import dev.bitcast.gnss.internal.EpochBorders;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.Arrays;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Divides a stream into {@link Group}s. Bytes are cut at their borders, but never held back or
 * changed.
 */
final class Segmenter {
  private static final int MAX_GROUP_BYTES = 64 << 10;

  /** Twice the largest frame: a stream with such a gap between frames is not RTCM 3. */
  private static final int FOREIGN_BYTES = 2 * 1029;

  private static final Set<Integer> STATION_MESSAGES =
      Set.of(1005, 1006, 1007, 1008, 1032, 1033, 1230);

  private static final byte PREAMBLE = (byte) 0xD3;
  private static final ByteBufAllocator HEAP = new UnpooledByteBufAllocator(false, true);

  private final LinkCounters counters;
  private final BiConsumer<byte[], Group> pieces;
  private final BiConsumer<RtcmFrame, Group> frames;

  private final EpochBorders epochs = new EpochBorders();
  private @Nullable EmbeddedChannel framer;
  private RtcmFrameDecoder decoder = new RtcmFrameDecoder();
  private byte[] read = new byte[0];
  private Group group = new Group();
  private long countedBadCrcs;

  // Offsets in the stream.
  private long readStart;
  private long passedOn;
  private long groupStart;
  private long frameEnd;
  private long lastPreamble = -1;

  /** A frame is lent to {@code frames} for the call. */
  Segmenter(
      LinkCounters counters,
      BiConsumer<byte[], Group> pieces,
      BiConsumer<RtcmFrame, Group> frames) {
    this.counters = counters;
    this.pieces = pieces;
    this.frames = frames;
  }

  static byte[] bytesOf(RtcmFrame frame) {
    return ByteBufUtil.getBytes(frame.duplicate().content());
  }

  void accept(byte[] bytes) {
    if (bytes.length == 0) {
      return;
    }
    if (framer == null) {
      framer = new EmbeddedChannel(decoder);
      framer.config().setAllocator(HEAP);
    }
    counters.countBytes(bytes.length);
    readStart = passedOn;
    read = bytes;
    long end = readStart + bytes.length;
    framer.writeInbound(Unpooled.wrappedBuffer(bytes.clone()));
    takeFrames(framer);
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
  void finish() {
    if (framer == null) {
      return;
    }
    framer.finish();
    takeFrames(framer);
    endGroup(passedOn);
    framer = null;
    decoder = new RtcmFrameDecoder();
    countedBadCrcs = passedOn = groupStart = frameEnd = 0;
    lastPreamble = -1;
  }

  private void takeFrames(EmbeddedChannel from) {
    for (RtcmFrame frame; (frame = from.readInbound()) != null; ) {
      try {
        take(frame);
      } finally {
        frame.release();
      }
    }
    counters.crcFailures.addAndGet(decoder.badCrcs() - countedBadCrcs);
    countedBadCrcs = decoder.badCrcs();
  }

  private void take(RtcmFrame frame) {
    if (frame.rawEpochTime().isPresent() && epochs.startsAnother(frame)) {
      startGroup(frame.offset());
    }
    frameEnd = frame.offset() + frame.content().readableBytes();
    counters.countFrame(frame.type() == RtcmFrame.NO_TYPE);
    if (!epochs.isInEpoch() && STATION_MESSAGES.contains(frame.type())) {
      group.stationMessage = frame.type();
    }
    frames.accept(frame, group);
    if (!epochs.isInEpoch() || frameEnd - groupStart > MAX_GROUP_BYTES) {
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
    group = new Group();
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
