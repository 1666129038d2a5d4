package dev.bitcast.cli.shared;

import dev.bitcast.gnss.GeodeticPosition;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code X,Y,Z} in metres. */
public final class Ecef implements ITypeConverter<GeodeticPosition> {
  @Override
  public GeodeticPosition convert(String text) {
    try {
      return GeodeticPosition.parseEcef(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
