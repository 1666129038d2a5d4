package dev.bitcast.cli.shared;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code YYYY-MM-DD}. */
public final class Day implements ITypeConverter<LocalDate> {
  @Override
  public LocalDate convert(String text) {
    try {
      LocalDate day = LocalDate.parse(text);
      if (day.getYear() < 1980 || day.getYear() > 9999) {
        throw new TypeConversionException(text + " is not a day from 1980 to 9999");
      }
      return day;
    } catch (DateTimeParseException e) {
      throw new TypeConversionException("'" + text + "' is not a day like 2022-12-13");
    }
  }
}
