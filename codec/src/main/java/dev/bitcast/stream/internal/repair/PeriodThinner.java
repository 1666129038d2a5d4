package dev.bitcast.stream.internal.repair;

import dev.bitcast.gnss.internal.StreamClock;
import dev.bitcast.internal.RecentMap;
import dev.bitcast.rtcm.GlonassEphemeris;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageKind;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.zip.CRC32;

/** Keeps one message of a number in each period, for each satellite or station it may be about. */
final class PeriodThinner implements Predicate<RtcmFrame> {
  private static final int MAX_SUBJECTS = 4096;

  private record Subject(int type, long id) {}

  private record Passed(long time, long content) {}

  private final Map<Integer, Long> periods;
  private final StreamClock clock;
  private final Map<Subject, Passed> passed = new RecentMap<>(MAX_SUBJECTS);

  PeriodThinner(Map<Integer, Long> periods, LongSupplier nanoTime, int leapSeconds) {
    this.periods = periods;
    clock = StreamClock.forIntervals(nanoTime, leapSeconds);
  }

  @Override
  public boolean test(RtcmFrame frame) {
    long now = clock.next(frame);
    int type = frame.type();
    Long period = periods.get(type);
    if (period == null) {
      return true;
    }
    MessageInfo info = Selection.info(frame);
    boolean isSsr = info.kind() == MessageKind.SSR;
    boolean repeats = info.kind() == MessageKind.EPHEMERIS || info.describesStation();
    Subject subject = new Subject(type, subjectId(frame, info));
    Passed next =
        new Passed(
            isSsr ? 1000 * info.epochTime().read(frame, 0) : now, repeats ? content(frame) : 0);
    Passed last = passed.get(subject);
    if (last == null
        || last.content != next.content
        || (isSsr ? next.time / period != last.time / period : next.time - last.time >= period)) {
      passed.put(subject, next);
      return true;
    }
    // Corrections and proprietary data come in sets of one number, which must stay whole.
    return !repeats && next.time == last.time;
  }

  private static long subjectId(RtcmFrame frame, MessageInfo info) {
    return info.kind() == MessageKind.EPHEMERIS
        ? info.satelliteId().read(frame, 0)
        : info.subtype().read(frame, frame.stationId().orElse(0));
  }

  /** A 1020 changes with each broadcast, so only its health and reference time count. */
  private static long content(RtcmFrame frame) {
    if (frame.type() == 1020
        && RtcmMessage.decode(frame.payload()) instanceof GlonassEphemeris ephemeris) {
      return 2 * Math.round(ephemeris.tb()) + (ephemeris.unhealthy() ? 1 : 0);
    }
    CRC32 digest = new CRC32();
    digest.update(frame.payload().nioBuffer());
    return digest.getValue();
  }
}
