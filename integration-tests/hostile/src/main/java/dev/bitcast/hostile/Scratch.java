package dev.bitcast.hostile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder for the parsers that read files, which goes when the JVM ends. */
public final class Scratch {
  private static final Path FOLDER = create();

  private Scratch() {}

  public static Path projectRoot() {
    return Path.of(System.getProperty("bitcast.root"));
  }

  public static Path write(String name, byte[] content) throws IOException {
    return Files.write(FOLDER.resolve(name), content);
  }

  public static Path emptyFolder(String name) throws IOException {
    Path folder = Files.createDirectories(FOLDER.resolve(name));
    delete(folder);
    return Files.createDirectory(folder);
  }

  private static Path create() {
    try {
      Path folder = Files.createTempDirectory("bitcast-hostile");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
