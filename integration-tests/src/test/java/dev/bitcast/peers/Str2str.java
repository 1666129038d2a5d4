package dev.bitcast.peers;

import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.ImageFromDockerfile;

/**
 * RTKLIB's {@code str2str} in a container on the host's network. The image is the one that {@code
 * BITCAST_RTKLIB_IMAGE} names, or else is built from Debian's.
 */
public final class Str2str {
  private Str2str() {}

  /** Returns a container that the caller starts and closes; skips the test without Docker. */
  public static GenericContainer<?> container(String... arguments) {
    Needs.that(DockerClientFactory.instance().isDockerAvailable(), "Docker");
    String local = System.getenv("BITCAST_RTKLIB_IMAGE");
    GenericContainer<?> container =
        local != null ? new GenericContainer<>(local) : new GenericContainer<>(fromDebian());
    return container
        .withNetworkMode("host")
        .withCreateContainerCmdModifier(create -> create.withEntrypoint("str2str"))
        .withCommand(arguments)
        // Its first status line comes once every stream is open.
        .waitingFor(
            Wait.forLogMessage("(?s).* bps.*", 1).withStartupTimeout(Duration.ofMinutes(2)));
  }

  /** Returns a port that is free now, as {@code str2str} cannot choose one and tell. */
  public static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    }
  }

  private static ImageFromDockerfile fromDebian() {
    return new ImageFromDockerfile("bitcast-test-rtklib", false)
        .withDockerfileFromBuilder(
            file ->
                file.from("debian:bookworm-slim")
                    .run("apt-get update && apt-get install -y --no-install-recommends rtklib"));
  }
}
