package dev.bitcast.gnss;

import dev.bitcast.gnss.internal.TimeScales;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides which of one station's messages make an epoch. */
final class StationAssembler {
  private static final int NO_TYPE = -1;
  private static final long MAX_SKEW_MILLIS = 10_000;
  private static final int MAX_NEEDLESS_WAITS = 120;

  final OpenEpoch epoch;

  /** When the open epoch is due, in nanoseconds, or {@link EpochAssembler#NEVER}. */
  long deadline;

  private final int id;
  private final GlonassChannels channels;
  private final Consumer<? super Epoch> out;

  /** The message numbers whose end-of-epoch flag has been followed by more of the same epoch. */
  private final BitSet earlyEnders = new BitSet();

  private @Nullable LegacyReader legacy;
  private long time = Timeline.INVALID;
  private int endedBy = NO_TYPE;
  private int needlessWaits;
  private boolean isDayInDoubt;

  StationAssembler(
      int id, GlonassChannels channels, Omissions omissions, Consumer<? super Epoch> out) {
    epoch = new OpenEpoch(omissions);
    this.id = id;
    this.channels = channels;
    this.out = out;
  }

  LegacyReader legacy() {
    if (legacy == null) {
      legacy = new LegacyReader();
    }
    return legacy;
  }

  /**
   * Prepares for a message, and closes the open epoch if that has another time.
   *
   * @param mayBeAnotherDay whether it is a GLONASS time that the next constellation is to date
   */
  void moveTo(long next, boolean isGlonass, boolean mayBeAnotherDay) {
    if (isDayInDoubt && !isGlonass) {
      time = TimeScales.nearest(time, TimeScales.DAY, next);
      isDayInDoubt = false;
    }
    if (next != time) {
      // A frame that was once sent twice must not delay epochs for ever.
      if (endedBy != NO_TYPE && earlyEnders.get(endedBy) && ++needlessWaits >= MAX_NEEDLESS_WAITS) {
        earlyEnders.clear(endedBy);
      }
      close();
      time = next;
      isDayInDoubt = mayBeAnotherDay;
    } else if (endedBy != NO_TYPE) {
      earlyEnders.set(endedBy);
      needlessWaits = 0;
    }
    endedBy = NO_TYPE;
  }

  /** Closes the open epoch if a station that is about to move on has left it behind. */
  void closeIfBehind(StationAssembler other, long next) {
    boolean isAbandoned =
        other.time != Timeline.INVALID && Math.abs(other.time - time) > MAX_SKEW_MILLIS;
    if (other != this
        && next != other.time
        && (isAbandoned || (endedBy != NO_TYPE && !earlyEnders.get(endedBy) && next > time))) {
      close();
    }
  }

  /** Notes an end-of-epoch flag, and returns whether the epoch can be taken to be complete. */
  boolean end(int type) {
    endedBy = type;
    return !earlyEnders.get(type);
  }

  /** Returns whether only GLONASS has dated the open epoch, with nothing to go by. */
  boolean isDayInDoubt() {
    return isDayInDoubt;
  }

  boolean isWaiting() {
    return !epoch.isEmpty() && deadline != EpochAssembler.NEVER;
  }

  void close() {
    isDayInDoubt = false;
    if (!epoch.isEmpty()) {
      out.accept(epoch.close(time, id, channels));
    }
  }
}
