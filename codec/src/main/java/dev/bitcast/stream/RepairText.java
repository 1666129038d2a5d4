package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.rtcm.internal.ConstellationNames;
import dev.bitcast.text.Printable;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads one repair as people write it. The builder checks the values. */
record RepairText(Repairs.Builder builder, String name, String value) {
  static final List<String> NAMES =
      List.of(
          "keep",
          "drop",
          "frames-only",
          "end-epochs",
          "epoch-interval",
          "period",
          "msm4",
          "legacy",
          "station-id",
          "station-position",
          "station-ecef",
          "add",
          "antenna",
          "antenna-height",
          "receiver");

  private static final int MAX_LENGTH = 4096;
  private static final int MAX_QUOTED = 40;
  private static final Pattern RANGE = Pattern.compile("(\\d{1,4})(?: *- *(\\d{1,4}))?");
  private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d{1,12}(\\.\\d*)?|\\.\\d+)");
  private static final Pattern PERIOD = Pattern.compile("([^=(]*)(?:=(.*)|\\((.*)\\))");

  void apply() {
    if (value.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(name + " is longer than " + MAX_LENGTH + " characters");
    }
    switch (name) {
      case "keep" -> parts().forEach(part -> select(part, builder::keepRange, builder::keep));
      case "drop" -> parts().forEach(part -> select(part, this::drop, builder::drop));
      case "frames-only" -> ifTrue(builder::framesOnly);
      case "end-epochs" -> ifTrue(builder::endEpochs);
      case "epoch-interval" -> builder.epochInterval(seconds(value.strip()));
      case "period" -> parts().forEach(this::period);
      case "msm4" -> ifTrue(builder::msm4);
      case "legacy" -> ifTrue(builder::legacy);
      case "station-id" -> builder.stationId(whole(value.strip(), "a number from 0 to 4095"));
      case "station-position" -> position();
      case "station-ecef" -> {
        double[] ecef = three("X,Y,Z in metres");
        builder.stationEcef(ecef[0], ecef[1], ecef[2]);
      }
      case "add" -> parts().forEach(part -> builder.add(whole(part, "1006, 1008, 1013 or 1033")));
      case "antenna" -> builder.antenna(parts().toArray(String[]::new));
      case "antenna-height" ->
          builder.antennaHeight(number(value.strip().replaceFirst(" ?m$", ""), "metres, like 1.5"));
      case "receiver" -> builder.receiver(parts().toArray(String[]::new));
      default ->
          throw new IllegalArgumentException(
              quoted(name) + " is no repair; there are " + String.join(", ", NAMES));
    }
  }

  private List<String> parts() {
    return Arrays.stream(value.split(",", -1)).map(String::strip).toList();
  }

  private void select(
      String part, Consumer<int[]> byTypes, Consumer<Constellation> byConstellation) {
    // RTKLIB writes a message's period behind its number.
    String form =
        part.contains("(")
            ? "numbers alone, with periods given as --period 1005=10 or --epoch-interval 5"
            : "numbers like 1005, ranges like 1071-1077, and gps, glonass, galileo, beidou, qzss, navic or sbas";
    ConstellationNames.parse(part)
        .ifPresentOrElse(byConstellation, () -> byTypes.accept(types(part, form).toArray()));
  }

  private void drop(int[] types) {
    Arrays.stream(types).forEach(builder::drop);
  }

  private void period(String part) {
    String form = "NUMBER=SECONDS, like 1005=10 or 1041-1046=60";
    Matcher period = matched(PERIOD, part, form);
    Duration time = seconds((period.group(2) != null ? period.group(2) : period.group(3)).strip());
    types(period.group(1).strip(), form).forEach(type -> builder.period(type, time));
  }

  private IntStream types(String part, String form) {
    Matcher range = matched(RANGE, part, form);
    int first = Integer.parseInt(range.group(1));
    int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
    if (last < first) {
      throw mistake(form, part);
    }
    return IntStream.rangeClosed(first, last);
  }

  private void position() {
    String form = "LAT,LON,HEIGHT in degrees and metres above the ellipsoid";
    if (parts().size() != 3) {
      throw mistake(form, value);
    }
    GeodeticPosition place;
    try {
      place =
          GeodeticPosition.parse(
              String.join(",", parts()), doubt -> builder.doubt(name + " " + doubt));
    } catch (IllegalArgumentException refused) {
      throw mistake(form, value);
    }
    builder.stationPosition(place);
  }

  private double[] three(String form) {
    if (parts().size() != 3) {
      throw mistake(form, value);
    }
    return parts().stream().mapToDouble(part -> number(part, form)).toArray();
  }

  private Duration seconds(String text) {
    return Duration.ofMillis(Math.round(1000 * number(text.replaceFirst(" ?s$", ""), "seconds")));
  }

  private double number(String text, String form) {
    return Double.parseDouble(matched(NUMBER, text, form).group());
  }

  private int whole(String text, String form) {
    if (!text.matches("\\d{1,9}")) {
      throw mistake(form, text);
    }
    return Integer.parseInt(text);
  }

  private void ifTrue(Runnable turnOn) {
    switch (value.strip().toLowerCase(Locale.ROOT)) {
      case "true" -> turnOn.run();
      case "false" -> {}
      default -> throw mistake("true or false", value);
    }
  }

  private Matcher matched(Pattern pattern, String text, String form) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw mistake(form, text);
    }
    return matcher;
  }

  private IllegalArgumentException mistake(String form, String given) {
    return new IllegalArgumentException(name + " takes " + form + ", not " + quoted(given));
  }

  private static String quoted(String text) {
    String start = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return "'" + Printable.line(start) + "'";
  }
}
