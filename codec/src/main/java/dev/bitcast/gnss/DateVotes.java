package dev.bitcast.gnss;

import static dev.bitcast.gnss.internal.EphemerisTimes.FRESH;
import static dev.bitcast.gnss.internal.EphemerisTimes.ROLLOVER;
import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static dev.bitcast.gnss.internal.TimeScales.HOUR;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.internal.EphemerisTimes;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.GlonassEphemeris;
import dev.bitcast.rtcm.KeplerEphemeris;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationText;
import dev.bitcast.rtcm.SystemParameters;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * The dates that a stream's messages claim. They are put to a vote, because ephemerides go stale,
 * weeks wrap, and senders put one system's week in another's message.
 */
final class DateVotes {
  private static final long ORIGIN_MODIFIED_JULIAN_DAY = 44_244;
  private static final long FIRST_RTCM_3 = startOf(2004);

  private static final int MAX_CLAIMS = 2048;
  private static final int STATION_WEIGHT = 3;

  /** A message that is repeated has one vote. */
  private record Voter(int type, int satellite, long hours) {}

  private record Claim(long time, long elapsed, int weight, boolean wraps, boolean hasWeek) {}

  private record Vote(long start, boolean wraps, int weight) {}

  private final Map<Voter, Claim> claims = new HashMap<>();

  private static long startOf(int year) {
    return GpsTime.of(LocalDate.of(year, 1, 1).atStartOfDay()).millis();
  }

  /** Returns whether a message, that came so long after the first epoch, made a new claim. */
  boolean add(RtcmMessage message, long elapsed) {
    if (message instanceof KeplerEphemeris orbit) {
      Constellation system = orbit.constellation();
      long time = EphemerisTimes.stated(orbit) + TimeScales.lag(system, 0);
      boolean wraps = EphemerisTimes.firstWeek(system) == 0;
      // An ephemeris of zeros stands for none.
      return (orbit.week() != 0 || orbit.toe() != 0)
          && add(message, orbit.satelliteId(), new Claim(time, elapsed, 1, wraps, true));
    }
    if (message instanceof GlonassEphemeris orbit) {
      Claim claim = new Claim(EphemerisTimes.stated(orbit), elapsed, 1, false, false);
      return EphemerisTimes.statesDate(orbit) && add(message, orbit.satelliteId(), claim);
    }
    if (message instanceof SystemParameters now) {
      return addDay(message, now.modifiedJulianDay(), now.secondsOfDay(), elapsed, STATION_WEIGHT);
    }
    return message instanceof StationText text
        && addDay(message, text.modifiedJulianDay(), text.secondsOfDay(), elapsed, 1);
  }

  private boolean addDay(RtcmMessage message, int day, int seconds, long elapsed, int weight) {
    long time = (day - ORIGIN_MODIFIED_JULIAN_DAY) * DAY + 1000L * seconds;
    return time > WEEK && add(message, 0, new Claim(time, elapsed, weight, false, false));
  }

  private boolean add(RtcmMessage message, int satellite, Claim claim) {
    Voter voter = new Voter(message.type(), satellite, claim.time / HOUR);
    return claims.size() < MAX_CLAIMS && claims.putIfAbsent(voter, claim) == null;
  }

  /** Returns the true time of a first epoch that is known up to whole periods. */
  OptionalLong elect(long first, long period, long clock) {
    long now = EphemerisTimes.atLeastRelease(clock);
    Map<Long, List<Vote>> byStart =
        claims.values().stream()
            .map(claim -> vote(claim, first, period))
            .filter(vote -> vote.weight > 0)
            .collect(Collectors.groupingBy(vote -> EphemerisTimes.inLatestEra(vote.start, now)));
    return byStart.entrySet().stream()
        .max(
            Comparator.<Map.Entry<Long, List<Vote>>>comparingInt(
                    entry -> entry.getValue().stream().mapToInt(Vote::weight).sum())
                .thenComparing(Map.Entry.comparingByKey()))
        .map(winner -> OptionalLong.of(unwrap(winner.getKey(), winner.getValue(), now)))
        .orElse(OptionalLong.empty());
  }

  private static Vote vote(Claim claim, long first, long period) {
    long start = TimeScales.nearest(first, period, claim.time - claim.elapsed);
    long received = start + claim.elapsed;
    // With an orbit for the coming week, some send that week and some the current one.
    boolean isInDoubt = claim.hasWeek && claim.time / WEEK > received / WEEK;
    boolean counts = !isInDoubt && Math.abs(claim.time - received) <= FRESH;
    return new Vote(start, claim.wraps, counts ? claim.weight : 0);
  }

  /** A date that does not wrap tells the era, unless it is itself 1,024 weeks off. */
  private static long unwrap(long recent, List<Vote> votes, long now) {
    return votes.stream()
        .filter(vote -> !vote.wraps)
        .mapToLong(Vote::start)
        .filter(start -> start >= FIRST_RTCM_3 && start < now + ROLLOVER / 2)
        .max()
        .orElse(recent);
  }
}
