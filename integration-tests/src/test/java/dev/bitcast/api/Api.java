package dev.bitcast.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** What a user can reach in some sources, as the compiler sees it. */
final class Api implements AutoCloseable {
  private final StandardJavaFileManager files;
  private final Elements elements;
  private final Types types;
  private final Trees trees;

  Api(List<Path> sources) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    files = compiler.getStandardFileManager(null, null, UTF_8);
    JavacTask task =
        (JavacTask)
            compiler.getTask(
                null,
                files,
                null,
                List.of("-proc:none"),
                null,
                files.getJavaFileObjectsFromPaths(sources));
    elements = task.getElements();
    types = task.getTypes();
    trees = Trees.instance(task);
  }

  /** Returns a line for each type of a package, and an indented one for each of its members. */
  String listing(String packageName) {
    return typesIn(elements.getPackageElement(packageName))
        .map(type -> Signatures.ofType(type, supertypes(type).toList()) + "\n" + memberLines(type))
        .collect(joining("\n"));
  }

  /** Names the package, types, constructors, methods and fields that have no Javadoc comment. */
  List<String> undocumented(String packageName) {
    PackageElement in = elements.getPackageElement(packageName);
    Stream<Element> declared =
        typesIn(in).flatMap(type -> Stream.concat(Stream.of(type), members(type)));
    return Stream.concat(Stream.of(in), declared)
        .filter(element -> element.getKind() != ElementKind.ENUM_CONSTANT)
        .filter(element -> !isExplainedByItsType(element))
        .filter(element -> elements.getDocComment(element) == null)
        .map(
            element ->
                element instanceof TypeElement || element instanceof PackageElement
                    ? element.toString()
                    : element.getEnclosingElement() + ": " + Signatures.ofMember(element))
        .distinct()
        .toList();
  }

  private String memberLines(TypeElement type) {
    // The order of an enum's constants is part of its API.
    Stream<Element> constants = members(type).filter(Api::isEnumConstant);
    Stream<Element> others =
        members(type)
            .filter(member -> !isEnumConstant(member))
            .sorted(
                comparing((Element member) -> member.getKind() != ElementKind.FIELD)
                    .thenComparing(member -> member.getSimpleName().toString())
                    .thenComparing(Signatures::ofMember));
    return Stream.concat(constants, others)
        .map(member -> "  " + Signatures.ofMember(member) + "\n")
        .distinct()
        .collect(joining());
  }

  private static Stream<TypeElement> typesIn(Element parent) {
    return ElementFilter.typesIn(parent.getEnclosedElements()).stream()
        .filter(Api::isVisible)
        .sorted(comparing(type -> type.getSimpleName().toString()))
        .flatMap(type -> Stream.concat(Stream.of(type), typesIn(type)));
  }

  /** Returns a type's own members and those of its hidden supertypes, without plain overrides. */
  private Stream<Element> members(TypeElement type) {
    return elements.getAllMembers(type).stream()
        .map(Element.class::cast)
        .filter(member -> member instanceof ExecutableElement || member.getKind().isField())
        .filter(Api::isVisible)
        .filter(
            member ->
                member.getEnclosingElement().equals(type)
                    || !isVisible(member.getEnclosingElement()))
        .filter(member -> isPublic(member) || !type.getModifiers().contains(Modifier.FINAL))
        .filter(member -> !isInEveryEnum(member))
        .filter(
            member ->
                !(member instanceof ExecutableElement method)
                    || overridden(method, type).noneMatch(base -> endsAlike(method, base)));
  }

  /** Returns the nearest supertypes that a user can name. */
  private Stream<TypeMirror> supertypes(TypeElement type) {
    return types.directSupertypes(type.asType()).stream()
        .flatMap(
            parent -> {
              TypeElement declared = (TypeElement) types.asElement(parent);
              return isVisible(declared) ? Stream.of(parent) : supertypes(declared);
            });
  }

  private Stream<TypeElement> ancestors(TypeElement type) {
    return supertypes(type)
        .map(parent -> (TypeElement) types.asElement(parent))
        .flatMap(parent -> Stream.concat(Stream.of(parent), ancestors(parent)));
  }

  private Stream<ExecutableElement> overridden(ExecutableElement method, TypeElement in) {
    return ancestors(in)
        .flatMap(parent -> ElementFilter.methodsIn(parent.getEnclosedElements()).stream())
        .filter(base -> elements.overrides(method, base, in))
        .filter(base -> isPublic(base) == isPublic(method));
  }

  private boolean endsAlike(ExecutableElement method, ExecutableElement base) {
    return method.getThrownTypes().size() == base.getThrownTypes().size()
        && types.isSameType(
            types.erasure(method.getReturnType()), types.erasure(base.getReturnType()));
  }

  /** An override inherits its comment, and a record's comment covers its components. */
  private boolean isExplainedByItsType(Element element) {
    if (!(element instanceof ExecutableElement method)) {
      return false;
    }
    TypeElement type = (TypeElement) method.getEnclosingElement();
    boolean isUnwritten =
        trees.getTree(method) == null || elements.getOrigin(method) != Elements.Origin.EXPLICIT;
    return (isUnwritten && type.getKind() == ElementKind.RECORD)
        || overridden(method, type).findAny().isPresent();
  }

  private static boolean isInEveryEnum(Element member) {
    return member.getEnclosingElement().getKind() == ElementKind.ENUM
        && List.of("values()", "valueOf(java.lang.String)").contains(member.toString());
  }

  private static boolean isEnumConstant(Element member) {
    return member.getKind() == ElementKind.ENUM_CONSTANT;
  }

  private static boolean isPublic(Element element) {
    return element.getModifiers().contains(Modifier.PUBLIC);
  }

  private static boolean isVisible(Element element) {
    return isPublic(element) || element.getModifiers().contains(Modifier.PROTECTED);
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
