package dev.bitcast.packaging;

import dev.bitcast.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the build has packaged. */
final class Packaged {
  static final String VERSION = System.getProperty("bitcast.version");
  static final String PERFECT_DEMO =
      "(?s).*\n([1-9]\\d*) frames sent, \\1 received, \\1 identical\n";

  private Packaged() {}

  /** Returns the distribution archive of one format; skips the test if it was not built. */
  static Path archive(String extension) {
    Path archive = Needs.projectRoot().resolve("cli/target/bitcast-" + VERSION + "." + extension);
    Needs.that(Files.exists(archive), "what mvn verify packages without -Dquick");
    return archive;
  }
}
