package dev.bitcast.api;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** Declarations as short lines, which every JDK writes alike. Packages are left out. */
final class Signatures {
  private static final Set<String> IMPLIED_SUPERTYPES = Set.of("Object", "Record");
  private static final Set<String> SHOWN_MODIFIERS =
      Set.of("protected", "static", "abstract", "default", "sealed", "non-sealed", "final");

  private Signatures() {}

  static String ofType(TypeElement type, List<TypeMirror> supertypes) {
    Stream<String> parents =
        supertypes.stream()
            .map(Signatures::name)
            .filter(parent -> !IMPLIED_SUPERTYPES.contains(parent) && !parent.startsWith("Enum<"))
            .distinct();
    return modifiers(type)
        + type.getKind().name().toLowerCase(Locale.ROOT)
        + " "
        + name(type)
        + typeParameters(type, "")
        + list("(", type.getRecordComponents().stream().map(Signatures::name), ")")
        + list(" : ", parents, "");
  }

  static String ofMember(Element member) {
    if (member instanceof VariableElement field) {
      return field.getKind() == ElementKind.ENUM_CONSTANT ? name(field) : ofField(field);
    }
    ExecutableElement method = (ExecutableElement) member;
    String parameters =
        method.getParameters().stream().map(each -> name(each.asType())).collect(joining(", "));
    return modifiers(method)
        + typeParameters(method, " ")
        + (method.getKind() == ElementKind.CONSTRUCTOR
            ? "new"
            : name(method.getReturnType()) + " " + method.getSimpleName())
        + "("
        + (method.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + list(" throws ", method.getThrownTypes().stream().map(Signatures::name), "");
  }

  /** A constant's value is compiled into its users, so it is part of the API. */
  private static String ofField(VariableElement field) {
    Object value = field.getConstantValue();
    return modifiers(field)
        + name(field.asType())
        + " "
        + field.getSimpleName()
        + (value == null ? "" : " = " + value);
  }

  private static String modifiers(Element element) {
    boolean isPlainType = element instanceof TypeElement && element.getKind() != ElementKind.CLASS;
    boolean inInterface = element.getEnclosingElement().getKind().isInterface();
    return element.getModifiers().stream()
        .sorted()
        .filter(modifier -> SHOWN_MODIFIERS.contains(modifier.toString()))
        .filter(modifier -> element.getKind() != ElementKind.ENUM)
        .filter(modifier -> !isPlainType || modifier == Modifier.SEALED)
        .filter(modifier -> !inInterface || modifier != Modifier.ABSTRACT)
        .map(modifier -> modifier + " ")
        .collect(joining());
  }

  private static String typeParameters(Parameterizable generic, String after) {
    Stream<String> parameters =
        generic.getTypeParameters().stream()
            .map(
                parameter ->
                    parameter
                        + parameter.getBounds().stream()
                            .map(Signatures::name)
                            .collect(joining(" & ", " extends ", ""))
                            .replaceFirst("^ extends Object$", ""));
    return list("<", parameters, ">" + after);
  }

  private static String list(String before, Stream<String> items, String after) {
    String joined = items.collect(joining(", "));
    return joined.isEmpty() ? "" : before + joined + after;
  }

  private static String name(Object typeOrElement) {
    return typeOrElement
        .toString()
        .replaceAll("\\b[a-z][a-z0-9_]*\\.(?!\\.)", "")
        // Releases differ in where they write the annotation of a nested type or an array.
        .replaceAll("((?:\\w+\\.)+)(@\\w+ )", "$2$1")
        .replaceAll(" ?(@\\w+) ?\\[", " $1 [")
        .replace("...", "[]")
        .replaceAll(",(?! )", ", ");
  }
}
