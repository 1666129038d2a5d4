package dev.bitcast.docs;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A {@code java} block of a Markdown page. It holds either top-level types, or statements whose
 * free variables a comment above it declares: {@code <!-- given: ByteBuf buffer, int count -->}.
 * Both kinds may start with imports, and may use the types that the page's other blocks declare.
 */
record Snippet(int line, String given, String code) {
  private static final Pattern BLOCK =
      Pattern.compile(
          "(?:<!--\\s*given:((?:(?!-->).)*)-->\\s*?)?^ *```java\\b[^\\n]*\\n(.*?)^ *```",
          Pattern.DOTALL | Pattern.MULTILINE);
  private static final Pattern IMPORT = Pattern.compile("(?m)^ *import [\\w. *]+;");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^ *package [\\w.]+;");
  private static final Pattern TYPE =
      Pattern.compile(
          "(?:\\s|//[^\\n]*|/\\*.*?\\*/|@[\\w.]+(?:\\([^)]*\\))?|public|final|abstract|sealed)*+"
              + "(?:class|interface|enum|record) \\w.*\\}\\s*",
          Pattern.DOTALL);

  static List<Snippet> in(String page) {
    return BLOCK
        .matcher(page)
        .results()
        .map(
            block ->
                new Snippet(
                    (int) page.substring(0, block.start(2)).lines().count() + 1,
                    block.group(1) == null ? "" : block.group(1).replaceAll("\\s+", " "),
                    block.group(2)))
        .toList();
  }

  /** Returns a compilation unit whose line numbers are those of the page. */
  String source(String commonImports) {
    String imports =
        IMPORT.matcher(code).results().map(found -> found.group()).collect(Collectors.joining());
    String body = PACKAGE.matcher(IMPORT.matcher(code).replaceAll("")).replaceAll("");
    String head = "package page; " + commonImports + imports;
    String padded = "\n".repeat(line - 1) + body;
    if (given.isEmpty() && TYPE.matcher(body).matches()) {
      return head + padded;
    }
    return head
        + "class Line"
        + line
        + " { void run("
        + given
        + ") throws Exception {"
        + padded
        + "}}";
  }
}
