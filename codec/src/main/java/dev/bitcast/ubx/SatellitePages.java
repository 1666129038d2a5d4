package dev.bitcast.ubx;

import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.ubx.internal.PagesMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The latest pages of one satellite, each with its time by two clocks. The satellite's own is exact
 * and is there without RXM-RAWX, but repeats every week; the receiver's does not repeat.
 */
final class SatellitePages {
  static final long UNKNOWN = -1;

  /** A receiver's time comes only with its epochs, which may be far apart. */
  private static final long RECEIVER_SLACK = 600_000;

  /** Satellites repeat an ephemeris every 30 s, and a second signal need not add to that. */
  private static final long REPEAT_AFTER = 25_000;

  private record Page(ByteBuf bits, long ownTime, long receiverTime) {}

  private final Map<Integer, Page> pages = new HashMap<>();
  private long ownTime = UNKNOWN;
  private long receiverTime = UNKNOWN;
  private @Nullable RtcmMessage sent;
  private long sentAt;
  private long issue = UNKNOWN;

  /** Sets the satellite's time, in ms of a week. Pages from before there was any are given it. */
  void setOwnTime(long millis) {
    if (ownTime == UNKNOWN) {
      pages.replaceAll((number, page) -> new Page(page.bits, millis, page.receiverTime));
    }
    ownTime = millis;
  }

  /** Likewise for the receiver's time, in ms of GPS time. */
  void setReceiverTime(long millis) {
    if (receiverTime == UNKNOWN && millis != UNKNOWN) {
      pages.replaceAll((number, page) -> new Page(page.bits, page.ownTime, millis));
    }
    receiverTime = millis;
  }

  void put(int number, ByteBuf bits) {
    pages.put(number, new Page(bits, ownTime, receiverTime));
  }

  void remove(int number) {
    pages.remove(number);
  }

  /** Returns whether a page's issue of data differs from that of the page before. */
  boolean changesIssue(int newIssue) {
    boolean changes = newIssue != issue;
    issue = newIssue;
    return changes;
  }

  /** Returns whether a page is there, and no older than some ms of the satellite's own time. */
  boolean isFresh(int number, long maxAge) {
    Page page = pages.get(number);
    return page != null
        && distance(page.ownTime) <= maxAge
        && Math.abs(receiverTime - page.receiverTime) <= RECEIVER_SLACK;
  }

  /** Decodes some pages as one message, or returns null unless all are fresh. */
  @Nullable PagesMessage join(int type, long maxAge, int... numbers) {
    ByteBuf all = Unpooled.buffer().writeByte(type);
    for (int number : numbers) {
      Page page = pages.get(number);
      if (page == null || !isFresh(number, maxAge)) {
        return null;
      }
      all.writeBytes(page.bits, 0, page.bits.writerIndex());
    }
    return PagesMessage.decode(all);
  }

  /** Returns whether an ephemeris is new or due again, and then takes it as sent. */
  boolean isDue(RtcmMessage ephemeris) {
    if (ephemeris.equals(sent) && distance(sentAt) < REPEAT_AFTER) {
      return false;
    }
    sent = ephemeris;
    sentAt = ownTime;
    return true;
  }

  private long distance(long time) {
    return Math.abs(TimeScales.wrap(ownTime - time, WEEK));
  }
}
