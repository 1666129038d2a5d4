package dev.bitcast.gnss.internal;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.IntStream;

/** The leap seconds since GPS time began. */
public final class PastLeapSeconds {
  private static final long[] STARTS =
      IntStream.of(
              1981_07, 1982_07, 1983_07, 1985_07, 1988_01, 1990_01, 1991_01, 1992_07, 1993_07,
              1994_07, 1996_01, 1997_07, 1999_01, 2006_01, 2009_01, 2012_07, 2015_07, 2017_01)
          .mapToObj(month -> LocalDate.of(month / 100, month % 100, 1))
          .mapToLong(day -> day.atStartOfDay().toEpochSecond(ZoneOffset.UTC))
          .toArray();

  /** GPS time minus UTC in seconds, since the last leap second that is known. */
  public static final int LATEST = STARTS.length;

  private PastLeapSeconds() {}

  /** Returns GPS time minus UTC at an instant, in seconds. */
  public static int at(Instant utc) {
    int count = STARTS.length;
    while (count > 0 && utc.getEpochSecond() < STARTS[count - 1]) {
      count--;
    }
    return count;
  }
}
