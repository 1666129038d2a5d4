package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Peer.ICY;
import static dev.bitcast.server.Peer.basic;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.server.net.Transport;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The kernel finds a dead link in real time. The caster's clock stands still, so no other deadline
 * can free the place.
 */
class DeadRoverTest extends CasterFixture {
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

  @ParameterizedTest
  @ValueSource(strings = {"nio", "epoll", "io_uring"})
  void aRoverReplacesItsDeadConnectionAndNeverALiveOne(String transport) throws IOException {
    Needs.that(System.getProperty("os.name").equals("Linux"), "Linux");
    System.setProperty(Transport.PROPERTY, transport);
    try {
      start(
          BASE_ACCOUNT
              + "  dead: {password: <d>, download: '*', connections: 2}\n"
              + "  live: {password: <l>, download: '*', connections: 2}\n");
    } catch (IOException e) {
      Needs.given(!e.getMessage().contains("does not load"), transport);
      throw e;
    } finally {
      System.clearProperty(Transport.PROPERTY);
    }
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
    List<Peer> back = new ArrayList<>();
    await(
        () -> {
          assertThat(get("QUIET", basic("live:l")).rest()).endsWith("account_limit\r\n");
          Peer again = get("QUIET", basic("dead:d"));
          if (again.head().equals(ICY)) {
            back.add(again);
          } else {
            again.close();
          }
          return back.size() == 2;
        });
  }
}
