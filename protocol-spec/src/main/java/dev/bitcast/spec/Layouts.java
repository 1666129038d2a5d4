package dev.bitcast.spec;

import dev.bitcast.spec.internal.java.JavaSources;
import dev.bitcast.spec.internal.markdown.ReferencePage;
import dev.bitcast.spec.internal.model.Protocol;
import dev.bitcast.spec.internal.parser.ProtocolParser;
import dev.bitcast.spec.internal.yaml.LayoutMistake;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Layout files, read and checked. It is immutable, for any thread; its methods block on files.
 *
 * <pre>{@code
 * Layouts layouts = Layouts.read(List.of(Path.of("src/main/layouts")));
 * layouts.warnings().forEach(System.err::println);
 * layouts.writeJava(Path.of("target/generated-sources/bitcast"));
 * }</pre>
 */
public final class Layouts {

  private final List<Protocol> protocols;

  private Layouts(List<Protocol> protocols) {
    this.protocols = protocols;
  }

  /**
   * Reads layout files, and the {@code .yaml} and {@code .yml} files below folders.
   *
   * @throws LayoutException for the first mistake in them
   */
  public static Layouts read(List<Path> filesOrFolders) throws IOException {
    try {
      return new Layouts(ProtocolParser.parse(roots(filesOrFolders)));
    } catch (LayoutMistake e) {
      throw new LayoutException(String.valueOf(e.getMessage()));
    }
  }

  private static List<Yaml> roots(List<Path> filesOrFolders) throws IOException {
    Map<Path, Yaml> roots = new LinkedHashMap<>();
    for (Path given : filesOrFolders) {
      for (Path file : Files.isDirectory(given) ? layoutsIn(given) : List.of(given)) {
        roots.put(file.toRealPath(), Yaml.read(file));
      }
    }
    return List.copyOf(roots.values());
  }

  private static List<Path> layoutsIn(Path folder) throws IOException {
    // Editors and macOS leave hidden companions beside a file.
    List<Path> files = filesBelow(folder, "(?i)[^.].*\\.ya?ml");
    if (files.isEmpty()) {
      throw new LayoutException(folder + ": no layout here; add a file whose name ends in .yaml");
    }
    return files;
  }

  private static List<Path> filesBelow(Path folder, String pattern) throws IOException {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(
              file -> Files.isRegularFile(file) && file.getFileName().toString().matches(pattern))
          .sorted()
          .toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Returns the full name of each protocol's message interface, like {@code my.app.AisMessage}. */
  public List<String> messageInterfaces() {
    return protocols.stream().map(JavaSources::messageInterface).toList();
  }

  /** Returns the text of each Java file by its path below a source root, in the order of paths. */
  public Map<String, String> javaSources() {
    Map<String, String> sources = new TreeMap<>();
    protocols.forEach(protocol -> sources.putAll(JavaSources.of(protocol)));
    return sources;
  }

  /**
   * Writes Java sources below a source root and returns their paths. Files that are up to date keep
   * their time, and classes of these protocols that their layouts no longer give are deleted.
   *
   * @throws FileAlreadyExistsException rather than replace a file that was not generated, or a
   *     class of another protocol
   */
  public List<Path> writeJava(Path sourceRoot) throws IOException {
    Map<Path, String> sources = new TreeMap<>();
    javaSources().forEach((path, text) -> sources.put(sourceRoot.resolve(path), text));
    for (Path file : sources.keySet()) {
      if (Files.exists(file) && !isGenerated(file)) {
        throw new FileAlreadyExistsException(
            file.toString(), null, "a file that was not generated is in the way");
      }
      if (Files.exists(file) && !isOwn(file)) {
        throw new FileAlreadyExistsException(
            file.toString(),
            null,
            "a class of another protocol is in the way; give each protocol its own package, or delete the old classes if you renamed it");
      }
    }
    for (Path folder : sources.keySet().stream().map(Path::getParent).distinct().toList()) {
      for (Path file : filesBelow(Files.createDirectories(folder), ".*\\.java")) {
        if (folder.equals(file.getParent()) && !sources.containsKey(file) && isOwn(file)) {
          Files.delete(file);
        }
      }
    }
    for (Map.Entry<Path, String> source : sources.entrySet()) {
      if (!Files.exists(source.getKey()) || !contentOf(source.getKey()).equals(source.getValue())) {
        Files.writeString(source.getKey(), source.getValue());
      }
    }
    return List.copyOf(sources.keySet());
  }

  /**
   * Returns what is wrong in the files but does not stop them from being used, each with its place.
   */
  public List<String> warnings() {
    return protocols.stream()
        .flatMap(protocol -> protocol.framing().stream())
        .flatMap(framing -> framing.warnings().stream())
        .toList();
  }

  /** Returns a Markdown page that lists every message and field with width, unit and range. */
  public String reference() {
    return protocols.stream()
        .map(protocol -> new ReferencePage(protocol).markdown())
        .collect(Collectors.joining("\n"));
  }

  private static boolean isGenerated(Path file) throws IOException {
    return JavaSources.isGenerated(contentOf(file));
  }

  private boolean isOwn(Path file) throws IOException {
    String source = contentOf(file);
    return JavaSources.isGenerated(source)
        && protocols.stream().anyMatch(protocol -> JavaSources.belongsTo(source, protocol));
  }

  private static String contentOf(Path file) throws IOException {
    return Files.readString(file, StandardCharsets.ISO_8859_1);
  }
}
