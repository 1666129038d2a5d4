package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Names for the raw values of a field. */
public record EnumType(String name, Map<String, Long> constants) {
  /** The constant for every value that has no name. */
  public static final String UNRECOGNIZED = "UNRECOGNIZED";

  private static final int MAX_CONSTANTS = 1000;

  public static EnumType parse(Yaml.Entry entry) {
    Map<String, Long> constants = new LinkedHashMap<>();
    Map<Long, String> names = new HashMap<>();
    for (Yaml.Entry constant : entry.value().entries()) {
      constant.key().matching("-?\\d.*", "the number first, as in {0: OFF, 1: ON}");
      long value = constant.key().integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
      String name = constant.value().matching("[A-Z][A-Z0-9_]{0,63}", "a constant like NO_FIX");
      if (name.equals(UNRECOGNIZED)) {
        throw constant
            .value()
            .mistake(name + " stands for the values that are not listed; choose another name");
      }
      if (constants.put(name, value) != null) {
        throw constant.value().mistake(name + " is given twice; rename one");
      }
      String earlier = names.put(value, name);
      if (earlier != null) {
        throw constant.key().mistake(value + " is already named " + earlier + "; remove one");
      }
    }
    if (constants.isEmpty() || constants.size() > MAX_CONSTANTS) {
      throw entry
          .key()
          .mistake("an enum has 1 to " + MAX_CONSTANTS + " values, as in {0: OFF, 1: ON}");
    }
    return new EnumType(Identifiers.type(entry.key()), constants);
  }
}
