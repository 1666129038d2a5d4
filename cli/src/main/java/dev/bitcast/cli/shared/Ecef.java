package dev.bitcast.cli.shared;

import dev.bitcast.gnss.GeodeticPosition;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code X,Y,Z} in metres. */
public final class Ecef implements ITypeConverter<GeodeticPosition> {
  private static final String NUMBER = "\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)\\s*";

  @Override
  public GeodeticPosition convert(String text) {
    if (!text.matches(NUMBER + "(," + NUMBER + "){2}")) {
      throw new TypeConversionException("write metres like 4177500.1,855600.2,4727500.3");
    }
    double[] xyz = Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    try {
      return GeodeticPosition.fromEcef(xyz[0], xyz[1], xyz[2]);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
