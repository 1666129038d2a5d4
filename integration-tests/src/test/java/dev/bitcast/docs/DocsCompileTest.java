package dev.bitcast.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the Java in README.md and docs/. {@link Snippet} says how to write a block. */
class DocsCompileTest {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final String COMMON_PACKAGES =
      """
      java.io java.net java.nio java.nio.channels java.nio.charset java.nio.file java.time
      java.util java.util.concurrent java.util.function java.util.stream
      io.netty.bootstrap io.netty.buffer io.netty.channel io.netty.channel.embedded
      io.netty.channel.nio io.netty.channel.socket io.netty.channel.socket.nio
      io.netty.handler.codec io.netty.util
      org.springframework.context.event org.springframework.stereotype
      """;

  @TempDir static Path classes;
  private static String imports;

  @BeforeAll
  static void findPackages() throws IOException {
    Set<String> packages = new TreeSet<>(List.of(COMMON_PACKAGES.split("\\s+")));
    try (StandardJavaFileManager files = COMPILER.getStandardFileManager(null, null, null)) {
      Set<JavaFileObject.Kind> kinds = Set.of(JavaFileObject.Kind.CLASS);
      for (JavaFileObject file :
          files.list(StandardLocation.CLASS_PATH, "dev.bitcast", kinds, true)) {
        String name = files.inferBinaryName(StandardLocation.CLASS_PATH, file);
        if (!name.endsWith("package-info")) {
          packages.add(name.substring(0, name.lastIndexOf('.')));
        }
      }
    }
    // Each of these names is in two packages.
    imports =
        "import io.netty.channel.Channel; import io.netty.channel.socket.SocketChannel;"
            + "import org.springframework.context.event.EventListener;"
            + "import dev.bitcast.rtcm.MalformedMessage; import dev.bitcast.rtcm.UnknownMessage;"
            + packages.stream().map(name -> "import " + name + ".*;").collect(Collectors.joining());
  }

  @TestFactory
  Stream<DynamicTest> everyPageCompiles() throws IOException {
    Path root = Needs.projectRoot();
    List<Path> pages;
    try (Stream<Path> docs = Files.walk(root.resolve("docs"))) {
      pages =
          Stream.concat(Stream.of(root.resolve("README.md")), docs.sorted())
              .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
              .toList();
    }
    assertThat(pages).isNotEmpty();
    return pages.stream()
        .map(
            page ->
                dynamicTest(
                    root.relativize(page).toString(),
                    () ->
                        assertThat(errors(Files.readString(page)))
                            .as("errors in %s", root.relativize(page))
                            .isEmpty()));
  }

  @Test
  void namesThePageLineOfAMistakeAndPassesTheRest() throws IOException {
    String page =
        """
        ```java
        import static java.lang.Math.max;
        /** A whole type. */
        public record Size(long bits) { long atLeastOne() { return max(1, bits); } }
        ```
        <!-- given: ByteBuf buffer, Map<String, Size> sizes -->

        ```java
        sizes.put("all", new Size(BitView.of(buffer).length()));
        ```
        ```java
        BitView.of(new byte[1]).noSuchMethod();
        ```
        """;

    assertThat(errors(page)).singleElement().asString().startsWith("line 12: cannot find symbol");
  }

  private static List<String> errors(String page) throws IOException {
    List<JavaFileObject> sources = Snippet.in(page).stream().map(DocsCompileTest::source).toList();
    if (sources.isEmpty()) {
      return List.of();
    }
    DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
    List<String> options = List.of("-proc:none", "--release", "17", "-d", classes.toString());
    try (StandardJavaFileManager files = COMPILER.getStandardFileManager(null, null, null)) {
      COMPILER.getTask(null, files, problems, options, null, sources).call();
    }
    return problems.getDiagnostics().stream()
        .filter(problem -> problem.getKind() == Diagnostic.Kind.ERROR)
        .map(problem -> "line " + problem.getLineNumber() + ": " + problem.getMessage(Locale.ROOT))
        .toList();
  }

  private static JavaFileObject source(Snippet snippet) {
    URI name = URI.create("string:///Line" + snippet.line() + ".java");
    return new SimpleJavaFileObject(name, JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return snippet.source(imports);
      }

      @Override
      public boolean isNameCompatible(String simpleName, Kind kind) {
        return !simpleName.endsWith("-info");
      }
    };
  }
}
