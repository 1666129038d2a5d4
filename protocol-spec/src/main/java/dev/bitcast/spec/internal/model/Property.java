package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.List;
import java.util.Optional;

/**
 * Something that each variant of a message fixes.
 *
 * @param type as in {@link Expression#type}
 * @param isKey whether it is also a field, by which a decoder finds the variant
 */
public record Property(
    String name, String doc, String type, Optional<String> enumClass, boolean isKey) {
  /** The key by which a decoder first tells messages apart. */
  public static final String TYPE = "type";

  public static Property key(String name) {
    return new Property(name, "", Expression.INTEGER, Optional.empty(), true);
  }

  public static Property parse(Yaml.Entry entry) {
    String name = Identifiers.member(entry.key());
    Yaml.Keys keys = entry.value().keys(List.of("type", "doc"));
    Yaml type = keys.get("type", "int");
    if (type.text().contains(".")) {
      return new Property(
          name,
          keys.text("doc"),
          "value of " + name,
          Optional.of(Identifiers.javaClass(type)),
          false);
    }
    boolean isFlag =
        type.matching("int|bool", "int, bool or the full name of an enum").equals("bool");
    return new Property(
        name,
        keys.text("doc"),
        isFlag ? Expression.BOOLEAN : Expression.INTEGER,
        Optional.empty(),
        false);
  }

  public boolean isFlag() {
    return type.equals(Expression.BOOLEAN);
  }
}
