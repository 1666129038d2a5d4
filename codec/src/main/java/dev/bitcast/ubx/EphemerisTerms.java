package dev.bitcast.ubx;

import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.bits.BitWriter;
import dev.bitcast.layout.WireField;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.ubx.internal.PagesMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.HashMap;
import java.util.Map;

/** The raw numbers of an ephemeris by name, on their way from its pages into an RTCM message. */
final class EphemerisTerms {
  private static final int LARGEST_MESSAGE = 64;

  private final Map<String, Object> terms;

  EphemerisTerms(PagesMessage pages) {
    terms = new HashMap<>(pages.toMap());
  }

  long get(String name) {
    return terms.get(name) instanceof Number number ? number.longValue() : 0;
  }

  EphemerisTerms with(String name, long raw) {
    terms.put(name, raw);
    return this;
  }

  /**
   * Moves the week from that of the sending to that of toe, which may lie across the week's end.
   * The arguments are the seconds in a step of {@code toe} and of {@code sentAt}.
   */
  EphemerisTerms inWeekOfToe(int toeStep, int sentAtStep) {
    double ahead = 1000.0 * (get("toe") * toeStep - get("sentAt") * sentAtStep);
    return with("week", get("week") - Math.round(ahead / WEEK));
  }

  /** Returns the message, with zeros in the fields that no page has. Weeks wrap as they must. */
  RtcmMessage toMessage(int type) {
    with("type", type);
    ByteBuf blank = Unpooled.buffer().writeShort(type << 4).writeZero(LARGEST_MESSAGE);
    ByteBuf payload = Unpooled.buffer(LARGEST_MESSAGE);
    BitWriter out = BitWriter.to(payload);
    for (WireField field : RtcmMessage.decode(blank).fields()) {
      out.writeBits(get(field.name()) & ((1L << field.width()) - 1), field.width());
    }
    out.flush();
    return RtcmMessage.decode(payload);
  }
}
