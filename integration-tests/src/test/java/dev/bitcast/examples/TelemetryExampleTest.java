package dev.bitcast.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.examples.telemetry.BatteryServer;
import dev.bitcast.examples.telemetry.BatteryState;
import dev.bitcast.examples.telemetry.Poll;
import dev.bitcast.examples.telemetry.TelemetryMessage;
import dev.bitcast.testing.Needs;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TelemetryExampleTest {
  // Packed with Python's integers, and checked by its binascii.crc_hqx.
  private static final String POLL_OF_PACK_3 = "a55a01314c08";
  private static final String STATE_OF_PACK_3 = "a55a0732e7ef09538570d7bc";

  private final EventLoopGroup group =
      new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
  private final InetSocketAddress server =
      (InetSocketAddress) BatteryServer.start(group, TelemetryExampleTest::state).localAddress();

  private static BatteryState state(int pack) {
    return BatteryState.builder()
        .pack(pack)
        .current(-1.25)
        .temperature(21)
        .addCell(cell -> cell.voltage(3.712))
        .addCell(cell -> cell.voltage(4.105).balancing(true))
        .build();
  }

  @AfterEach
  void stop() {
    group.shutdownGracefully(0, 5, TimeUnit.SECONDS).syncUninterruptibly();
  }

  @Test
  void answersAPlainSocketAfterNoiseAndADamagedFrame() throws IOException {
    try (Socket socket = new Socket(server.getAddress(), server.getPort())) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write(HexFormat.of().parseHex("00a5" + "a55a01410000" + POLL_OF_PACK_3));

      assertThat(socket.getInputStream().readNBytes(STATE_OF_PACK_3.length() / 2))
          .isEqualTo(HexFormat.of().parseHex(STATE_OF_PACK_3));
    }
  }

  @Test
  void aNettyClientReadsTypedMessages() throws Exception {
    CompletableFuture<TelemetryMessage> answer = new CompletableFuture<>();
    Channel client =
        new Bootstrap()
            .group(group)
            .channel(NioSocketChannel.class)
            .handler(BatteryServer.pipeline((channel, message) -> answer.complete(message)))
            .connect(server)
            .sync()
            .channel();

    client.writeAndFlush(Poll.builder().pack(9).build()).sync();

    BatteryState state = (BatteryState) answer.get(1, TimeUnit.MINUTES);
    assertThat(state).isEqualTo(state(9));
    assertThat(state.temperature()).hasValue(21);
    assertThat(state.cells()).map(BatteryState.Cell::voltage).containsExactly(3.712, 4.105);
  }

  @Test
  void theGuideShowsThisLayout() throws IOException {
    Path root = Needs.projectRoot();

    assertThat(root.resolve("docs/own-codec.md"))
        .content(UTF_8)
        .contains(Files.readString(root.resolve("protocol-spec/examples/telemetry.yaml")));
  }
}
