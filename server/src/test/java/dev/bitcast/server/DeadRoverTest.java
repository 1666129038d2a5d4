package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Peer.ICY;
import static dev.bitcast.server.Peer.basic;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.server.net.Transport;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;

/**
 * The kernel finds a dead link in real time. The caster's clock stands still, so no other deadline
 * can free the place.
 */
class DeadRoverTest extends ClusterFixture {
  private static final List<String> TRANSPORTS = List.of("nio", "epoll", "io_uring");

  /** Logs in, and then has its own socket drop every packet, which Java cannot do. */
  private static final String ROVER =
      """
      import ctypes, socket, struct, sys
      rover = socket.create_connection(('127.0.0.1', int(sys.argv[1])))
      rover.sendall(sys.argv[2].encode())
      reply = rover.recv(14)
      return_nothing = ctypes.create_string_buffer(struct.pack('HBBI', 6, 0, 0, 0))
      SO_ATTACH_FILTER = 26
      rover.setsockopt(socket.SOL_SOCKET, SO_ATTACH_FILTER, struct.pack('HP', 1, ctypes.addressof(return_nothing)))
      sys.stdout.buffer.write(reply)
      sys.stdout.flush()
      sys.stdin.read()
      """;

  /** The transports share one test, so that they wait for the kernel at the same time. */
  @Test
  void aRoverReplacesItsDeadConnectionAndNeverALiveOne() throws IOException {
    Needs.that(System.getProperty("os.name").equals("Linux"), "Linux");
    Map<String, Caster> casters = new LinkedHashMap<>();
    for (String transport : TRANSPORTS) {
      if (startsOn(transport)) {
        casters.put(transport, caster);
        connectLiveAndDeadRovers();
      }
    }
    Map<String, Integer> replaced = new HashMap<>();
    Awaitility.await("two dead rovers replaced on each transport")
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(100))
        .atMost(Duration.ofSeconds(30))
        .until(
            () -> {
              for (Map.Entry<String, Caster> each : casters.entrySet()) {
                on(each.getValue());
                replaced.merge(each.getKey(), comesBack() ? 1 : 0, Integer::sum);
              }
              return replaced;
            },
            counts -> counts.values().stream().allMatch(count -> count == 2));
    TRANSPORTS.forEach(transport -> Needs.given(casters.containsKey(transport), transport));
  }

  private boolean startsOn(String transport) throws IOException {
    System.setProperty(Transport.PROPERTY, transport);
    try {
      node(
          null,
          BASE_ACCOUNT
              + "  dead: {password: <d>, download: '*', connections: 2}\n"
              + "  live: {password: <l>, download: '*', connections: 2}\n");
      return true;
    } catch (IOException e) {
      assertThat(e).hasMessageContaining("does not load");
      return false;
    } finally {
      System.clearProperty(Transport.PROPERTY);
    }
  }

  private void connectLiveAndDeadRovers() throws IOException {
    Peer source = source("BUSY");
    source("QUIET");
    for (String mountpoint : List.of("BUSY", "QUIET")) {
      rover(mountpoint, basic("live:l"));
      String request = "GET /" + mountpoint + " HTTP/1.0\r\n" + basic("dead:d") + "\r\n";
      String port = String.valueOf(caster.address().getPort());
      Process rover =
          new ProcessBuilder(Needs.program("python3").toString(), "-c", ROVER, port, request)
              .start();
      opened.add(rover::destroy);
      assertThat(new String(rover.getInputStream().readNBytes(14), UTF_8)).isEqualTo(ICY);
    }
    source.send(epoch(1, 1));
  }

  /** Tries both accounts once, and returns whether that of the dead rovers got a place. */
  private boolean comesBack() throws IOException {
    assertThat(get("QUIET", basic("live:l")).rest()).endsWith("account_limit\r\n");
    Peer again = get("QUIET", basic("dead:d"));
    if (again.head().equals(ICY)) {
      return true;
    }
    again.close();
    return false;
  }
}
