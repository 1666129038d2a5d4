package dev.bitcast.server.stream;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.server.config.Limits;
import dev.bitcast.server.stream.Exchange.Publisher;
import io.netty.buffer.ByteBuf;
import io.netty.channel.embedded.EmbeddedChannel;
import org.junit.jupiter.api.Test;

class FanoutTest {
  private static final Limits LIMITS = new Limits(9, 9, 9, 9, 512, 1024, 9, 9, 9, 9);

  @Test
  void givesANewRoverNothingThatWasStillOnItsWayToTheLoop() {
    Exchange exchange = new LocalExchange(new Uptime(() -> 0), () -> LIMITS);
    Publisher source = (Publisher) exchange.claim("M", 9, () -> {}).toCompletableFuture().join();
    EmbeddedChannel loop = new EmbeddedChannel();
    Fanout fanout = new Fanout(loop.eventLoop(), exchange, new Uptime(() -> 0), new Traffic());
    EmbeddedChannel first = new EmbeddedChannel();
    EmbeddedChannel second = new EmbeddedChannel();

    new Outlet(fanout, first, false).join("M");
    source.publish(packet("old"));
    new Outlet(fanout, second, false).join("M");
    source.publish(packet("new"));
    loop.runPendingTasks();

    assertThat(written(first)).isEqualTo("oldnew");
    assertThat(written(second)).isEqualTo("new");
  }

  private static Packet packet(String text) {
    return new Packet(text.getBytes(US_ASCII), 0, true, true, Packet.NOTHING);
  }

  private static String written(EmbeddedChannel rover) {
    StringBuilder text = new StringBuilder();
    for (ByteBuf bytes; (bytes = rover.readOutbound()) != null; bytes.release()) {
      text.append(bytes.toString(US_ASCII));
    }
    return text.toString();
  }
}
