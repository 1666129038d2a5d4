package dev.bitcast.stream;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationMessage;
import dev.bitcast.rtcm.StationPosition;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the messages with one station id have said. */
final class StationChecks {
  /** Most bases send their position and equipment at least this often. */
  private static final long USUAL_PERIOD = 30_000;

  private static final double STILL_METRES = 0.01;
  private static final double LOWEST_HEIGHT = -1000;
  private static final double HIGHEST_HEIGHT = 10_000;
  private static final double NEAR_ZERO_METRES = 1000;
  private static final double FAR_METRES = 30_000;
  private static final double TOO_FAR_METRES = 50_000;
  private static final int MANY_MOVES = 3;

  final int id;
  final EpochChecks epochs;
  final SortedSet<Integer> types = new TreeSet<>();
  long firstAt;
  long lastAt;
  long observations;
  long observedAt = InspectionTime.NEVER;
  long positions;
  @Nullable StationPosition position;
  Optional<String> antenna = Optional.empty();
  Optional<String> receiver = Optional.empty();

  private final InspectionTime time;
  private long observedFrom;
  private long observedUntil;

  /** Where the last move ended, so that a slow drift adds up. */
  private @Nullable StationPosition anchor;

  private long moves;
  private double longestMove;
  private long movedAt = InspectionTime.NEVER;

  StationChecks(int id, InspectionTime time) {
    this.id = id;
    this.time = time;
    epochs = new EpochChecks(time);
    firstAt = time.now();
  }

  void note(StationMessage message) {
    types.add(message.type());
    lastAt = time.now();
    if (message instanceof StationPosition next) {
      move(next);
    } else if (message instanceof StationEquipment equipment) {
      antenna = words(equipment.antenna()).or(() -> antenna);
      receiver =
          equipment
              .receiver()
              .flatMap(StationChecks::words)
              .flatMap(model -> words(model + " " + equipment.firmware().orElse("")))
              .or(() -> receiver);
    }
  }

  void note(ObservationHeader header) {
    if (observations++ == 0) {
      observedFrom = time.observed();
    }
    observedUntil = time.observed();
    observedAt = time.now();
    epochs.note(header);
  }

  private static Optional<String> words(String padded) {
    return Optional.of(padded.strip().replaceAll(" +", " ")).filter(text -> !text.isEmpty());
  }

  private void move(StationPosition next) {
    positions++;
    position = next;
    double metres = anchor == null ? 0 : distance(anchor, next);
    if (metres > STILL_METRES) {
      if (!time.matters(movedAt)) {
        moves = 0;
        longestMove = 0;
      }
      moves++;
      longestMove = Math.max(longestMove, metres);
      movedAt = time.now();
    }
    if (anchor == null || metres > STILL_METRES) {
      anchor = next;
    }
  }

  static double distance(StationPosition from, StationPosition to) {
    return Math.hypot(
        Math.hypot(from.ecefX() - to.ecefX(), from.ecefY() - to.ecefY()),
        from.ecefZ() - to.ecefZ());
  }

  private static boolean isAtZero(StationPosition at) {
    return at.ecefX() > -NEAR_ZERO_METRES && Math.hypot(at.ecefY(), at.ecefZ()) < NEAR_ZERO_METRES;
  }

  private static boolean isOnEarth(StationPosition at) {
    double height = GeodeticPosition.of(at).height();
    return !isAtZero(at) && height > LOWEST_HEIGHT && height < HIGHEST_HEIGHT;
  }

  OptionalDouble distanceTo(@Nullable GeodeticPosition rover) {
    return rover == null || position == null || !isOnEarth(position)
        ? OptionalDouble.empty()
        : OptionalDouble.of(GeodeticPosition.of(position).distanceTo(rover));
  }

  /** Returns whether epochs have followed each other, as they do not in a set of samples. */
  boolean isStreaming() {
    return observedUntil > observedFrom;
  }

  private boolean isOverdue() {
    return observedUntil - observedFrom > USUAL_PERIOD;
  }

  private boolean lacksBiases() {
    return epochs.hasGlonass() && !types.contains(1230) && receiver.isEmpty();
  }

  boolean isConclusive() {
    return observations == 0 || isOverdue() || (position != null && !lacksBiases());
  }

  void diagnose(Findings findings, @Nullable GeodeticPosition rover, boolean othersHavePosition) {
    String watched = Findings.time(observedUntil - observedFrom) + " of observations";
    if (position != null) {
      diagnose(findings, position, rover);
    } else if (isOverdue() && !othersHavePosition) {
      findings.add(
          Finding.Kind.NO_POSITION,
          true,
          "The base does not send its position",
          "There is no 1005 or 1006 in " + watched + ".",
          "Turn on 1005 in the base, and let its survey-in finish. Or add the position with relay"
              + " --station-position.");
    }
    if (isOverdue() && lacksBiases()) {
      findings.add(
          Finding.Kind.NO_GLONASS_BIASES,
          false,
          "GLONASS comes without biases or a receiver name",
          "There is no 1230, and no 1033 that names the receiver, in " + watched + ".",
          "Rovers of another make cannot fix GLONASS. Turn on 1230 in the base, or name its"
              + " receiver with relay --receiver.");
    }
  }

  private void diagnose(Findings findings, StationPosition at, @Nullable GeodeticPosition rover) {
    if (!isOnEarth(at)) {
      findings.add(
          Finding.Kind.INVALID_POSITION,
          true,
          isAtZero(at) ? "The base's position is at zero" : "The base's position is off the ground",
          String.format(
              Locale.ROOT,
              "Message %d gives X, Y and Z as %.3f, %.3f and %.3f m%s.",
              at.type(),
              at.ecefX(),
              at.ecefY(),
              at.ecefZ(),
              isAtZero(at)
                  ? ""
                  : ", a height of " + Findings.length(GeodeticPosition.of(at).height())),
          "Enter the base's coordinates or let its survey-in finish. Or replace them with relay"
              + " --station-position.");
    }
    // A 1005 and a 1006 alone may be samples, and a network moves its station after the rover.
    boolean areSamples = positions == 2 && types.contains(1005) && types.contains(1006);
    if (time.matters(movedAt)
        && !areSamples
        && (!at.computed() || 2 * moves > Math.max(positions, MANY_MOVES))) {
      findings.add(
          Finding.Kind.MOVING_POSITION,
          moves >= MANY_MOVES,
          moves == 1 ? "The base's position has jumped" : "The base's position is moving",
          "It changed %s %s, and rovers move with it."
              .formatted(
                  moves == 1 ? "once, by" : moves + " times, by up to",
                  Findings.length(longestMove)),
          "Unless it is meant to move, give the base fixed coordinates, or replace them with relay"
              + " --station-position.");
    }
    double metres = distanceTo(rover).orElse(0);
    if (metres > FAR_METRES) {
      findings.add(
          Finding.Kind.BASE_TOO_FAR,
          metres > TOO_FAR_METRES,
          "The base is too far away",
          "It is %s from the rover; a fix is slow and unsure beyond %s."
              .formatted(Findings.length(metres), Findings.length(FAR_METRES)),
          "Choose a nearer mountpoint, which bitcast sources --near lists, or a network service.");
    }
  }
}
