package dev.bitcast.spec;

import com.palantir.javapoet.ClassName;
import java.util.List;
import java.util.Optional;

/**
 * Something that each variant of a message fixes.
 *
 * @param type as in {@link Expression#type}
 * @param isKey whether it is also a field, by which a decoder finds the variant
 */
record Property(
    String name, String doc, String type, Optional<ClassName> enumClass, boolean isKey) {
  /** The key by which a decoder first tells messages apart. */
  static final String TYPE = "type";

  static Property key(String name) {
    return new Property(name, "", Expression.INTEGER, Optional.empty(), true);
  }

  static Property parse(Yaml.Entry entry) {
    String name = Names.member(entry.key());
    Yaml.Keys keys = entry.value().keys(List.of("type", "doc"));
    Yaml type = keys.get("type", "int");
    if (type.text().contains(".")) {
      return new Property(
          name, keys.text("doc"), "value of " + name, Optional.of(Names.javaClass(type)), false);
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

  boolean isFlag() {
    return type.equals(Expression.BOOLEAN);
  }
}
