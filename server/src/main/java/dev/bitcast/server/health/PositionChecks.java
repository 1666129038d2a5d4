package dev.bitcast.server.health;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.server.config.BaseSettings;
import dev.bitcast.server.config.BaseSettings.Pin;
import dev.bitcast.server.stream.CasterFinding;
import dev.bitcast.server.stream.Site;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Compares one base's position with its earlier ones, of any connection, and with its settings. */
final class PositionChecks {
  static final String OFF_PIN = "off-pin";
  static final String MOVED = "moved";

  private static final double STILL_METRES = 0.01;

  private static final long NOTICE_MILLIS = 3_600_000;

  /** After so many moves without a rest, a wandering base has its moves summed up. */
  private static final int PROMPT_MOVES = 5;

  private static final long SUM_MILLIS = 60_000;

  /** Where the last move ended, so that a slow drift adds up. */
  private @Nullable Site anchor;

  private @Nullable Move lastMove;
  private long movedAt;
  private int movesWithoutRest;

  /** Returns the move that this position makes, if it is time to tell of one. */
  @Nullable Move note(Site site, long now, Instant date) {
    if (anchor == null) {
      anchor = site;
    }
    if (now - movedAt >= 2 * SUM_MILLIS) {
      movesWithoutRest = 0;
    }
    if (site.equals(anchor) || (movesWithoutRest >= PROMPT_MOVES && now - movedAt < SUM_MILLIS)) {
      return null;
    }
    double metres = site.distanceInSpaceTo(anchor);
    if (metres <= STILL_METRES) {
      return null;
    }
    long count = lastMove == null ? 1 : lastMove.count() + 1;
    lastMove = new Move(date, metres, anchor.position(), site.position(), count);
    anchor = site;
    movedAt = now;
    movesWithoutRest++;
    return lastMove;
  }

  @Nullable GeodeticPosition lastSeenAt() {
    return anchor == null ? null : anchor.position();
  }

  @Nullable Move lastMove() {
    return lastMove;
  }

  void diagnose(List<CasterFinding> findings, Site site, BaseSettings settings, long now) {
    Pin pin = settings.pin();
    if (pin != null) {
      diagnose(findings, site, pin);
    } else if (lastMove != null && now - movedAt < NOTICE_MILLIS) {
      findings.add(
          new CasterFinding(
              MOVED,
              false,
              "The base has moved",
              "Its position changed by %s, and every rover's with it."
                  .formatted(length(lastMove.metres())),
              "If it surveyed itself in again, give it fixed coordinates. Pin the right position in the caster."));
    }
    GeodeticPosition listed = settings.tablePosition();
    double metres = listed == null ? 0 : listed.distanceTo(site.position());
    if (metres > BaseSettings.TABLE_METRES) {
      findings.add(
          new CasterFinding(
              "far-from-table",
              false,
              "The base is far from its place in the sourcetable",
              "Its stream puts it %s from table.position.".formatted(length(metres)),
              "Check that the right base uploads here, and correct its coordinates or table.position."));
    }
  }

  private static void diagnose(List<CasterFinding> findings, Site site, Pin pin) {
    Site surveyed = Site.of(pin.position());
    double metres = pin.hasHeight() ? site.distanceInSpaceTo(surveyed) : site.distanceTo(surveyed);
    if (metres > pin.tolerance()) {
      findings.add(
          new CasterFinding(
              OFF_PIN,
              true,
              "The base is not at its pinned position",
              "Its stream says %s, which is %s off; the tolerance is %s."
                  .formatted(text(site.position()), length(metres), length(pin.tolerance())),
              "Give the base its surveyed coordinates, or correct the pin. Its height is above the ellipsoid."));
    }
  }

  /** In the form that a pin takes, to a tenth of a millimetre. */
  static String text(GeodeticPosition at) {
    return String.format(
        Locale.ROOT, "%.9f, %.9f, %.4f", at.latitude(), at.longitude(), at.height());
  }

  static String length(double metres) {
    return metres < 1000
        ? String.format(Locale.ROOT, "%.3f m", metres)
        : String.format(Locale.ROOT, "%.1f km", metres / 1000);
  }
}
