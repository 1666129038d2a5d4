package dev.bitcast.server.config;

import dev.bitcast.server.yaml.Section;
import dev.bitcast.stream.Repairs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes a mountpoint's stream from that of another.
 *
 * @param sources the mountpoint it is made from, then the one that is made from, and so on
 * @param epochMillis the repairs' epoch interval, or 0
 */
public record Derivation(List<String> sources, Repairs repairs, long epochMillis) {
  static final int MAX_STEPS = 8;
  private static final List<String> SWITCHES = List.of("frames-only", "end-epochs", "msm4");

  /** A derivation with what its mountpoint takes from the source by default. */
  record Read(
      Derivation derivation, Mountpoint source, long epochMillis, boolean replacesPosition) {}

  public String from() {
    return sources.get(0);
  }

  /** Returns the mountpoint at which the stream enters the caster. */
  public String origin() {
    return sources.get(sources.size() - 1);
  }

  static Read read(Section section, Function<String, Mountpoint> settingsOf) {
    String from = section.required("from", Derivation::name);
    Mountpoint source = section.checked("from", key -> settingsOf.apply(from));
    if (source.nearest() != null) {
      throw section.mistake(
          "from", from + " has no stream of its own; derive from each of its bases");
    }
    if (!source.hasOwnStream()) {
      throw section.mistake("from", from + " has a stream for each rover, and none to derive from");
    }
    List<String> sources = new ArrayList<>(List.of(from));
    sources.addAll(source.sources());
    if (sources.size() > MAX_STEPS) {
      throw section.mistake("from", tooLong());
    }
    Repairs repairs = readRepairs(section);
    String interval = text(section, "epoch-interval");
    double seconds = interval == null ? 0 : Double.parseDouble(interval.replace("s", ""));
    return new Read(
        new Derivation(List.copyOf(sources), repairs, Math.round(1000 * seconds)),
        source,
        Math.round(1000 * seconds),
        section.keys().contains("station-position") || section.keys().contains("station-ecef"));
  }

  static String tooLong() {
    return "a stream may be derived in " + MAX_STEPS + " steps at most";
  }

  private static String name(String text) {
    if (!MountpointNames.isValid(text)) {
      throw new IllegalArgumentException("must be one mountpoint's name, not '" + text + "'");
    }
    return text;
  }

  private static Repairs readRepairs(Section section) {
    Repairs.Builder repairs = Repairs.builder();
    try {
      for (String name : Repairs.names()) {
        String text = text(section, name);
        if (text != null) {
          repairs.set(name, text);
        }
      }
      return repairs.build();
    } catch (IllegalArgumentException refused) {
      // Its message starts with the name of the repair.
      String problem = String.valueOf(refused.getMessage());
      throw section.mistakeAt(problem.split(" ", 2)[0], problem);
    }
  }

  /** Returns a repair as a command line would have it, though YAML may write it as a list. */
  private static @Nullable String text(Section section, String name) {
    if (SWITCHES.contains(name)) {
      return String.valueOf(section.flag(name, false));
    }
    List<String> parts = section.list(name, part -> part);
    return section.keys().contains(name) ? String.join(",", parts) : null;
  }
}
