package dev.bitcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.server.session.Connection;
import dev.bitcast.server.session.Connections;
import dev.bitcast.server.stream.Uptime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class ListenerQueueTest {
  @Test
  void aListenerThatFallsBehindLosesUsageButNoEndAndIsTold() {
    Semaphore gate = new Semaphore(0);
    List<String> heard = new CopyOnWriteArrayList<>();
    CasterListener listener =
        new CasterListener() {
          @Override
          public void connected(ConnectionInfo connection) {
            gate.acquireUninterruptibly();
          }

          @Override
          public void disconnected(ConnectionInfo connection, String reason) {
            heard.add(reason);
          }

          @Override
          public void eventsLost(long count) {
            heard.add("lost " + count);
          }
        };
    Connection connection = Connections.of("192.0.2.1", "ann");
    try (ListenerQueue queue = new ListenerQueue(listener, new Uptime(() -> 0))) {
      queue.connected(connection);
      for (int i = 0; i < ListenerQueue.MAX_WAITING_DETAILS + 7; i++) {
        queue.used(connection);
      }
      queue.ended(connection, "gone");
      gate.release();
      Thread.currentThread().interrupt();
    }
    assertThat(Thread.interrupted()).isTrue();
    assertThat(heard).containsExactly("lost 7", "gone");
  }
}
