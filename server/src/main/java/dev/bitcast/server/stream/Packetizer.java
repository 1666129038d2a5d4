package dev.bitcast.server.stream;

import dev.bitcast.frame.Crc;
import dev.bitcast.gnss.internal.EpochBorders;
import dev.bitcast.rtcm.RtcmFrame;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.function.Consumer;

/**
 * Cuts a source's bytes into packets that end on frame borders. Unlike a frame decoder it keeps
 * what lies between frames, and can let go of bytes before it knows what they are. One thread uses
 * it.
 */
final class Packetizer {
  private static final byte PREAMBLE = (byte) 0xD3;
  private static final Crc CRC = Crc.of(24, 0x864CFB, 0, false, false, 0);
  private static final RtcmFrame PROTOTYPE = RtcmFrame.of(new byte[0]);
  private static final int INCOMPLETE = -1;

  /** After so many bytes without a frame, a stream no longer counts as RTCM 3. */
  private static final int MAX_NOISE = 16 << 10;

  /** An epoch that never ends is cut here, or it could never be dropped. */
  private static final int MAX_EPOCH = 32 << 10;

  private final Consumer<RtcmFrame> frames;
  private final Consumer<Packet> packets;
  private final StationFrames station;
  private final EpochBorders borders = new EpochBorders();
  // On the heap and unpooled, so they need no release.
  private final ByteBuf in = Unpooled.buffer();
  private final ByteBuf out = Unpooled.buffer();
  private boolean framesOnly;
  private int releasedEarly;
  private int noiseSinceFrame = MAX_NOISE;
  private boolean isFirstPacket = true;
  private int firstFrameAt = -1;
  private boolean startsEpoch = true;
  private int openEpochBytes;
  private long checkedInVain;

  /** Shows each frame to {@code frames}, which must not keep it. */
  Packetizer(StationFrames station, Consumer<RtcmFrame> frames, Consumer<Packet> packets) {
    this.station = station;
    this.frames = frames;
    this.packets = packets;
  }

  void framesOnly(boolean framesOnly) {
    this.framesOnly = framesOnly;
  }

  /** Copies the readable bytes; the buffer stays the caller's. */
  void add(ByteBuf bytes) {
    in.writeBytes(bytes, bytes.readerIndex(), bytes.readableBytes());
  }

  /** Returns the bytes that have been added but not yet sent. */
  int held() {
    return in.readableBytes() - releasedEarly;
  }

  /** Returns how many bytes have gone through a CRC that was wrong. */
  long checkedInVain() {
    return checkedInVain;
  }

  /** Sends everything up to what may be the start of an unfinished frame. */
  void flush() {
    scan();
    emit();
  }

  /** Also sends the rest, except for what is all but sure to be an unfinished frame. */
  void flushHeld() {
    scan();
    for (int next; (next = nextWholeFrame()) >= 0; scan()) {
      takeNoise(next - in.readerIndex());
    }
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
    emit();
  }

  private void scan() {
    while (in.isReadable()) {
      int start = in.readerIndex();
      int size = frameSize(start);
      if (size == INCOMPLETE) {
        break;
      } else if (size > 0) {
        takeFrame(PROTOTYPE.replace(in.slice(start, size)), size);
      } else {
        int next = in.indexOf(start + 1, in.writerIndex(), PREAMBLE);
        takeNoise((next < 0 ? in.writerIndex() : next) - start);
      }
    }
    in.discardReadBytes();
  }

  /** Returns the size of the valid frame at an index, 0 if there is none, or INCOMPLETE. */
  private int frameSize(int index) {
    if (in.getByte(index) != PREAMBLE) {
      return 0;
    }
    int available = in.writerIndex() - index;
    int covered = available < 3 ? 3 : 3 + (in.getShort(index + 1) & 0x3FF);
    if (available < covered + 3) {
      return INCOMPLETE;
    }
    boolean valid = CRC.compute(in, index, covered) == in.getUnsignedMedium(index + covered);
    checkedInVain += valid ? 0 : covered;
    return valid ? covered + 3 : 0;
  }

  /** Finds a frame behind the unfinished one, which shows that one's preamble to be false. */
  private int nextWholeFrame() {
    for (int index = in.readerIndex() + 1; index < in.writerIndex(); index++) {
      if (frameSize(index) > 0) {
        return index;
      }
    }
    return -1;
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
    int type = in.getUnsignedShort(index + 3) >> 4;
    return (type > 1000 && type < 1400) || type > 4000;
  }

  private void takeFrame(RtcmFrame frame, int size) {
    if (frame.rawEpochTime().isPresent()) {
      // Not every source sets the end-of-epoch flag.
      if (borders.startsAnother(frame) && openEpochBytes > 0) {
        closeEpoch();
      }
      openEpochBytes = Math.max(1, openEpochBytes);
    }
    if (releasedEarly > 0) {
      startsEpoch = false;
    } else if (firstFrameAt < 0) {
      firstFrameAt = out.readableBytes();
    }
    noiseSinceFrame = 0;
    station.note(frame);
    frames.accept(frame);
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
    if (openEpochBytes > 0) {
      openEpochBytes += size;
      if (endsEpoch || openEpochBytes > MAX_EPOCH) {
        closeEpoch();
      }
    }
  }

  /** The rest of an epoch goes in a packet of its own, so that what follows can be dropped. */
  private void closeEpoch() {
    openEpochBytes = 0;
    if (!startsEpoch) {
      emit();
      startsEpoch = true;
    }
  }

  private boolean isRtcm() {
    return noiseSinceFrame < MAX_NOISE;
  }

  private void emit() {
    if (!out.isReadable()) {
      return;
    }
    int joinAt = isFirstPacket || !isRtcm() ? 0 : firstFrameAt;
    boolean endsEpoch = openEpochBytes == 0;
    Packet packet =
        new Packet(ByteBufUtil.getBytes(out), joinAt, startsEpoch, endsEpoch, station.frames());
    out.clear();
    isFirstPacket = false;
    firstFrameAt = -1;
    startsEpoch = endsEpoch;
    packets.accept(packet);
  }
}
