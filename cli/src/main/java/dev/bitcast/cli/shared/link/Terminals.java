package dev.bitcast.cli.shared.link;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Opens a serial port that is given as a plain path. A terminal changes line ends, swallows control
 * characters and echoes, unless it is told not to. Its speed stays as it is, which jSerialComm
 * cannot do, so {@code stty} is asked.
 */
final class Terminals {
  private static final int FILE_TYPE = 0xF000;
  private static final int CHARACTER_DEVICE = 0x2000;

  private Terminals() {}

  static boolean isNamedLikeOne(String path) {
    return path.matches("(?s)/dev/(tty.+|cu[.a].+|rfcomm.+|serial.+|pts/.+|gnss.*|gps.*)");
  }

  static InputStream read(Path path) throws IOException {
    if (!mayBeOne(path)) {
      return Files.newInputStream(path);
    }
    // Without the wrapper, reads of a given length would try to seek.
    InputStream in = new FilterInputStream(new FileInputStream(path.toFile())) {};
    // Some systems reset a terminal when it is closed, so it is set while it is held open.
    if (makeRaw(path)) {
      // These have been translated already.
      in.readNBytes(in.available());
    }
    return in;
  }

  static OutputStream write(Path path) throws IOException {
    OutputStream out = Files.newOutputStream(path);
    if (mayBeOne(path)) {
      makeRaw(path);
    }
    return out;
  }

  /** The user's own terminal is left alone, as Ctrl-C has to go on working. */
  private static boolean mayBeOne(Path path) throws IOException {
    try {
      return !path.toString().matches("/dev/(null|zero|tty|std\\w+|fd/.*)|/proc/.*")
          && Files.exists(path)
          && ((Integer) Files.getAttribute(path, "unix:mode") & FILE_TYPE) == CHARACTER_DEVICE;
    } catch (UnsupportedOperationException notUnix) {
      return false;
    }
  }

  /** Returns whether it is a terminal and was not raw. */
  private static boolean makeRaw(Path path) throws IOException {
    try {
      Optional<String> before = stty(path, "-g");
      if (before.isEmpty()) {
        return false;
      }
      if (stty(path, "raw", "-echo", "-echonl", "-iexten").isPresent()) {
        return !before.equals(stty(path, "-g"));
      }
    } catch (IOException noStty) {
      // The advice is the same.
    }
    throw new IOException("a terminal would change the bytes; write serial://" + path + "?baud=N");
  }

  /** Returns what it prints, if it succeeds. Every system's stty acts on its standard input. */
  private static Optional<String> stty(Path path, String... settings) throws IOException {
    Process stty =
        new ProcessBuilder(Stream.concat(Stream.of("stty"), Stream.of(settings)).toList())
            .redirectInput(path.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String printed = new String(stty.getInputStream().readAllBytes(), US_ASCII);
    return stty.onExit().join().exitValue() == 0 ? Optional.of(printed) : Optional.empty();
  }
}
