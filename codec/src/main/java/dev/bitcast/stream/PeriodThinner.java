package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.internal.StreamClock;
import dev.bitcast.internal.RecentMap;
import dev.bitcast.rtcm.RtcmFrame;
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

  PeriodThinner(Map<Integer, Long> periods, LongSupplier nanoTime) {
    this.periods = periods;
    clock = StreamClock.forIntervals(nanoTime);
  }

  @Override
  public boolean test(RtcmFrame frame) {
    long now = clock.next(frame);
    int type = frame.type();
    Long period = periods.get(type);
    if (period == null) {
      return true;
    }
    boolean isSsr = MessageKinds.isSsr(type);
    boolean repeats = MessageKinds.isEphemeris(type) || MessageKinds.describesStation(type);
    Subject subject = new Subject(type, subjectId(frame));
    Passed next = new Passed(isSsr ? ssrMillis(frame) : now, repeats ? content(frame) : 0);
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

  private static long subjectId(RtcmFrame frame) {
    int type = frame.type();
    if (MessageKinds.isEphemeris(type)) {
      return Payloads.field(frame, 12, type == 1044 ? 4 : 6);
    }
    return type == MessageKinds.IGS_SSR
        ? MessageKinds.igsSubtype(frame)
        : frame.stationId().orElse(0);
  }

  /** A 1020 changes with each broadcast, so only its health and reference time count. */
  private static long content(RtcmFrame frame) {
    if (frame.type() == 1020) {
      return Payloads.field(frame, 39, 9);
    }
    CRC32 digest = new CRC32();
    digest.update(frame.payload().nioBuffer());
    return digest.getValue();
  }

  private static long ssrMillis(RtcmFrame frame) {
    if (frame.type() == MessageKinds.IGS_SSR) {
      return 1000 * Payloads.field(frame, 23, 20);
    }
    boolean isGlonass = MessageKinds.constellation(frame) == Constellation.GLONASS;
    return 1000 * Payloads.field(frame, 12, isGlonass ? 17 : 20);
  }
}
