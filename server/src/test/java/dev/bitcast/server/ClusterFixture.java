package dev.bitcast.server;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** Several casters with one clock. {@link #on} chooses the one that the next calls go to. */
abstract class ClusterFixture extends CasterFixture {
  private final List<Caster> nodes = new ArrayList<>();

  @AfterEach
  void stopNodes() {
    nodes.forEach(Caster::close);
  }

  NatsProcess nats(String settings) throws IOException {
    NatsProcess nats = NatsProcess.start(folder, settings);
    opened.add(nats);
    return nats;
  }

  Cable cable(NatsProcess nats) throws IOException {
    Cable cable = new Cable(nats.port());
    opened.add(cable);
    return cable;
  }

  Caster node(String url) throws IOException {
    return node(url, OPEN);
  }

  Caster node(String url, String settings) throws IOException {
    Path file = folder.resolve("node" + nodes.size() + ".yaml");
    Files.move(write(settings), file, StandardCopyOption.REPLACE_EXISTING);
    Caster.Builder builder = Caster.builder().configuration(file).clock(clock);
    caster = (url == null ? builder : builder.cluster(url)).listen("0").admin("0").start();
    nodes.add(caster);
    return caster;
  }

  ClusterFixture on(Caster node) {
    caster = node;
    return this;
  }

  Peer upload(String mountpoint) throws IOException {
    return connect().send("SOURCE secret /" + mountpoint + "\r\n\r\n");
  }

  /** Waits until each of these has joined, and hears the others and no more. */
  void awaitCluster(Caster... members) {
    for (Caster member : members) {
      awaitHealth(member, "\"state\":\"joined\",\"nodes\":" + members.length);
    }
  }

  void awaitHealth(Caster node, String text) {
    await(() -> on(node).admin("/health").contains(text));
  }

  /** Waits until a node lists a mountpoint, and chooses that node. */
  ClusterFixture listing(Caster node, String mountpoint) {
    await(() -> on(node).table().stream(mountpoint).isPresent());
    return this;
  }

  void awaitUnlisted(Caster node, String mountpoint) {
    await(() -> on(node).table().stream(mountpoint).isEmpty());
  }
}
