package dev.bitcast.cli.shared.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.layout.Message;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * Keeps the classes of one set of sources for the next run. They are code that will be run, so they
 * are kept only in a folder that is this user's alone. Any trouble just means compiling again.
 */
final class ClassCache {
  private static final int MAX_FILES = 64;
  private static final String LAST_ENTRY = "end";
  private static final Set<PosixFilePermission> PRIVATE =
      PosixFilePermissions.fromString("rwx------");

  private final Path folder;
  private final Path file;

  private ClassCache(Path folder, String key) {
    this.folder = folder;
    this.file = folder.resolve(key + ".zip");
  }

  /** Finds the place for these sources in the user's cache folder, if there is a safe one. */
  static Optional<ClassCache> of(Map<String, String> sources) {
    String root = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    String home = System.getenv().getOrDefault("HOME", "");
    try {
      return in(
          root.isEmpty() ? Path.of(home, ".cache", "bitcast") : Path.of(root, "bitcast"), sources);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  static Optional<ClassCache> in(Path folder, Map<String, String> sources) {
    if (!folder.isAbsolute()) {
      return Optional.empty();
    }
    try {
      Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(PRIVATE));
      PosixFileAttributes found =
          Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      return found.permissions().equals(PRIVATE)
              && found.owner().getName().equals(System.getProperty("user.name"))
          ? Optional.of(new ClassCache(folder, key(sources)))
          : Optional.empty();
    } catch (IOException
        | UnsupportedOperationException
        | URISyntaxException
        | NoSuchAlgorithmException e) {
      return Optional.empty();
    }
  }

  /** The classes depend on the sources, on the compiler and on the library that they call. */
  private static String key(Map<String, String> sources)
      throws URISyntaxException, NoSuchAlgorithmException {
    File library =
        new File(Message.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String all =
        Runtime.version()
            + " "
            + library
            + " "
            + library.lastModified()
            + " "
            + library.length()
            + sources;
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(all.getBytes(UTF_8)));
  }

  Optional<Map<String, byte[]>> read() {
    Map<String, byte[]> classes = new HashMap<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        classes.put(entry.getName(), zip.readAllBytes());
      }
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
    // A file that is cut off between two entries reads without an error.
    return classes.remove(LAST_ENTRY) == null ? Optional.empty() : Optional.of(classes);
  }

  void write(Map<String, byte[]> classes) {
    try {
      // Both ends of "decode | encode" may write at once.
      Path draft = Files.createTempFile(folder, "draft", ".zip");
      try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(draft))) {
        for (Map.Entry<String, byte[]> each : classes.entrySet()) {
          zip.putNextEntry(new ZipEntry(each.getKey()));
          zip.write(each.getValue());
        }
        zip.putNextEntry(new ZipEntry(LAST_ENTRY));
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      deleteOldest();
    } catch (IOException expected) {
      // The next run compiles again.
    }
  }

  private void deleteOldest() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      files
          .map(Path::toFile)
          .filter(each -> each.getName().matches("(\\p{XDigit}{64}|draft\\d+)\\.zip"))
          .map(each -> Map.entry(each.lastModified(), each))
          .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
          .skip(MAX_FILES)
          .forEach(old -> old.getValue().delete());
    }
  }
}
