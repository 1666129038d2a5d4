package dev.bitcast.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Opens what a command calls IN. */
final class Links {
  private Links() {}

  /** Returns a blocking stream that the caller closes, or throws {@link Failure}. */
  static InputStream open(String in) {
    if (in.equals("-")) {
      return System.in;
    }
    try {
      Path path = Path.of(in);
      if (Files.isDirectory(path)) {
        throw new Failure("cannot read " + in + ": it is a folder");
      }
      return Files.newInputStream(path);
    } catch (InvalidPathException e) {
      throw new Failure("cannot read " + in + ": " + e.getReason());
    } catch (IOException e) {
      throw new Failure("cannot read " + in, e);
    }
  }

  /** Returns IN as a message may show it, which is without a password. */
  static String name(String in) {
    return in.replaceFirst("(?s)://.*@", "://");
  }
}
