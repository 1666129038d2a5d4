package dev.bitcast.cli.shared.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.cli.shared.Failure;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles generated sources in memory, with the JDK's compiler. */
final class SourceCompiler {
  private SourceCompiler() {}

  /** Returns each class file by the name of its class, or throws {@link Failure}. */
  static Map<String, byte[]> compile(Map<String, String> sources, List<Path> userCode) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
    Map<String, byte[]> classes = new HashMap<>();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      List<JavaFileObject> units = new ArrayList<>();
      sources.forEach((path, text) -> units.add(new Source(path, text)));
      StringJoiner classPath =
          new StringJoiner(File.pathSeparator).add(System.getProperty("java.class.path"));
      for (Path entry : userCode) {
        if (entry.toString().endsWith(".java")) {
          files.getJavaFileObjects(entry).forEach(units::add);
        } else {
          classPath.add(entry.toString());
        }
      }
      List<String> options =
          List.of("-proc:none", "-nowarn", "-XDstringConcat=inline", "-cp", classPath.toString());
      JavaFileManager inMemory = new InMemory(files, classes);
      if (!javac.getTask(Writer.nullWriter(), inMemory, problems, options, null, units).call()) {
        throw new Failure(explain(problems.getDiagnostics()));
      }
    } catch (IOException e) {
      throw new Failure("cannot compile the layout", e);
    }
    return classes;
  }

  private static String explain(List<Diagnostic<? extends JavaFileObject>> problems) {
    for (Diagnostic<? extends JavaFileObject> problem : problems) {
      if (problem.getKind() != Diagnostic.Kind.ERROR) {
        continue;
      }
      String text = problem.getMessage(Locale.ROOT).replaceAll("\\s*\\n\\s*", "; ");
      JavaFileObject source = problem.getSource();
      if (source != null && !(source instanceof Source)) {
        return source.getName() + ":" + problem.getLineNumber() + ": " + text;
      }
      return problem.getCode().matches(".*\\.(doesnt\\.exist|cant\\.resolve).*")
          ? "the layout names a class that was not found ("
              + text
              + "); --class-path says where it is"
          : "the layout's code does not compile: " + text;
    }
    return "Java's compiler has failed on the layout's code";
  }

  private static final class Source extends SimpleJavaFileObject {
    private final String text;

    Source(String path, String text) {
      super(new File("/" + path).toURI(), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }
  }

  private static final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, byte[]> classes;

    InMemory(JavaFileManager files, Map<String, byte[]> classes) {
      super(files);
      this.classes = classes;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("memory:///class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              classes.put(name, toByteArray());
            }
          };
        }
      };
    }
  }
}
