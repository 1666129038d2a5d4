package dev.bitcast.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Runs an embedder's program without the NATS client on its class path. */
class WithoutOptionalLibrariesTest {
  @Test
  void servesSetsNoPropertyAndSaysWhatAClusterNeeds() throws IOException {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.matches(".*jnats.*"))
            .collect(joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process embedder =
        new ProcessBuilder(java, "-cp", classPath, Embedder.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(embedder.getInputStream().readAllBytes(), UTF_8))
        .contains(
            "/health HTTP/1.1 200",
            "/metrics HTTP/1.1 200",
            "bitcast_sent_bytes_total 0.0",
            "new properties: []",
            "a cluster needs the library io.nats:jnats");
  }

  static final class Embedder {
    private Embedder() {}

    public static void main(String[] arguments) throws IOException {
      // The JDK notes the time zone when it is first used.
      ZoneId unused = ZoneId.systemDefault();
      Set<String> before = System.getProperties().stringPropertyNames();
      try (Caster caster = Caster.builder().listen("0").admin("0").start()) {
        InetSocketAddress admin = caster.adminAddress().orElseThrow();
        for (String path : List.of("/health", "/metrics")) {
          Peer peer = new Peer(new Socket(admin.getAddress(), admin.getPort()));
          System.out.println(path + " " + peer.send("GET " + path + " HTTP/1.1\r\n\r\n").rest());
        }
      }
      Set<String> added = new HashSet<>(System.getProperties().stringPropertyNames());
      added.removeAll(before);
      System.out.println("new properties: " + added);
      Caster.builder().listen("0").cluster("nats://127.0.0.1:1").start().close();
    }
  }
}
