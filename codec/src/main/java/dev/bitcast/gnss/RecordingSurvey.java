package dev.bitcast.gnss;

import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static dev.bitcast.gnss.internal.TimeScales.HOUR;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Reads ahead in a recording for what its first epochs need and may be told only later: the date,
 * from ephemerides, 1013 and 1029, and the GLONASS channels. Its state is bounded. It is for one
 * thread.
 */
public final class RecordingSurvey {
  private static final int MAX_LEAP_ERROR = 18;

  private final long now;
  private final int leapSecondsNow;
  private final Timeline timeline;
  private final DateVotes votes = new DateVotes();
  private final GlonassChannels channels = new GlonassChannels(true);

  /** How often GLONASS was so many seconds ahead of the others within an epoch. */
  private final Map<Integer, Integer> glonassLeads = new HashMap<>();

  // Known up to whole periods: weeks, or days while there is only GLONASS.
  private long first = Timeline.INVALID;
  private long latest;
  private long period = DAY;
  private boolean latestIsGlonass;
  private boolean latestGoesOn;
  private boolean isElectionDue;
  private Optional<GpsTime> start = Optional.empty();

  /** Creates a survey, which reads the clock once to place weeks that wrap. */
  public RecordingSurvey(Clock clock) {
    now = GpsTime.fromUtc(clock.instant(), LeapSeconds.builtIn()).millis();
    leapSecondsNow = LeapSeconds.builtIn().at(clock.instant());
    timeline = new Timeline(null, now, utc -> leapSecondsNow);
  }

  /**
   * Takes the recording's next message.
   *
   * @return false if its time is more than an hour from the last. A gap may hide whole weeks, so
   *     that message starts another recording, which needs a survey of its own.
   */
  public boolean add(RtcmMessage message) {
    boolean belongs = true;
    if (message instanceof Msm msm && !msm.signals().isEmpty()) {
      belongs = observe(timeline.resolve(msm), msm.constellation(), msm.multipleMessage());
    } else if (message instanceof LegacyObservations old && !old.satellites().isEmpty()) {
      belongs = observe(timeline.resolve(old), old.constellation(), old.multipleMessage());
    } else {
      isElectionDue |= votes.add(message, first == Timeline.INVALID ? 0 : latest - first);
    }
    channels.learn(message);
    return belongs;
  }

  private boolean observe(long time, Constellation system, boolean moreFollow) {
    if (time == Timeline.INVALID) {
      return true;
    }
    boolean isGlonass = system == Constellation.GLONASS;
    if (first == Timeline.INVALID) {
      first = time;
      latest = time;
      isElectionDue = true;
    }
    if (period == DAY && !isGlonass) {
      long days = TimeScales.nearest(latest, DAY, time) - latest;
      first += days;
      latest += days;
      period = WEEK;
      isElectionDue = true;
    }
    if (Math.abs(time - latest) > HOUR) {
      return false;
    }
    long lead = isGlonass ? time - latest : latest - time;
    if (latestGoesOn
        && isGlonass != latestIsGlonass
        && lead % 1000 == 0
        && Math.abs(lead) <= 1000 * MAX_LEAP_ERROR) {
      glonassLeads.merge((int) (lead / 1000), 1, Integer::sum);
    }
    latest = time;
    latestIsGlonass = isGlonass;
    latestGoesOn = moreFollow;
    return true;
  }

  /** Returns the time of the first epoch to within a minute, if the messages so far tell it. */
  public Optional<GpsTime> start() {
    if (isElectionDue && first != Timeline.INVALID) {
      start = votes.elect(first, period, now).stream().mapToObj(GpsTime::new).findFirst();
      isElectionDue = false;
    }
    return start;
  }

  /** Like {@link #start}, for the last epoch so far. */
  public Optional<GpsTime> end() {
    return start().map(time -> new GpsTime(time.millis() + latest - first));
  }

  /**
   * Starts a decoder for the recording. Without a {@link #start} it has to guess: the last week
   * that is not in the future, and the leap seconds that keep GLONASS in step with the others.
   */
  public EpochDecoder.Builder decoder() {
    if (start().isPresent()) {
      return decoder(start().get());
    }
    long guess =
        first == Timeline.INVALID
            ? now
            : TimeScales.nearest(first, period, now + HOUR - period / 2);
    int lead =
        glonassLeads.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
    return decoder(new GpsTime(guess)).leapSeconds(utc -> LeapSeconds.builtIn().at(utc) - lead);
  }

  /** Like {@link EpochDecoder#recorded}, with the GLONASS channels that were found. */
  public EpochDecoder.Builder decoder(GpsTime nearStart) {
    EpochDecoder.Builder decoder = EpochDecoder.recorded(nearStart);
    decoder.channels.putAll(channels);
    return decoder;
  }
}
