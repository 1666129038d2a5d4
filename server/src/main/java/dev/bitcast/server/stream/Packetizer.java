package dev.bitcast.server.stream;

import dev.bitcast.gnss.internal.EpochBorders;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameScanner;
import dev.bitcast.rtcm.internal.MessageNumbers;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a source's bytes into packets that end on frame borders. Unlike a frame decoder it keeps
 * what lies between frames, and can let go of bytes before it knows what they are. One thread uses
 * it.
 */
final class Packetizer {
  private static final byte PREAMBLE = (byte) 0xD3;

  /** After so many bytes without a frame, a stream no longer counts as RTCM 3. */
  private static final int MAX_NOISE = 16 << 10;

  private final BiConsumer<RtcmFrame, @Nullable ObservationHeader> frames;
  private final Consumer<Packet> packets;
  private final StationFrames station;
  private final EpochBorders borders = new EpochBorders();
  private final RtcmFrameScanner scanner = new RtcmFrameScanner();
  // On the heap and unpooled, so they need no release. The first has what the scanner holds.
  private final ByteBuf in = Unpooled.buffer();
  private final ByteBuf out = Unpooled.buffer();
  private boolean framesOnly;
  private int releasedEarly;
  private int noiseSinceFrame = MAX_NOISE;
  private boolean isFirstPacket = true;
  private int firstFrameAt = -1;
  private boolean startsEpoch = true;

  /** Shows each frame, with its header if it has one, to {@code frames}, which must not keep it. */
  Packetizer(
      StationFrames station,
      BiConsumer<RtcmFrame, @Nullable ObservationHeader> frames,
      Consumer<Packet> packets) {
    this.station = station;
    this.frames = frames;
    this.packets = packets;
    // Waiting for what may be a wrapper could hold back seconds of a thin stream.
    scanner.neverWaitForWrappers();
  }

  void framesOnly(boolean framesOnly) {
    this.framesOnly = framesOnly;
  }

  /** Copies the readable bytes; the buffer stays the caller's. */
  void add(ByteBuf bytes) {
    in.writeBytes(bytes, bytes.readerIndex(), bytes.readableBytes());
    scanner.add(bytes);
  }

  /** Returns the bytes that have been added but not yet sent. */
  int held() {
    return in.readableBytes() - releasedEarly;
  }

  /** Sends everything up to what may be the start of an unfinished frame. */
  void flush() {
    scan();
    emit(!borders.isInEpoch());
  }

  /** Also sends the rest, except for what is all but sure to be an unfinished frame. */
  void flushHeld() {
    scan();
    scanner.lookPastFalseHeaders();
    scan();
    if (!framesOnly) {
      int end = in.readerIndex() + releasedEarly;
      boolean mayHold = isRtcm() || (isFirstPacket && !out.isReadable() && held() >= 5);
      if (mayHold && in.isReadable() && looksLikeHeader(in.readerIndex())) {
        end = in.readerIndex();
      }
      while (end < in.writerIndex() && !(mayHold && looksLikeHeader(end))) {
        end++;
      }
      copyOut(end - in.readerIndex());
    }
    emit(!borders.isInEpoch());
  }

  /** Sends all that is left, except for a last frame that is unfinished. */
  void end() {
    flushHeld();
    scanner.finish();
    takeFrames();
    emit(!borders.isInEpoch());
  }

  private void scan() {
    takeFrames();
    takeNoise(in.readableBytes() - scanner.heldBytes());
    in.discardSomeReadBytes();
  }

  private void takeFrames() {
    for (RtcmFrame frame; (frame = scanner.next()) != null; ) {
      int size = frame.content().readableBytes();
      takeNoise(in.readableBytes() - scanner.heldBytes() - size);
      takeFrame(frame, size);
    }
  }

  /** Checks as much as has come of preamble, reserved bits and message number. */
  private boolean looksLikeHeader(int index) {
    int available = in.writerIndex() - index;
    if (in.getByte(index) != PREAMBLE || (available > 1 && (in.getByte(index + 1) & 0xFC) != 0)) {
      return false;
    }
    if (available < 5 || in.getShort(index + 1) == 0) {
      return true;
    }
    return MessageNumbers.isInUse(in.getUnsignedShort(index + 3) >> 4);
  }

  private void takeFrame(RtcmFrame frame, int size) {
    boolean wasInEpoch = borders.isInEpoch();
    ObservationHeader header = ObservationHeader.of(frame);
    // Not every source sets the end-of-epoch flag.
    if (header != null && borders.startsAnother(header) && wasInEpoch) {
      closeEpoch();
    }
    if (releasedEarly > 0) {
      startsEpoch = false;
    } else if (firstFrameAt < 0) {
      firstFrameAt = out.readableBytes();
    }
    noiseSinceFrame = 0;
    station.note(frame);
    frames.accept(frame, header);
    copyOut(size);
    consume(size, frame.endsEpoch());
  }

  private void takeNoise(int size) {
    noiseSinceFrame = Math.min(MAX_NOISE, noiseSinceFrame + size);
    if (!framesOnly) {
      copyOut(size);
    }
    consume(size, false);
  }

  private void copyOut(int size) {
    if (size > releasedEarly) {
      out.writeBytes(in, in.readerIndex() + releasedEarly, size - releasedEarly);
      releasedEarly = size;
    }
  }

  private void consume(int size, boolean endsEpoch) {
    in.skipBytes(size);
    releasedEarly = Math.max(0, releasedEarly - size);
    if (borders.overflows(size) || endsEpoch) {
      closeEpoch();
    }
  }

  /** The rest of an epoch goes in a packet of its own, so that what follows can be dropped. */
  private void closeEpoch() {
    if (!startsEpoch) {
      emit(true);
      startsEpoch = true;
    }
  }

  private boolean isRtcm() {
    return noiseSinceFrame < MAX_NOISE;
  }

  private void emit(boolean endsEpoch) {
    if (!out.isReadable()) {
      return;
    }
    int joinAt = isFirstPacket || !isRtcm() ? 0 : firstFrameAt;
    Packet packet =
        new Packet(ByteBufUtil.getBytes(out), joinAt, startsEpoch, endsEpoch, station.frames());
    out.clear();
    isFirstPacket = false;
    firstFrameAt = -1;
    startsEpoch = endsEpoch;
    packets.accept(packet);
  }
}
