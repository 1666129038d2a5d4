package dev.bitcast.cli.rinex;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.StandardOutput;
import dev.bitcast.cli.shared.link.Links;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** A file to write. What cannot have its header written again goes through a temporary file. */
final class RinexFile {
  private final String name;
  private final Path target;
  private final boolean isDirect;
  private final Path path;

  /** Fails now, rather than after a day of recording, if the file cannot be written. */
  RinexFile(String name, List<String> inputs) throws IOException {
    this.name = name;
    if (Links.isLive(name)) {
      throw new IllegalArgumentException("RINEX goes to a file or -, not to " + Links.name(name));
    }
    target = Links.path(name);
    boolean exists = !name.equals("-") && Files.exists(target);
    for (String in : inputs) {
      if (exists && Links.isRegularFile(in) && Files.isSameFile(target, Links.path(in))) {
        throw new IllegalArgumentException(name + " is an input, and would be overwritten");
      }
    }
    if (!name.equals("-")) {
      requireWritable(exists);
    }
    isDirect = !name.equals("-") && !isGzip() && (!exists || Files.isRegularFile(target));
    path = isDirect ? target : Files.createTempFile("bitcast-", ".rnx");
  }

  private void requireWritable(boolean exists) {
    Path folder = target.toAbsolutePath().resolveSibling("");
    if (Files.isDirectory(target)) {
      throw new Failure("cannot write " + name + ": it is a folder");
    } else if (!Files.isDirectory(folder)) {
      throw new Failure("cannot write " + name + ": no such folder");
    } else if (!Files.isWritable(exists ? target : folder)) {
      throw new Failure("cannot write " + name + ": permission denied");
    }
  }

  private boolean isGzip() {
    return name.toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  Path path() {
    return path;
  }

  String name() {
    return name.equals("-") ? "standard output" : name;
  }

  boolean isSameAs(RinexFile other) throws IOException {
    return target.toAbsolutePath().normalize().equals(other.target.toAbsolutePath().normalize())
        || (Files.isRegularFile(target)
            && Files.exists(other.target)
            && Files.isSameFile(target, other.target));
  }

  /** Brings what was written to its place. */
  void deliver() throws IOException {
    if (!isDirect && Files.size(path) > 0) {
      try (OutputStream file =
              name.equals("-") ? new StandardOutput() : Files.newOutputStream(target);
          OutputStream out = isGzip() ? new GZIPOutputStream(file, 1 << 16) : file) {
        Files.copy(path, out);
      } catch (IOException e) {
        throw new Failure("cannot write " + name(), e);
      }
    }
  }

  void removeTemporary() {
    if (!isDirect) {
      path.toFile().delete();
    }
  }
}
