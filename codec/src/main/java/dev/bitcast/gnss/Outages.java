package dev.bitcast.gnss;

import static dev.bitcast.gnss.internal.TimeScales.HOUR;
import static dev.bitcast.gnss.internal.TimeScales.LONGEST_STEP_BACK;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.internal.TimeScales;

/**
 * Chooses the week after a jump in the times of one station's messages of one number. A recording
 * runs forward, so a long step back is an outage of several days, unless it ends a spell of stray
 * times.
 */
final class Outages {
  private long last;
  private boolean hasRun;

  /** Where the times were before they jumped. */
  private long left;

  private boolean wasMovedForward;

  Outages(long first) {
    last = first;
    left = first;
  }

  long last() {
    return last;
  }

  /** Returns the time to take for one whose week was chosen as the nearest. */
  long inRightWeek(long nearest) {
    long next = TimeScales.nearest(nearest, WEEK, last + WEEK / 2 - LONGEST_STEP_BACK);
    if (Math.abs(next - last) <= HOUR) {
      // A silence of whole weeks shows only in the times of the others.
      return Math.max(next, nearest);
    }
    long resumed = TimeScales.nearest(nearest, WEEK, left);
    if ((next > nearest || wasMovedForward) && resumed > left && resumed - left <= HOUR) {
      wasMovedForward = false;
      return resumed;
    }
    wasMovedForward = next > nearest;
    return Math.max(next, nearest);
  }

  void moveTo(long time) {
    boolean jumps = Math.abs(time - last) > HOUR;
    left = jumps && hasRun ? last : left;
    hasRun = !jumps && (hasRun || time != last);
    last = time;
  }
}
