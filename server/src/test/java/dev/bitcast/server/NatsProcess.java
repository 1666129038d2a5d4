package dev.bitcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One real nats-server on loopback. */
record NatsProcess(Process process, int port) implements AutoCloseable {
  static final String JETSTREAM = "jetstream {store_dir: store}\n";

  /** Starts it in a folder, to which the paths of its settings are relative. */
  static NatsProcess start(Path folder, String settings) throws IOException {
    Path file = Files.createTempFile(folder, "nats", ".conf");
    Files.writeString(file, "listen: \"127.0.0.1:-1\"\n" + settings);
    Path log = Files.createTempFile(folder, "nats", ".log");
    Process process =
        new ProcessBuilder(Needs.program("nats-server").toString(), "-c", file.toString())
            .directory(folder.toFile())
            .redirectError(log.toFile())
            .start();
    CasterFixture.await(() -> !process.isAlive() || Files.readString(log).contains("is ready"));
    Matcher port =
        Pattern.compile("client connections on 127.0.0.1:(\\d+)").matcher(Files.readString(log));
    assertThat(port.find()).as(Files.readString(log)).isTrue();
    return new NatsProcess(process, Integer.parseInt(port.group(1)));
  }

  String url() {
    return "nats://127.0.0.1:" + port;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
