package dev.bitcast.stream.internal.repair;

import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitView;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.gnss.Constellation;
import dev.bitcast.layout.runtime.Field;
import dev.bitcast.layout.runtime.PackedColumns;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.stream.internal.queue.FrameEdits;
import io.netty.buffer.ByteBuf;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Turns each MSM5, MSM6 and MSM7 into one MSM4 with the same header, end-of-epoch flag and rough
 * ranges. It works on the integers as sent, so unknown signals survive and no phase is moved.
 */
final class Msm4Converter {
  private static final String LOCK = "lockTimeIndicator";
  private static final String FINE_LOCK = "extendedLockTimeIndicator";

  /** The columns of a level by name, in the order sent. All constellations have the same widths. */
  private record Columns(Map<String, Field> satellites, Map<String, Field> signals) {
    static final List<Columns> BY_LEVEL =
        Stream.of(1074, 1075, 1076, 1077).map(Columns::of).toList();

    static Columns of(int type) {
      Msm empty = Msm.builder().type(type).stationId(0).epochTime(0).build();
      return new Columns(fields(empty.satellites()), fields(empty.signals()));
    }

    static Map<String, Field> fields(List<?> rows) {
      Map<String, Field> fields = new LinkedHashMap<>();
      ((PackedColumns<?>) rows).show((field, start) -> fields.put(field.name(), field));
      return fields;
    }
  }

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
    BitReader in = BitView.of(frame.payload()).reader().skip(MessageInfo.TYPE.width());
    BitWriter out =
        BitWriter.to(payload).writeBits(typeAfter(frame.type()), MessageInfo.TYPE.width());
    out.writeView(in.readView(shape.headerBits() - MessageInfo.TYPE.width()));
    Columns sent = Columns.BY_LEVEL.get(shape.level() - 4);
    Columns kept = Columns.BY_LEVEL.get(0);
    copy(in, sent.satellites, shape.satellites(), kept.satellites, out);
    copy(in, sent.signals, shape.cells(), kept.signals, out);
    out.flush();
  }

  private static void copy(
      BitReader in, Map<String, Field> sent, int rows, Map<String, Field> kept, BitWriter out) {
    for (Field from : sent.values()) {
      Field to = kept.get(from.name().equals(FINE_LOCK) ? LOCK : from.name());
      long bits = (long) rows * from.width();
      if (to == null) {
        in.skip(bits);
      } else if (to.width() == from.width()) {
        out.writeView(in.readView(bits));
      } else {
        for (int row = 0; row < rows; row++) {
          narrow(in, from.width(), to, out);
        }
      }
    }
  }

  private static void narrow(BitReader in, int width, Field to, BitWriter out) {
    long top = (1L << to.width()) - 1;
    if (to.coding() == Field.Coding.SIGNED) {
      out.writeSignedBits(narrowRange(in.readSignedBits(width), width, to.width()), to.width());
    } else if (to.name().equals(LOCK)) {
      // The fine scale doubles every 32 steps, so this is the highest bound that is still true.
      out.writeBits(Math.min(top, in.readBits(width) / 32), to.width());
    } else {
      long cn0 = in.readBits(width);
      long rounded = Math.round(Math.scalb((double) cn0, to.width() - width));
      // 0 means absent, so a weak signal stays at 1.
      out.writeBits(cn0 == 0 ? 0 : Math.max(1, Math.min(top, rounded)), to.width());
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
