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

/**
 * What a test needs from its machine. Without it the test is skipped, with a line in the log that
 * {@code .ci/run} collects. In CI it fails instead, as far as CI can be expected to have the thing.
 */
public final class Needs {
  private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

  private Needs() {}

  /** Goes on only if {@code available}. It is for what {@code .ci/run} installs or starts. */
  public static void that(boolean available, String what) {
    check(available, what, isCi());
  }

  /**
   * Like {@link #that}, for what no script can install, such as data or a feature of the kernel. CI
   * requires it only on a machine with the {@code shared} folder, where nothing may be skipped.
   */
  public static void given(boolean available, String what) {
    check(available, what, isCi() && Files.isDirectory(sharedFolder()));
  }

  private static void check(boolean available, String what, boolean required) {
    if (available) {
      return;
    }
    if (required) {
      fail("CI requires " + what);
    }
    if (REPORTED.add(what)) {
      LoggerFactory.getLogger(Needs.class).warn("Skipping the tests that need {}", what);
    }
    abort("needs " + what);
  }

  private static boolean isCi() {
    return Boolean.parseBoolean(System.getenv("CI"));
  }

  private static Path sharedFolder() {
    return projectRoot().resolveSibling("shared");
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
    Path path = sharedFolder().resolve(name);
    given(Files.isDirectory(sharedFolder()), "the corpus in ../shared");
    given(Files.exists(path), "../shared/" + name);
    return path;
  }

  /** Returns the folder that holds the parent POM and the launcher. */
  public static Path projectRoot() {
    return Path.of(System.getProperty("bitcast.root", "..")).toAbsolutePath().normalize();
  }
}
