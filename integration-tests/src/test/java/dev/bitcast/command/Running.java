package dev.bitcast.command;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A {@code bitcast} command that goes on until it is closed. */
final class Running implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(60);

  final Process process;
  private final Path err;

  Running(Map<String, String> environment, Object... arguments) throws IOException {
    err = Files.createTempFile("running", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(Run.LAUNCHER), Stream.of(arguments).map(String::valueOf))
                .toList());
    builder.environment().putAll(environment);
    process = builder.redirectError(err.toFile()).start();
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  /** Waits until standard error has a match, and returns the first. */
  MatchResult awaitLog(String regex) {
    Pattern pattern = Pattern.compile(regex);
    return await(regex)
        .atMost(PATIENCE)
        .until(() -> pattern.matcher(err()).results().toList(), found -> !found.isEmpty())
        .get(0);
  }

  int listeningPort() {
    return Integer.parseInt(awaitLog("listening on port (\\d+)\\s").group(1));
  }

  /** Sends SIGTERM. */
  void stop() {
    process.destroy();
  }

  int status() {
    await().atMost(PATIENCE).until(() -> !process.isAlive());
    return process.exitValue();
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.delete(err);
  }
}
