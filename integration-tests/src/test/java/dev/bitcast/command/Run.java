package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A program that has run to its end. */
@SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
public record Run(int status, byte[] bytes, String err) {
  public static final String LAUNCHER = Needs.projectRoot().resolve("bitcast").toString();

  public static Run bitcast(Object... arguments) {
    return bitcast(new byte[0], arguments);
  }

  public static Run bitcast(byte[] input, Object... arguments) {
    return of(input, Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments)).toArray());
  }

  /** Runs in the temporary folder, so that nothing can depend on the working directory. */
  public static Run of(byte[] input, Object... command) {
    try {
      Path in = Files.write(Files.createTempFile("run", ".in"), input);
      Path err = Files.createTempFile("run", ".err");
      Process process =
          new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
              .directory(in.getParent().toFile())
              .redirectInput(in.toFile())
              .redirectError(err.toFile())
              .start();
      try {
        byte[] out = process.getInputStream().readAllBytes();
        return new Run(process.onExit().join().exitValue(), out, Files.readString(err));
      } finally {
        process.destroyForcibly();
        Files.delete(in);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String out() {
    return new String(bytes, UTF_8);
  }

  public Run succeeded() {
    assertThat(status).as("exit status, after: %s%s", err, status == 0 ? "" : out()).isZero();
    return this;
  }

  /** Checks for exit status 1, and returns the one line that says why. */
  public String failure() {
    assertThat(status).as("exit status, after: %s", err).isOne();
    assertThat(err).hasLineCount(1).startsWith("bitcast: ");
    return err.strip();
  }
}
