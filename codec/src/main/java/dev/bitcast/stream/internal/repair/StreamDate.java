package dev.bitcast.stream.internal.repair;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.RecordingSurvey;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.SystemParameters;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageKind;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.JulianFields;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Dates a stream's latest observation for a 1013, by its ephemerides or else by the clock. */
final class StreamDate {
  /** Observations this close to the clock's time of the week are taken to be of this week. */
  private static final long MAX_AGE_MILLIS = 120_000;

  private final Clock clock;
  private final LeapSeconds leapSeconds;
  private final RepairLosses losses;
  private RecordingSurvey survey;
  private @Nullable ObservationHeader latest;

  StreamDate(Clock clock, LeapSeconds leapSeconds, RepairLosses losses) {
    this.clock = clock;
    this.leapSeconds = leapSeconds;
    this.losses = losses;
    survey = new RecordingSurvey(clock);
  }

  void note(RtcmFrame frame) {
    ObservationHeader header = ObservationHeader.of(frame);
    if (header != null && header.isTimed()) {
      latest = header;
    }
    if (header != null || MessageInfo.of(frame.type()).kind() == MessageKind.EPHEMERIS) {
      RtcmMessage message = RtcmMessage.decode(frame.payload());
      if (!survey.add(message)) {
        survey = new RecordingSurvey(clock);
        survey.add(message);
      }
    }
  }

  /** A guessed week would date all that a rover logs wrongly, so there may be no message. */
  Optional<RtcmMessage> message(int stationId) {
    Optional<Instant> time =
        survey
            .end()
            .flatMap(near -> latestNear(near.toUtc(leapSeconds)))
            .or(() -> latestNear(clock.instant()));
    losses.lacksDate(time.isEmpty());
    return time.map(
        instant -> {
          OffsetDateTime utc = instant.atOffset(ZoneOffset.UTC);
          return SystemParameters.builder()
              .type(1013)
              .stationId(stationId)
              .modifiedJulianDay((int) utc.getLong(JulianFields.MODIFIED_JULIAN_DAY) & 0xFFFF)
              .secondsOfDay(utc.toLocalTime().toSecondOfDay())
              .leapSeconds(leapSeconds.at(instant))
              .build();
        });
  }

  private Optional<Instant> latestNear(Instant near) {
    if (latest == null) {
      return Optional.empty();
    }
    // The time of a GLONASS header is UTC.
    boolean isUtc = latest.system() == Constellation.GLONASS;
    long ahead = latest.since(GpsTime.fromUtc(near, isUtc ? utc -> 0 : leapSeconds).millis());
    return Math.abs(ahead) <= MAX_AGE_MILLIS
        ? Optional.of(near.plusMillis(ahead))
        : Optional.empty();
  }
}
