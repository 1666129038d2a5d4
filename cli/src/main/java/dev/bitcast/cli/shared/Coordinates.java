package dev.bitcast.cli.shared;

import dev.bitcast.gnss.GeodeticPosition;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code LAT,LON} or {@code LAT,LON,HEIGHT}. */
public final class Coordinates implements ITypeConverter<GeodeticPosition> {
  /** Where a simulated base stands unless it is told otherwise. */
  public static final GeodeticPosition EXAMPLE_SITE = new GeodeticPosition(48.1374, 11.5755, 560);

  private static final double MAX_HEIGHT = 100_000;

  @Override
  public GeodeticPosition convert(String text) {
    try {
      GeodeticPosition position =
          GeodeticPosition.parse(text, warning -> System.err.println("bitcast: " + warning));
      if (Math.abs(position.height()) > MAX_HEIGHT) {
        throw new TypeConversionException("the height must be within 100 km of the ellipsoid");
      }
      return position;
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
