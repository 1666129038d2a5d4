package dev.bitcast.gnss;

import dev.bitcast.bits.BitView;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.layout.runtime.ColumnArrays;
import dev.bitcast.layout.runtime.Field;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.internal.FieldPlace;
import dev.bitcast.rtcm.internal.MessageInfo;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;

/**
 * Packs rows into the messages of one number. It learns their header and columns from one that a
 * builder made, as a builder for each message would take as long as all the rest.
 */
final class MsmPacker {
  private static final int STEERING_UNKNOWN = 2;
  private static final int CLOCK_UNKNOWN = 3;

  private final MessageInfo info;
  private final long firstWord;
  private final long restOfHeader;
  private final List<Field> satelliteColumns;
  private final List<Field> signalColumns;

  MsmPacker(int type) {
    info = MessageInfo.of(type);
    Msm empty =
        Msm.builder()
            .type(type)
            .stationId(0)
            .epochTime(0)
            .clockSteering(STEERING_UNKNOWN)
            .externalClock(CLOCK_UNKNOWN)
            .satellites(List.of())
            .signals(List.of())
            .build();
    ByteBuf payload = Unpooled.buffer();
    empty.encode(payload);
    firstWord = BitView.of(payload).getBits(0, Long.SIZE);
    restOfHeader = BitView.of(payload).getBits(Long.SIZE, restWidth());
    payload.release();
    satelliteColumns = MsmColumns.fieldsOf(empty.satellites());
    signalColumns = MsmColumns.fieldsOf(empty.signals());
  }

  private int restWidth() {
    return info.satelliteMask().bit() - Long.SIZE;
  }

  /** Takes the time as it is sent, and a buffer that it may overwrite. */
  Msm pack(int stationId, long rawTime, boolean moreFollow, MsmRows rows, ByteBuf scratch) {
    long header = with(firstWord, info.stationId(), stationId);
    header = with(header, info.rawEpochTime(), rawTime);
    header = with(header, info.multipleMessage(), moreFollow ? 1 : 0);
    BitWriter out = BitWriter.to(scratch.clear());
    out.writeBits(header, Long.SIZE).writeBits(restOfHeader, restWidth());
    writeMask(rows.satelliteMask, info.satelliteMask().width(), out);
    writeMask(rows.signalMask, info.signalMask().width(), out);
    long cells = rows.signals.cells(rows.satelliteMask, rows.signalMask);
    writeMask(cells, Long.bitCount(rows.satelliteMask) * Long.bitCount(rows.signalMask), out);
    write(rows.satellites, satelliteColumns, out);
    write(rows.signals, signalColumns, out);
    out.align().flush();
    return (Msm) RtcmMessage.decode(scratch);
  }

  private static long with(long word, FieldPlace place, long value) {
    long mask = (-1L >>> -place.width()) << -place.end();
    return (word & ~mask) | (value << -place.end());
  }

  private static void writeMask(long mask, int width, BitWriter out) {
    out.writeBits(Long.reverse(mask) >>> -width, width);
  }

  private static void write(ColumnArrays rows, List<Field> columns, BitWriter out) {
    for (Field column : columns) {
      rows.write(column, out);
    }
  }
}
