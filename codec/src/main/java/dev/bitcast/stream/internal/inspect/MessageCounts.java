package dev.bitcast.stream.internal.inspect;

import dev.bitcast.rtcm.MalformedMessage;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.internal.MessageInfo;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The count and period of each message number. */
public final class MessageCounts {
  private static final int MAX_TYPES = 256;

  /** Without epochs to go by, frames that arrive this close are one sending. */
  private static final long BURST_MILLIS = 150;

  /** The frames of one number. */
  public final class TypeCount {
    public final int type;
    private final Samples steps = new Samples(time.isLive());
    private long count;
    private long decoded;
    private long malformed;
    private int malformedInARow;
    private long pace = InspectionTime.NEVER;
    private long seenAt;
    private boolean wasPacedByClock;

    private TypeCount(int type) {
      this.type = type;
    }

    public MessageInfo info() {
      return MessageInfo.of(type);
    }

    public long count() {
      return count;
    }

    public long malformed() {
      return malformed;
    }

    /** Returns the median milliseconds between two sendings, or 0. */
    public long period() {
      return steps.median();
    }

    /** Returns whether the number is sent time and again, which single samples are not. */
    public boolean isRegular() {
      return steps.total() > 0 && time.isRecent(seenAt);
    }

    public boolean isOftenMalformed() {
      return time.isRecent(seenAt)
          && (malformedInARow == FaultTally.MIN_CASES
              || (!time.isLive() && malformed >= FaultTally.MIN_CASES && 4 * malformed >= decoded));
    }
  }

  private final InspectionTime time;
  private final Map<Integer, TypeCount> rows = new TreeMap<>();

  MessageCounts(InspectionTime time) {
    this.time = time;
  }

  /** Counts a frame, with its message if it was decoded. */
  void note(int type, @Nullable RtcmMessage message) {
    if (rows.size() == MAX_TYPES && !rows.containsKey(type)) {
      return;
    }
    TypeCount row = rows.computeIfAbsent(type, TypeCount::new);
    long step =
        row.pace == InspectionTime.NEVER ? 0 : InspectionTime.roundStep(time.pace() - row.pace);
    // A caster greets a rover with messages that are off their schedule, before any epoch.
    if (row.wasPacedByClock == time.isPacedByClock()
        && step > (row.wasPacedByClock ? BURST_MILLIS : 0)) {
      row.steps.add(step);
    }
    row.pace = time.pace();
    row.wasPacedByClock = time.isPacedByClock();
    row.seenAt = time.now();
    row.count++;
    if (message != null) {
      boolean isMalformed = message instanceof MalformedMessage;
      row.decoded++;
      row.malformed += isMalformed ? 1 : 0;
      row.malformedInARow =
          isMalformed ? Math.min(FaultTally.MIN_CASES, row.malformedInARow + 1) : 0;
    }
  }

  public Collection<TypeCount> all() {
    return rows.values();
  }

  /** Returns the numbers of the rows that pass a test, rising. */
  public List<Integer> types(Predicate<TypeCount> test) {
    return rows.values().stream().filter(test).map(row -> row.type).toList();
  }
}
