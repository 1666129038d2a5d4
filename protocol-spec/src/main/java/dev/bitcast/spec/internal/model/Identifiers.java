package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** The rules for names that become Java identifiers. */
public final class Identifiers {
  private static final Set<String> TAKEN_MEMBERS =
      Set.of(
          ("accept add at build builder clone copyInto encode equals fields fillBits finalize firstAxis getClass given"
                  + " hashCode i in key keys lastAxis notify notifyAll out payload put row rowCount"
                  + " tail toBuilder toString toValues trailingBytes variant visit visitor wait"
                  + " write yield")
              .split(" "));
  private static final Set<String> TAKEN_CLASSES =
      Set.of(
          ("Boolean Builder Columns Double Integer Long MalformedMessage Object Override String"
                  + " UnknownMessage Variant")
              .split(" "));

  private Identifiers() {}

  public static String member(Yaml node) {
    String name = node.matching("[a-z][A-Za-z0-9]{0,63}", "a name like groundSpeed");
    if (SourceVersion.isKeyword(name) || TAKEN_MEMBERS.contains(name)) {
      throw node.mistake(
          "Java or Bitcast uses '" + name + "'; write " + name + "Value or the like");
    }
    if (name.endsWith("Raw") || name.endsWith("Hex")) {
      throw node.mistake("names ending in Raw or Hex hold exact bits; choose another ending");
    }
    return name;
  }

  public static String type(Yaml node) {
    if (node.text().matches("[A-Z]{2}[A-Z0-9]{0,62}")) {
      throw node.mistake(
          "a class name needs a small letter; write "
              + node.text().charAt(0)
              + node.text().substring(1).toLowerCase(Locale.ROOT));
    }
    String name = node.matching("(?=.*[a-z])[A-Z][A-Za-z0-9]{1,63}", "a name like PositionReport");
    if (TAKEN_CLASSES.contains(name)) {
      throw node.mistake("Java or Bitcast uses '" + name + "'; write " + name + "Data or the like");
    }
    return name;
  }

  public static String javaPackage(Yaml node) {
    return qualified(node, "[a-z][a-z0-9_.]*", "com.example.telemetry");
  }

  public static String javaClass(Yaml node) {
    return qualified(node, "[a-z][a-z0-9_.]*\\.[A-Z]\\w*", "com.example.Kind");
  }

  private static String qualified(Yaml node, String pattern, String example) {
    if (!node.text().matches(pattern) || !SourceVersion.isName(node.text())) {
      throw node.mistake(Yaml.quote(node.text()) + " is no Java name; write one like " + example);
    }
    return node.text();
  }

  /** Turns {@code ecefX} into {@code ECEF_X}. No two member names give the same result. */
  public static String constant(String member) {
    return member.replaceAll("([A-Z])", "_$1").toUpperCase(Locale.ROOT);
  }
}
