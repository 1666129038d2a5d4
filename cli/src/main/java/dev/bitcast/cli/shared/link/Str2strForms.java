package dev.bitcast.cli.shared.link;

import static java.util.Objects.requireNonNullElse;

import dev.bitcast.client.FilePattern;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows how RTKLIB's {@code str2str} writes its streams, and names the form that works here. */
final class Str2strForms {
  private static final Pattern FORMAT =
      Pattern.compile(
          "(?i)#(rtcm[\\d.]*|nov|oem[34]|ubx|ss2|swiftnav|sbp|hemis|stq|gw10|javad|nvs|binex|rt17|sbf"
              + "|cmr|tersus|unicore)\\s*$");

  private static final Pattern SERIAL =
      Pattern.compile(
          "(?i)(?<path>.+?):(?:(?<baud>\\d{3,8})|(?=:))(:(?<bits>[5-8])?(:(?<parity>[neo])?"
              + "(:(?<stops>[12])?(:(?<flow>[a-z]*))?)?)?)?");

  private static final Pattern FILE_OPTIONS =
      Pattern.compile("(?i)::(T|x[\\d.]+|\\+[\\d.]+|[SP]=)");
  private static final Pattern SPEED = Pattern.compile("::x([\\d.]+)");

  private Str2strForms() {}

  /** Throws {@link IllegalArgumentException} with the right form if this is one of its links. */
  static void refuseLink(String pasted, boolean isOutput) {
    String link = pasted.strip();
    String scheme = link.replaceFirst("(?s):.*", "").toLowerCase(Locale.ROOT);
    Matcher format = FORMAT.matcher(link);
    String suffix = format.find() ? format.group(1) : null;
    String rest = format.replaceFirst("").replaceFirst("^[^:]*:(//)?", "");
    // Whatever is quoted starts behind the account.
    String place = rest.substring(rest.lastIndexOf('@') + 1);
    List<String> advice = new ArrayList<>();
    switch (scheme) {
      case "tcpcli" -> advice.add("write tcp://" + place);
      case "udpcli" -> advice.add("write udp://" + place);
      case "tcpsvr" -> advice.add("write tcp-listen://" + onEveryAddress(place));
      case "udpsvr" -> advice.add("write udp-listen://" + onEveryAddress(place));
      case "ntripc", "ntripcas" ->
          advice.add("the caster is 'bitcast serve'; upload to it with ntrip://");
      case "ntripsvr", "ntripcli", "http" -> advice.add("write ntrip://");
      case "https" -> advice.add("write ntrips://");
      case "file" -> advice.add("write the path alone" + (isOutput ? "" : replayAdvice(rest)));
      case "serial" -> serial(rest).ifPresent(advice::add);
      case "ntrip", "ntrips" -> {
        if (place.matches(isOutput ? "(?s)[^/]*/[^?]*:.*" : "(?s)[^/]*/[^?]*:(|.*[;:].*)")) {
          advice.add(
              "the mountpoint's name ends before the colon"
                  + (isOutput
                      ? "; give what follows as --sourcetable-record, and upload with ntrip://"
                      : "")
                  + " (a colon in a name is %3A)");
        }
      }
      default -> {}
    }
    if (suffix != null) {
      advice.add(formatAdvice(suffix, isOutput));
    }
    if (!advice.isEmpty()) {
      throw new IllegalArgumentException(String.join("; ", advice));
    }
  }

  /** Returns the right form for a path that does not exist, if it looks like one of its streams. */
  static Optional<String> adviceOnPath(String path, boolean isOutput) {
    Matcher format = FORMAT.matcher(path);
    String suffix = format.find() ? format.group(1) : null;
    String rest = format.replaceFirst("");
    if (Terminals.isNamedLikeOne(rest)) {
      return serial(rest).or(() -> Optional.of("no such port; serial://" + rest + " waits for it"));
    }
    if (FILE_OPTIONS.matcher(rest).find() && !(isOutput && FilePattern.isPattern(rest))) {
      return Optional.of(
          "write the path alone" + (isOutput ? "; no tag file is needed" : replayAdvice(rest)));
    }
    return Optional.ofNullable(suffix).map(name -> formatAdvice(name, isOutput));
  }

  private static String onEveryAddress(String place) {
    return place.startsWith(":") ? "0.0.0.0" + place : place;
  }

  private static String replayAdvice(String path) {
    Matcher speed = SPEED.matcher(path);
    return path.contains("::")
        ? ", and --speed " + (speed.find() ? speed.group(1) : "1") + " to pace it"
        : "";
  }

  private static String formatAdvice(String format, boolean isOutput) {
    String advice = "leave out #" + format;
    if (isOutput || format.toLowerCase(Locale.ROOT).matches("rtcm3?")) {
      return advice;
    }
    return advice
        + (format.equalsIgnoreCase("ubx")
            ? ", and give --from ubx to make RTCM 3 of it"
            : "; that format can be copied, but not converted");
  }

  private static Optional<String> serial(String port) {
    if (port.matches("(?s).*#\\d+")) {
      return Optional.of("leave out #PORT, and add tcp-listen://0.0.0.0:PORT as an OUT");
    }
    Matcher parts = SERIAL.matcher(port);
    if (!parts.matches() || new File(port).exists()) {
      return Optional.empty();
    }
    String path = parts.group("path");
    String format =
        (requireNonNullElse(parts.group("bits"), "8")
                + requireNonNullElse(parts.group("parity"), "N")
                + requireNonNullElse(parts.group("stops"), "1"))
            .toUpperCase(Locale.ROOT);
    return Optional.of(
        "write 'serial://"
            + (path.matches("(?is)/.*|COM\\d+") ? path : "/dev/" + path)
            + "?baud="
            + requireNonNullElse(parts.group("baud"), "9600")
            + (format.equals("8N1") ? "" : "&format=" + format)
            + (requireNonNullElse(parts.group("flow"), "").matches("(?i)rts.*")
                ? "&flow=rtscts"
                : "")
            + "'");
  }
}
