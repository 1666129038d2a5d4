package dev.bitcast.cluster;

import dev.bitcast.peers.Str2str;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.lifecycle.Startables;

/**
 * Three NATS servers with JetStream, in containers on the host's network. The image is the one that
 * {@code BITCAST_NATS_IMAGE} names, or else the public one.
 */
final class NatsCluster implements AutoCloseable {
  static final int SIZE = 3;

  private final List<GenericContainer<?>> servers = new ArrayList<>();
  private final List<Integer> ports = new ArrayList<>();

  void start() throws IOException {
    Needs.that(DockerClientFactory.instance().isDockerAvailable(), "Docker");
    String image =
        Objects.requireNonNullElse(System.getenv("BITCAST_NATS_IMAGE"), "nats:2.9-alpine");
    while (ports.size() < 2 * SIZE) {
      int port = Str2str.freePort();
      if (!ports.contains(port)) {
        ports.add(port);
      }
    }
    String routes = String.join(",", url(SIZE), url(SIZE + 1), url(SIZE + 2));
    for (int i = 0; i < SIZE; i++) {
      servers.add(
          new GenericContainer<>(image)
              .withNetworkMode("host")
              .withCreateContainerCmdModifier(create -> create.withEntrypoint("nats-server"))
              .withCommand(
                  "-n n%d -a 127.0.0.1 -p %d -js -sd /store --cluster_name test --cluster %s --routes %s"
                      .formatted(i, ports.get(i), url(SIZE + i), routes))
              .waitingFor(Wait.forLogMessage("(?s).*Server is ready.*", 1)));
    }
    Startables.deepStart(servers).join();
  }

  String url(int server) {
    return "nats://127.0.0.1:" + ports.get(server);
  }

  void signal(int server, String signal) {
    GenericContainer<?> container = servers.get(server);
    container
        .getDockerClient()
        .killContainerCmd(container.getContainerId())
        .withSignal(signal)
        .exec();
  }

  boolean isRunning(int server) {
    return servers.get(server).isRunning();
  }

  /** Starts a server again, with the files that it left. */
  void restart(int server) {
    GenericContainer<?> container = servers.get(server);
    container.getDockerClient().startContainerCmd(container.getContainerId()).exec();
  }

  @Override
  public void close() {
    servers.forEach(GenericContainer::close);
  }
}
