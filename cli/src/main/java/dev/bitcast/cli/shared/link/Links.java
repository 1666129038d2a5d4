package dev.bitcast.cli.shared.link;

import dev.bitcast.cli.shared.Failure;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Tells what a command's IN or OUT is, names it, and opens an IN. */
public final class Links {
  private Links() {}

  /** Returns a blocking stream that the caller closes, or throws {@link Failure}. */
  public static InputStream open(String in) {
    return isLive(in) ? open(in, new LinkOptions()) : openFile(in);
  }

  /** Like {@link #open(String)}. A link's reads throw {@link Failure} until it has worked once. */
  public static InputStream open(String in, LinkOptions options) {
    try {
      if (isLive(in)) {
        options.requireUsefulFor(List.of(in));
      }
      options.warnIfUselessFor(List.of(in), List.of());
      return isLive(in) ? new LiveInput(options.input(in)) : openFile(in);
    } catch (IllegalArgumentException e) {
      throw new Failure("cannot read " + name(in) + ": " + e.getMessage());
    }
  }

  /** Takes a mistyped URL for a link too, lest it become a file with a password in its name. */
  public static boolean isLive(String link) {
    return link.matches(
            "(?is)\\s*([a-z][a-z0-9+-]+:/|(ntrips?|(tcp|udp)(-listen|cli|svr)?|serial)(:|//)).*")
        || (link.matches("(?s)[^/\\\\]*:(?!\\\\).*@(.*:\\d+(/.*)?|[\\w.-]+/.*)")
            && !new File(link.replaceFirst("(?s)(@[^/]*)/.*", "$1")).exists());
  }

  public static boolean isCaster(String link) {
    return link.matches("(?is)\\s*ntrips?://.*");
  }

  public static boolean isRegularFile(String link) {
    return !link.equals("-") && !isLive(link) && Files.isRegularFile(path(link));
  }

  public static Path path(String file) {
    try {
      return Path.of(file);
    } catch (InvalidPathException e) {
      throw new Failure(file + " is no file name: " + e.getReason());
    }
  }

  /** Returns a link as a message may show it, which is without a password. */
  public static String name(String link) {
    if (!isLive(link)) {
      return link;
    }
    // Without an @, what follows a colon and is no port may be a password whose host was left out.
    return link.replaceFirst("(?s)^(\\s*[\\w+-]+:?/+)?.*@", "$1")
        .replaceFirst("(?s)^(\\s*ntrips?:/+[^:\\[]*):(?!\\d{1,5}(/|$)).*", "$1");
  }

  private static InputStream openFile(String in) {
    if (in.equals("-")) {
      return System.in;
    }
    if (Files.isDirectory(path(in))) {
      throw new Failure("cannot read " + in + ": it is a folder");
    }
    Optional<String> advice =
        Files.exists(path(in)) ? Optional.empty() : Str2strForms.adviceOnPath(in, false);
    if (advice.isPresent()) {
      throw new Failure("cannot read " + in + ": " + advice.get());
    }
    try {
      return Terminals.read(path(in));
    } catch (IOException e) {
      throw new Failure("cannot read " + in, e);
    }
  }
}
