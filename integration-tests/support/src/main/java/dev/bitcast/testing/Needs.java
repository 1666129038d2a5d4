package dev.bitcast.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** What a test needs from its machine. Without it the test is skipped, or in CI fails. */
public final class Needs {
  private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

  private Needs() {}

  /** Goes on only if {@code available}. */
  public static void that(boolean available, String what) {
    if (available) {
      return;
    }
    if (Boolean.parseBoolean(System.getenv("CI"))) {
      fail("CI requires " + what);
    }
    if (REPORTED.add(what)) {
      LoggerFactory.getLogger(Needs.class).warn("Skipping the tests that need {}", what);
    }
    abort("needs " + what);
  }

  /** Returns the path of a program on the {@code PATH}. */
  public static Path program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .map(directory -> Path.of(directory, name))
            .filter(Files::isExecutable)
            .findFirst();
    that(found.isPresent(), "the program " + name);
    return found.orElseThrow();
  }

  /** Returns a file or folder of the {@code shared} folder beside the project. */
  public static Path shared(String name) {
    Path path = projectRoot().resolveSibling("shared").resolve(name);
    that(Files.exists(path), "../shared/" + name);
    return path;
  }

  /** Returns the folder that holds the parent POM and the launcher. */
  public static Path projectRoot() {
    return Path.of(System.getProperty("bitcast.root", "..")).toAbsolutePath().normalize();
  }
}
