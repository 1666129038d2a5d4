package dev.bitcast.gnss;

import dev.bitcast.bits.BitView;
import dev.bitcast.layout.runtime.Field;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.internal.FieldPlace;
import dev.bitcast.rtcm.internal.MessageInfo;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.stream.Stream;

/**
 * Packs one station's rows into the messages of one number. It learns their header and columns from
 * one that a builder made, as a builder for each message would take as long as all the rest.
 */
final class MsmPacker {
  private static final int STEERING_UNKNOWN = 2;
  private static final int CLOCK_UNKNOWN = 3;

  /** What is the same for every message of a number. */
  record Template(
      MessageInfo info,
      long firstWord,
      long restOfHeader,
      List<Field> satelliteFields,
      List<Field> signalFields) {

    static Template of(int type) {
      MessageInfo info = MessageInfo.of(type);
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
      long firstWord = BitView.of(payload).getBits(0, Long.SIZE);
      long restOfHeader = BitView.of(payload).getBits(Long.SIZE, restWidth(info));
      payload.release();
      return new Template(
          info,
          firstWord,
          restOfHeader,
          MsmColumns.fieldsOf(empty.satellites()),
          MsmColumns.fieldsOf(empty.signals()));
    }
  }

  private final Template template;
  private final MsmRows rows;
  private final MsmPayload.Column[] satelliteColumns;
  private final MsmPayload.Column[] signalColumns;

  MsmPacker(Template template, MsmRows rows) {
    this.template = template;
    this.rows = rows;
    satelliteColumns = columns(template.satelliteFields.stream());
    signalColumns = columns(template.signalFields.stream());
  }

  private MsmPayload.Column[] columns(Stream<Field> fields) {
    return fields
        .map(field -> MsmPayload.Column.of(field, rows.column(field.name())))
        .toArray(MsmPayload.Column[]::new);
  }

  private static int restWidth(MessageInfo info) {
    return info.satelliteMask().bit() - Long.SIZE;
  }

  /** Takes the time as it is sent. */
  Msm pack(int stationId, long rawTime, boolean moreFollow, MsmPayload out) {
    MessageInfo info = template.info;
    long header = with(template.firstWord, info.stationId(), stationId);
    header = with(header, info.rawEpochTime(), rawTime);
    header = with(header, info.multipleMessage(), moreFollow ? 1 : 0);
    out.clear();
    out.writeLeading(header, Long.SIZE);
    out.writeLeading(template.restOfHeader << -restWidth(info), restWidth(info));
    out.writeLeading(Long.reverse(rows.satelliteMask), info.satelliteMask().width());
    out.writeLeading(Long.reverse(rows.signalMask), info.signalMask().width());
    out.writeLeading(Long.reverse(rows.cells()), rows.satellites * Long.bitCount(rows.signalMask));
    for (MsmPayload.Column column : satelliteColumns) {
      out.write(column, rows.satellites);
    }
    for (MsmPayload.Column column : signalColumns) {
      out.write(column, rows.signals);
    }
    return (Msm) RtcmMessage.decode(out.bytes());
  }

  private static long with(long word, FieldPlace place, long value) {
    long mask = (-1L >>> -place.width()) << -place.end();
    return (word & ~mask) | (value << -place.end());
  }
}
