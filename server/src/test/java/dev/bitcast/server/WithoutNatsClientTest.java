package dev.bitcast.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Runs an embedder's program without the optional NATS client on its class path. */
class WithoutNatsClientTest {
  @Test
  void servesAloneAndSaysWhatAClusterNeeds() throws IOException {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.contains("jnats"))
            .collect(joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process embedder =
        new ProcessBuilder(java, "-cp", classPath, Embedder.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(embedder.getInputStream().readAllBytes(), UTF_8))
        .contains("served alone", "a cluster needs the library io.nats:jnats");
  }

  static final class Embedder {
    private Embedder() {}

    public static void main(String[] arguments) throws IOException {
      Caster.builder().listen("0").admin("0").start().close();
      System.out.println("served alone");
      Caster.builder().listen("0").cluster("nats://127.0.0.1:1").start().close();
    }
  }
}
