package dev.bitcast.server.config;

import dev.bitcast.server.yaml.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the mountpoints, each after the one it is derived from, wherever that is in the file. */
final class MountpointsReader {
  private final Section section;
  private final Map<String, Mountpoint> done = new HashMap<>();
  private final List<String> underWay = new ArrayList<>();

  private MountpointsReader(Section section) {
    this.section = section;
  }

  /** Returns the names and patterns in the file's order. */
  static Map<String, Mountpoint> read(Section section) {
    MountpointsReader reader = new MountpointsReader(section);
    Map<String, Mountpoint> mountpoints = new LinkedHashMap<>();
    section.keys().forEach(key -> mountpoints.put(key, reader.entry(key)));
    return mountpoints;
  }

  private Mountpoint entry(String key) {
    Mountpoint mountpoint = done.get(key);
    if (mountpoint != null) {
      return mountpoint;
    }
    section.checked(key, MountpointNames::pattern);
    underWay.add(key);
    mountpoint = section.sectionOrEmpty(key, own -> Mountpoint.read(own, this::source));
    underWay.remove(key);
    if (key.contains("*") && !mountpoint.takesUploads()) {
      throw needsAName(key);
    }
    done.put(key, mountpoint);
    return mountpoint;
  }

  /** Returns the settings of a mountpoint that the entry under way is derived from. */
  private Mountpoint source(String name) {
    String asking = underWay.get(underWay.size() - 1);
    if (asking.contains("*")) {
      throw needsAName(asking);
    }
    if (underWay.contains(name)) {
      List<String> circle = underWay.subList(underWay.indexOf(name), underWay.size());
      throw new IllegalArgumentException(
          "goes in a circle: " + String.join(" from ", circle) + " from " + name);
    }
    if (underWay.size() > Derivation.MAX_STEPS) {
      throw new IllegalArgumentException(Derivation.tooLong());
    }
    if (section.keys().contains(name)) {
      return entry(name);
    }
    // A source needs no entry, so a slip would otherwise only show as a stream that never comes.
    for (String key : section.keys()) {
      if (key.equalsIgnoreCase(name) || (key + ".").equalsIgnoreCase(name)) {
        throw new IllegalArgumentException(
            "did you mean '" + key + "'? If not, give '" + name + "' an entry too");
      }
    }
    return section.keys().stream()
        .filter(pattern -> Glob.matches(pattern, name))
        .findFirst()
        .map(this::entry)
        .orElse(Mountpoint.PRIVATE);
  }

  private Section.Mistake needsAName(String pattern) {
    return section.mistake(pattern, "'nearest', 'relay' and 'derive' need a name without *");
  }
}
