package dev.bitcast.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.command.Run;
import dev.bitcast.testing.Needs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.tools.ToolProvider;

/** A released commit, built from git history. The build is kept under {@code target}. */
record Release(Path folder) {
  static final List<String> COMMITS = List.of("163ea47");
  static final List<String> LIBRARIES = List.of("protocol-spec", "codec", "client", "server");

  static Release of(String commit) throws Exception {
    Needs.program("git");
    Needs.given(
        git("cat-file", "-e", commit + "^{commit}").status() == 0,
        "the git history back to " + commit);
    Release release =
        new Release(Needs.projectRoot().resolve("integration-tests/target/release-" + commit));
    Path built = release.folder.resolve("built");
    if (!Files.exists(built)) {
      release.unpack(git("archive", "--format=zip", commit).succeeded().bytes());
      release.build();
      Files.createFile(built);
    }
    return release;
  }

  /** Returns the classes of all its libraries. */
  Path classes() {
    return folder.resolve("classes");
  }

  /** Returns the classes that its generator wrote for its example layouts. */
  Path examples() {
    return folder.resolve("example-classes");
  }

  Path listings() {
    return folder.resolve("api");
  }

  /** Returns the class path of the tests without anything of today's Bitcast. */
  static List<String> dependencies() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> entry.endsWith(".jar"))
        .filter(entry -> !Path.of(entry).getFileName().toString().startsWith("bitcast"))
        .toList();
  }

  private static Run git(String... arguments) {
    Stream<Object> git = Stream.of("git", "-C", Needs.projectRoot());
    return Run.of(new byte[0], Stream.concat(git, Stream.of(arguments)).toArray());
  }

  private void unpack(byte[] zip) throws IOException {
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (!entry.isDirectory()) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.write(file, in.readAllBytes());
        }
      }
    }
  }

  private void build() throws Exception {
    List<Path> sources =
        new ArrayList<>(
            LIBRARIES.stream().map(name -> folder.resolve(name + "/src/main/java")).toList());
    compile(List.of(sources.remove(0)), classes());
    sources.add(generate("protocol-spec"));
    compile(sources, classes());
    compile(List.of(generate("integration-tests")), examples());
  }

  private Path generate(String module) throws Exception {
    Path output = folder.resolve(module + "/generated");
    try (OwnClassesFirst loader = new OwnClassesFirst(name -> true, classes())) {
      Class<?> generator = loader.loadClass("dev.bitcast.spec.Layouts");
      List<Path> files = List.of(folder.resolve(module + "/src/main/layouts"));
      Object layouts = generator.getMethod("read", List.class).invoke(null, files);
      generator.getMethod("writeJava", Path.class).invoke(layouts, output);
    }
    return output;
  }

  private void compile(List<Path> roots, Path output) throws IOException {
    String classPath =
        Stream.concat(Stream.of(classes().toString()), dependencies().stream())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "--release", "17", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", classPath, "-d", output.toString()));
    for (Path root : roots) {
      try (Stream<Path> files = Files.walk(root)) {
        files
            .map(Path::toString)
            .filter(name -> name.endsWith(".java") && !name.endsWith("module-info.java"))
            .forEach(arguments::add);
      }
    }
    ByteArrayOutputStream report = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, report, report, arguments.toArray(String[]::new));
    assertThat(status).as(report.toString(UTF_8)).isZero();
  }
}
