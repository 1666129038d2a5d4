package dev.bitcast.gnss;

import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * An instant of GPS time, which has no leap seconds, to the millisecond like RTCM's epochs. Any
 * thread may use it.
 *
 * @param millis since 1980-01-06T00:00:00
 */
public record GpsTime(long millis) implements Comparable<GpsTime> {
  /** The start of GPS time, in milliseconds since 1970. */
  static final long ORIGIN = 3657 * DAY;

  private static final DateTimeFormatter FORMAT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS", Locale.ROOT);

  /** Returns the instant at which a clock that keeps GPS time shows this date and time. */
  public static GpsTime of(LocalDateTime gpsTime) {
    return new GpsTime(gpsTime.toInstant(ZoneOffset.UTC).toEpochMilli() - ORIGIN);
  }

  /** Converts from UTC. */
  public static GpsTime fromUtc(Instant utc, LeapSeconds leapSeconds) {
    return new GpsTime(utc.toEpochMilli() - ORIGIN + 1000L * leapSeconds.at(utc));
  }

  /** Converts to UTC. A leap second, which an {@code Instant} lacks, repeats the one after it. */
  public Instant toUtc(LeapSeconds leapSeconds) {
    Instant reading = Instant.ofEpochMilli(millis + ORIGIN);
    return reading.minusSeconds(leapSeconds.at(reading.minusSeconds(leapSeconds.at(reading))));
  }

  /** Returns the date and time that a clock which keeps GPS time shows. */
  public LocalDateTime toLocalDateTime() {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis + ORIGIN), ZoneOffset.UTC);
  }

  /** Returns the week since 1980-01-06, which does not wrap. */
  public int week() {
    return Math.toIntExact(Math.floorDiv(millis, WEEK));
  }

  /** Returns the seconds since Sunday began. */
  public double secondsOfWeek() {
    return Math.floorMod(millis, WEEK) / 1000.0;
  }

  /** Returns a later instant, or an earlier one for a negative duration. */
  public GpsTime plus(Duration duration) {
    return new GpsTime(Math.addExact(millis, duration.toMillis()));
  }

  @Override
  public int compareTo(GpsTime other) {
    return Long.compare(millis, other.millis);
  }

  /** Returns the form {@code 2022-12-13T01:09:00.000}. */
  @Override
  public String toString() {
    return FORMAT.format(toLocalDateTime());
  }
}
