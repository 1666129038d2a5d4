package dev.bitcast.stream.internal.inspect;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.gnss.internal.orbit.Vector;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationPosition;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the messages with one station id have said. */
public final class StationChecks {
  /** Most bases send their position and equipment at least this often. */
  private static final long USUAL_PERIOD = 30_000;

  private static final double STILL_METRES = 0.01;
  private static final double LOWEST_HEIGHT = -1000;
  private static final double HIGHEST_HEIGHT = 10_000;
  private static final double NEAR_ZERO_METRES = 1000;

  /** The changes of a position, and the longest in metres. */
  public record Moves(long count, double longest) {}

  public final int id;
  public final EpochChecks epochs;
  public final SkyChecks sky;
  public final PositionCheck positionCheck;
  public final SortedSet<Integer> types = new TreeSet<>();

  final long firstAt;
  long lastAt;
  long observedAt = InspectionTime.NEVER;

  private final InspectionTime time;
  private long observations;
  private long observedFrom;
  private long observedUntil;
  private Optional<String> antenna = Optional.empty();
  private Optional<String> receiver = Optional.empty();

  private @Nullable StationPosition position;
  private boolean isOnEarth;
  private long positions;
  private long positionObservedAt;
  private long positionPeriod;
  private long positionsSinceObservation;
  private long mostPositionsInAGap = 1;

  /** Where the last move ended, so that a slow drift adds up. */
  private @Nullable Vector anchor;

  private Moves moves = new Moves(0, 0);
  private long movedAt = InspectionTime.NEVER;

  StationChecks(
      int id, InspectionTime time, EpochChecks epochs, SkyChecks sky, PositionCheck positionCheck) {
    this.id = id;
    this.time = time;
    this.epochs = epochs;
    this.sky = sky;
    this.positionCheck = positionCheck;
    firstAt = time.now();
  }

  void note(RtcmMessage message) {
    types.add(message.type());
    lastAt = time.now();
    if (message instanceof StationPosition next) {
      move(next);
    } else if (message instanceof StationEquipment equipment) {
      antenna = name(equipment.antenna()).or(() -> antenna);
      receiver =
          equipment
              .receiver()
              .flatMap(StationChecks::name)
              .flatMap(model -> name(model + " " + equipment.firmware().orElse("").strip()))
              .or(() -> receiver);
    }
  }

  /** Takes each header, and tells whether its message is to be read. */
  boolean note(ObservationHeader header) {
    types.add(header.type());
    if (observations++ == 0) {
      observedFrom = time.observed();
    } else {
      mostPositionsInAGap = Math.max(mostPositionsInAGap, positionsSinceObservation);
    }
    positionsSinceObservation = 0;
    observedUntil = time.observed();
    observedAt = lastAt = time.now();
    long before = sky.now();
    boolean isSampled = sky.note(header);
    epochs.note(header, sky.weight());
    if (sky.now() != before) {
      testPosition(false);
    }
    return isSampled;
  }

  void finish() {
    if (epochs.isBetweenEpochs()) {
      sky.close();
    }
    testPosition(true);
  }

  private void testPosition(boolean isLast) {
    if (position != null && isOnEarth) {
      positionCheck.update(Vector.of(position), sky, isLast);
    }
  }

  /** Only the padding goes: an IGS name has its radome at a fixed column. */
  private static Optional<String> name(String padded) {
    return Optional.of(padded.strip()).filter(text -> !text.isEmpty());
  }

  private void move(StationPosition next) {
    positionPeriod = positions == 0 ? 0 : Math.max(positionPeriod, sincePosition());
    positionObservedAt = observedUntil;
    positions++;
    positionsSinceObservation++;
    position = next;
    Vector place = Vector.of(next);
    double metres = anchor == null ? 0 : anchor.distanceTo(place);
    if (metres > STILL_METRES) {
      moves = new Moves(moves().count + 1, Math.max(moves().longest, metres));
      movedAt = time.now();
    }
    if (anchor == null || metres > STILL_METRES) {
      anchor = place;
      double height = place.toGeodetic().height();
      isOnEarth = !isAtZero() && height > LOWEST_HEIGHT && height < HIGHEST_HEIGHT;
    }
  }

  public Optional<StationPosition> position() {
    return Optional.ofNullable(position);
  }

  public long positions() {
    return positions;
  }

  public long observations() {
    return observations;
  }

  public Optional<String> antenna() {
    return antenna;
  }

  public Optional<String> receiver() {
    return receiver;
  }

  /** Returns the moves of a recording, or those of a live stream that is still unsettled. */
  public Moves moves() {
    return time.isRecent(movedAt) ? moves : new Moves(0, 0);
  }

  /** Returns whether the position is the Earth's centre, or latitude and longitude 0. */
  public boolean isAtZero() {
    return position != null
        && position.ecefX() > -NEAR_ZERO_METRES
        && Math.hypot(position.ecefY(), position.ecefZ()) < NEAR_ZERO_METRES;
  }

  public boolean isOnEarth() {
    return isOnEarth;
  }

  public OptionalDouble distanceTo(@Nullable GeodeticPosition rover) {
    return rover == null || position == null || !isOnEarth
        ? OptionalDouble.empty()
        : OptionalDouble.of(GeodeticPosition.of(position).distanceTo(rover));
  }

  /** Returns the milliseconds that the station's epochs have covered. */
  public long observed() {
    return observedUntil - observedFrom;
  }

  /** Returns the milliseconds of observations since the last position. */
  public long sincePosition() {
    return observedUntil - Math.max(observedFrom, positionObservedAt);
  }

  /** Returns whether epochs have followed each other, as they do not in a set of samples. */
  public boolean isStreaming() {
    return observed() > 0;
  }

  /** Returns whether the position and the biases should have come by now. */
  public boolean isOverdue() {
    return observed() > USUAL_PERIOD;
  }

  public boolean hasStoppedItsPosition() {
    return positionPeriod > 0 && sincePosition() > Math.max(2 * USUAL_PERIOD, 3 * positionPeriod);
  }

  /** Returns how many positions have come after the observations ended, or 0 if they go on. */
  public long positionsAfterObservations() {
    boolean haveEnded = isStreaming() && positionsSinceObservation >= 3 * mostPositionsInAGap;
    return haveEnded ? positionsSinceObservation : 0;
  }

  public boolean lacksBiases() {
    return epochs.hasGlonass() && !types.contains(1230) && receiver.isEmpty();
  }

  public boolean isConclusive() {
    boolean knowsRate = !time.isLive() || sky.rate.usual() > 0;
    return observations == 0 || isOverdue() || (position != null && !lacksBiases() && knowsRate);
  }

  /** Returns whether two stations were heard at the same time, and not one after the other. */
  public boolean overlaps(StationChecks other) {
    return lastAt > other.firstAt && other.lastAt > firstAt;
  }
}
