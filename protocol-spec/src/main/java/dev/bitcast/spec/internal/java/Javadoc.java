package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.CodeBlock;
import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Member;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns text from a layout into Javadoc that cannot be anything but text. */
final class Javadoc {
  private Javadoc() {}

  /** Joins the parts that are not empty as sentences, with room for line breaks between words. */
  static CodeBlock of(String... sentences) {
    String text =
        Stream.of(sentences)
            .filter(sentence -> !sentence.isBlank())
            .map(sentence -> sentence.endsWith(".") ? sentence : sentence + ".")
            .collect(Collectors.joining(" "));
    String wrapped = escape(text).replaceAll("(.{1,88})(?: |$)", "$1\n");
    return CodeBlock.of("$L", wrapped);
  }

  /** A backslash could start a Unicode escape, a star end the comment, and the rest be markup. */
  private static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    text.replaceAll("[\\s\\p{Cc}\\p{Cf}]+", " ")
        .codePoints()
        .forEach(
            c ->
                safe.append(
                    c > '~' || "\\*<>&@{}".indexOf(c) >= 0
                        ? "&#" + c + ";"
                        : Character.toString(c)));
    return safe.toString();
  }

  static CodeBlock of(Member member) {
    String ids =
        member
            .fields()
            .map(DataField::id)
            .filter(id -> !id.equals(member.name()))
            .distinct()
            .collect(Collectors.joining(", "));
    String unit = member.fields().map(DataField::unit).findFirst().orElse("");
    return of(
        member.first().doc().isBlank() ? "The " + member.name() : member.first().doc(),
        unit.isEmpty() ? "" : "Unit: " + unit,
        ids.isEmpty() ? "" : "Field: " + ids);
  }
}
