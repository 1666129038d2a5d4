package dev.bitcast.stream.internal.repair;

import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitView;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.stream.internal.queue.FrameEdits;
import io.netty.buffer.ByteBuf;

/**
 * Turns each MSM5, MSM6 and MSM7 into one MSM4 with the same header, end-of-epoch flag and rough
 * ranges. It works on the integers as sent, so unknown signals survive and no phase is moved.
 */
final class Msm4Converter {
  private static final int MAX_LOCK = 15;
  private static final int MAX_CN0 = 63;

  private Msm4Converter() {}

  static int typeAfter(int type) {
    int level = MessageInfo.of(type).msmLevel();
    return level > 4 ? type - level + 4 : type;
  }

  /** Takes over a frame, and returns it as it is unless it is a whole MSM5, MSM6 or MSM7. */
  static RtcmFrame converted(RtcmFrame frame, RepairLosses losses) {
    MsmShape shape = MsmShape.of(frame);
    if (shape == null || shape.level() <= 4) {
      return frame;
    }
    if (shape.hasRates()
        && shape.cells() > 0
        && MessageInfo.of(frame.type()).constellation() == Constellation.GLONASS) {
      losses.droppedChannels();
    }
    return FrameEdits.rewritten(frame, payload -> write(frame, shape, payload));
  }

  private static void write(RtcmFrame frame, MsmShape shape, ByteBuf payload) {
    BitReader in = BitView.of(frame.payload()).reader().skip(12);
    BitWriter out = BitWriter.to(payload).writeBits(typeAfter(frame.type()), 12);
    int satellites = shape.satellites();
    int cells = shape.cells();
    out.writeView(in.readView(shape.headerBits() - 12 + 8L * satellites));
    in.skip(shape.hasRates() ? 4L * satellites : 0);
    out.writeView(in.readView(10L * satellites));
    in.skip(shape.hasRates() ? 14L * satellites : 0);
    if (shape.isExtended()) {
      narrowSignals(in, out, cells);
    } else {
      out.writeView(
          in.readView((long) MessageInfo.of(typeAfter(frame.type())).signalBits() * cells));
    }
    out.flush();
  }

  private static void narrowSignals(BitReader in, BitWriter out, int cells) {
    for (int i = 0; i < cells; i++) {
      out.writeSignedBits(narrowRange(in.readSignedBits(20), 20, 15), 15);
    }
    for (int i = 0; i < cells; i++) {
      out.writeSignedBits(narrowRange(in.readSignedBits(24), 24, 22), 22);
    }
    for (int i = 0; i < cells; i++) {
      // The fine scale doubles every 32 steps, so this is the highest bound that is still true.
      out.writeBits(Math.min(MAX_LOCK, in.readBits(10) / 32), 4);
    }
    out.writeView(in.readView(cells));
    for (int i = 0; i < cells; i++) {
      long cn0 = in.readBits(10);
      // 0 means absent, so a weak signal stays at 1.
      out.writeBits(cn0 == 0 ? 0 : Math.max(1, Math.min(MAX_CN0, (cn0 + 8) / 16)), 6);
    }
  }

  /** Rounds to the nearest, but neither on to the invalid marker nor past the top of the field. */
  private static long narrowRange(long fine, int fromWidth, int toWidth) {
    long top = (1L << (toWidth - 1)) - 1;
    if (fine == -(1L << (fromWidth - 1))) {
      return -top - 1;
    }
    // Ties go to the even side: a quarter of all phases are ties, and would add a bias.
    long rounded = (long) Math.rint(Math.scalb((double) fine, toWidth - fromWidth));
    return Math.max(-top, Math.min(top, rounded));
  }
}
