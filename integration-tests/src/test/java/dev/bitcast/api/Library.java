package dev.bitcast.api;

import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A module that users depend on, as built in the checkout. */
record Library(Path folder) {
  static final List<Library> ALL =
      Stream.of("protocol-spec", "codec", "client", "server")
          .map(name -> new Library(Needs.projectRoot().resolve(name)))
          .toList();

  /** Returns the packages that any module may read. */
  List<String> exports() {
    try (InputStream in =
        Files.newInputStream(folder.resolve("target/classes/module-info.class"))) {
      return ModuleDescriptor.read(in).exports().stream()
          .filter(export -> !export.isQualified())
          .map(ModuleDescriptor.Exports::source)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the written and the generated sources, without the descriptor. */
  List<Path> sources() {
    return Stream.of("src/main/java", "target/generated-sources/bitcast")
        .map(folder::resolve)
        .filter(Files::exists)
        .flatMap(root -> javaFiles(root).stream())
        .filter(file -> !file.endsWith("module-info.java"))
        .toList();
  }

  private static List<Path> javaFiles(Path root) {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
