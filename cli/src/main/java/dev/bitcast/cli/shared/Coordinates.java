package dev.bitcast.cli.shared;

import dev.bitcast.gnss.GeodeticPosition;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code LAT,LON} or {@code LAT,LON,HEIGHT}. */
public final class Coordinates implements ITypeConverter<GeodeticPosition> {
  /** Where a simulated base stands unless it is told otherwise. */
  public static final GeodeticPosition EXAMPLE_SITE = new GeodeticPosition(48.1374, 11.5755, 560);

  public static final String NUMBER = "\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)\\s*";
  private static final double MAX_HEIGHT = 100_000;

  @Override
  public GeodeticPosition convert(String text) {
    if (!text.matches(NUMBER + "(," + NUMBER + "){1,2}")) {
      throw new TypeConversionException(
          "write decimal degrees and metres like 48.137,-11.575 or 48.137,-11.575,520");
    }
    String[] parts = text.split(",", -1);
    double height = parts.length > 2 ? Double.parseDouble(parts[2]) : 0;
    if (Math.abs(height) > MAX_HEIGHT) {
      throw new TypeConversionException("the height must be within 100 km of the ellipsoid");
    }
    try {
      return new GeodeticPosition(
          Double.parseDouble(parts[0]), Double.parseDouble(parts[1]), height);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
