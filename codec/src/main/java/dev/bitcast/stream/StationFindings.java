package dev.bitcast.stream;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.rtcm.internal.MessageKind;
import dev.bitcast.stream.internal.inspect.PositionCheck;
import dev.bitcast.stream.internal.inspect.StationChecks;
import dev.bitcast.stream.internal.inspect.StreamChecks;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words what is wrong with what a station says of itself: its id, position and equipment. */
record StationFindings(StreamChecks checks, StationChecks station, Findings findings) {
  private static final double FAR_METRES = 30_000;
  private static final double TOO_FAR_METRES = 50_000;
  private static final int MANY_MOVES = 3;
  private static final int MAX_NAMED = 4;
  private static final long IDLE_MILLIS = 8000;
  private static final int MIN_IDLE_POSITIONS = 5;

  private static final String GIVE_POSITION = "relay --station-position LAT,LON,HEIGHT.";

  void addAll(@Nullable GeodeticPosition rover) {
    List<StationChecks> others = checks.stations.beside(station);
    List<StationChecks> placed = others.stream().filter(each -> each.positions() > 0).toList();
    station.position().ifPresent(position -> position(position, rover));
    if (station.positions() == 0 && station.isOverdue() && placed.isEmpty()) {
      noPosition();
    }
    if (!others.isEmpty() && station.isStreaming()) {
      mixedIds(others, placed);
    }
    if (station.isOverdue()
        && station.lacksBiases()
        && others.stream().noneMatch(each -> each.types.contains(1230))) {
      noBiases();
    }
    if (others.stream().noneMatch(each -> each.observations() > 0)) {
      noObservations();
    }
  }

  private String watched() {
    return Findings.time(station.observed()) + " of observations";
  }

  private void noPosition() {
    boolean areListed =
        !checks.counts.types(row -> row.info().kind() == MessageKind.STATION_POSITION).isEmpty();
    findings.add(
        Finding.Kind.NO_POSITION,
        true,
        "The base does not send its position",
        areListed
            ? "No readable 1005 or 1006 has the id %s of its %s.".formatted(station.id, watched())
            : "There is no 1005 or 1006 in " + watched() + ".",
        "Turn on 1005 in the base, and let its survey-in finish. Or add its surveyed place with "
            + GIVE_POSITION);
  }

  private void noBiases() {
    boolean areListed = !checks.counts.types(row -> row.type == 1230).isEmpty();
    findings.add(
        Finding.Kind.NO_GLONASS_BIASES,
        false,
        "GLONASS comes without biases or a receiver name",
        "%s, and no 1033 that names the receiver, in %s."
            .formatted(
                areListed ? "Id " + station.id + " has no readable 1230" : "There is no 1230",
                watched()),
        "Rovers of another make cannot fix GLONASS. Turn on 1230 in the base, or name its receiver"
            + " with relay --receiver NAME.");
  }

  private void position(StationPosition at, @Nullable GeodeticPosition rover) {
    if (!station.isOnEarth()) {
      invalid(at);
    }
    station.positionCheck.wrong().ifPresent(this::wrong);
    moving(at);
    if (station.hasStoppedItsPosition()) {
      findings.add(
          Finding.Kind.NO_POSITION,
          !checks.time.isLive(),
          "The base has stopped sending its position",
          "The last 1005 or 1006 was followed by %s of observations."
              .formatted(Findings.time(station.sincePosition())),
          "A rover that starts now gets no fix, unless a caster repeats the last position. Check"
              + " that the base has not begun a new survey-in.");
    }
    double metres = station.distanceTo(rover).orElse(0);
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

  private void invalid(StationPosition at) {
    boolean isZero = station.isAtZero();
    findings.add(
        Finding.Kind.INVALID_POSITION,
        true,
        isZero ? "The base's position is at zero" : "The base's position is off the ground",
        String.format(
            Locale.ROOT,
            "Message %d gives X, Y and Z as %.3f, %.3f and %.3f m%s.",
            at.type(),
            at.ecefX(),
            at.ecefY(),
            at.ecefZ(),
            isZero ? "" : ", a height of " + Findings.length(GeodeticPosition.of(at).height())),
        "Enter the base's coordinates or let its survey-in finish. Or replace them with "
            + GIVE_POSITION);
  }

  private void wrong(PositionCheck.Result test) {
    GeodeticPosition measured = test.measured().place().toGeodetic();
    boolean wasMended = station.positionCheck.wasMended();
    findings.add(
        Finding.Kind.WRONG_POSITION,
        true,
        wasMended ? "The base's position was wrong for a time" : "The base's position is wrong",
        String.format(
            Locale.ROOT,
            "The pseudoranges of %d satellites put its antenna about %s from where it said, near"
                + " %.4f, %.4f.",
            test.measured().satellites(),
            Findings.length(
                BigDecimal.valueOf(test.metres()).round(new MathContext(2)).doubleValue()),
            measured.latitude(),
            measured.longitude()),
        "Rovers are off by as much, or get no fix. Survey the base where it stands now, and enter"
            + " those coordinates"
            + (wasMended ? "." : ", or replace them with " + GIVE_POSITION));
  }

  private void moving(StationPosition at) {
    StationChecks.Moves moves = station.moves();
    // A 1005 and a 1006 alone may be samples, and a network moves its station after the rover.
    boolean areSamples =
        station.positions() == 2 && station.types.contains(1005) && station.types.contains(1006);
    if (moves.count() > 0
        && !areSamples
        && (!at.computed() || 2 * moves.count() > Math.max(station.positions(), MANY_MOVES))) {
      findings.add(
          Finding.Kind.MOVING_POSITION,
          moves.count() >= MANY_MOVES,
          moves.count() == 1 ? "The base's position has jumped" : "The base's position is moving",
          "It changed %s %s, and rovers move with it."
              .formatted(
                  moves.count() == 1 ? "once, by" : moves.count() + " times, by up to",
                  Findings.length(moves.longest())),
          "Unless it is meant to move, give the base fixed coordinates. Check that two bases do not"
              + " share this stream and id.");
    }
  }

  private void mixedIds(List<StationChecks> others, List<StationChecks> placed) {
    boolean lacksPosition = station.positions() == 0 && !placed.isEmpty();
    boolean areTwoBases =
        others.stream().anyMatch(each -> each.isStreaming() && each.overlaps(station));
    List<StationChecks> allPlaced =
        Stream.concat(Stream.of(station).filter(each -> each.positions() > 0), placed.stream())
            .toList();
    String remedy =
        "Rovers ignore messages with another id than the observations'. Make them equal";
    if (others.stream().anyMatch(each -> each.observations() > 0)) {
      remedy = "Send one base on each mountpoint. Rovers start anew at each change of the id.";
    } else if (allPlaced.size() > 1) {
      // With one id, the other position would take the place of the base's own.
      remedy += " in the base, and send only its own position.";
    } else {
      remedy += ", in the base or with relay --station-id " + station.id + ".";
    }
    boolean isTelling = allPlaced.size() == 1 && (lacksPosition || areTwoBases);
    findings.add(
        Finding.Kind.MIXED_STATION_IDS,
        lacksPosition || areTwoBases,
        "The stream has more than one station id",
        Stream.concat(Stream.of(station), others.stream())
                .limit(MAX_NAMED)
                .map(each -> "Id " + each.id + " is in " + Findings.list(each.types) + ".")
                .collect(Collectors.joining(" "))
            + (isTelling ? " Only id " + allPlaced.get(0).id + " has a position." : ""),
        remedy);
  }

  private void noObservations() {
    boolean isLive = checks.time.isLive();
    if (!isLive && station.positionsAfterObservations() > 0) {
      findings.add(
          Finding.Kind.STALLED,
          true,
          "The observations stop",
          "The position came %s more times after the last of them."
              .formatted(station.positionsAfterObservations()),
          "Check the base's antenna and its view of the sky.");
    }
    boolean isIdle =
        isLive ? checks.time.now() > IDLE_MILLIS : station.positions() >= MIN_IDLE_POSITIONS;
    if (station.observations() == 0
        && (isIdle || (!isLive && station.positions() > 1))
        && checks.counts.types(row -> row.info().kind() == MessageKind.SSR).isEmpty()) {
      boolean areListed = !checks.counts.types(row -> row.info().isObservation()).isEmpty();
      findings.add(
          Finding.Kind.NO_OBSERVATIONS,
          isIdle,
          "The base sends no observations",
          "It sends %s, but no %sMSM or legacy message."
              .formatted(Findings.list(station.types), areListed ? "readable " : ""),
          "Turn on 1074, 1084, 1094 and 1124 in the base, and check its antenna.");
    }
  }
}
