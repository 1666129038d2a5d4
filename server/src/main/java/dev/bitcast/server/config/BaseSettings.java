package dev.bitcast.server.config;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.internal.orbit.Surface;
import dev.bitcast.server.yaml.Section;
import org.jspecify.annotations.Nullable;

/**
 * What an operator says of a base, by which it is judged and routed.
 *
 * @param routable whether nearest-base mountpoints may choose it
 * @param tablePosition what the operator wrote for the sourcetable
 * @param tableFormat likewise
 */
public record BaseSettings(
    boolean maintenance,
    boolean routable,
    @Nullable Pin pin,
    @Nullable GeodeticPosition tablePosition,
    @Nullable String tableFormat) {

  /** A sourcetable's two decimals can be 800 m off. */
  public static final double TABLE_METRES = 2000;

  static final BaseSettings DEFAULTS = new BaseSettings(false, true, null, null, null);

  /** The surveyed position, and the metres by which the stream's may differ from it. */
  public record Pin(GeodeticPosition position, boolean hasHeight, double tolerance) {}

  /** Returns what a derived mountpoint takes over. */
  BaseSettings inherited(boolean replacesPosition) {
    return new BaseSettings(
        maintenance, routable, replacesPosition ? null : pin, tablePosition, tableFormat);
  }

  static BaseSettings read(
      Section section,
      BaseSettings defaults,
      @Nullable GeodeticPosition tablePosition,
      @Nullable String tableFormat) {
    Pin pin = section.section("pin", BaseSettings::readPin);
    return new BaseSettings(
        section.flag("maintenance", defaults.maintenance),
        section.flag("routable", defaults.routable),
        pin == null ? defaults.pin : pin,
        tablePosition == null ? defaults.tablePosition : tablePosition,
        tableFormat == null ? defaults.tableFormat : tableFormat);
  }

  private static Pin readPin(Section section) {
    Double given = section.value("tolerance-metres", BaseSettings::metres);
    double tolerance = given == null ? 0.1 : given;
    GeodeticPosition ecef = section.value("ecef", BaseSettings::ecef);
    if (ecef == null) {
      return section.required(
          "position",
          text -> new Pin(GeodeticPosition.parse(text), text.split(",", -1).length > 2, tolerance));
    }
    if (section.text("position") != null) {
      throw section.mistake("position", "cannot be combined with 'ecef'");
    }
    return new Pin(ecef, true, tolerance);
  }

  private static double metres(String text) {
    if (!text.matches("\\d{1,7}(\\.\\d{1,9})?") || Double.parseDouble(text) < 0.001) {
      throw new IllegalArgumentException("must be 0.001 or more, like 0.05, not '" + text + "'");
    }
    return Double.parseDouble(text);
  }

  private static GeodeticPosition ecef(String text) {
    GeodeticPosition position = GeodeticPosition.parseEcef(text);
    if (!Surface.isNear(position)) {
      throw new IllegalArgumentException("must be a place on Earth in metres, " + Surface.NEAR);
    }
    return position;
  }
}
