package dev.bitcast.client;

import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.GGA;
import static dev.bitcast.client.Samples.epoch;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.ntrip.Gga;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UdpTest {
  private static final String ANY_PORT = "udp-listen://127.0.0.1:0";

  @RegisterExtension final Rig rig = new Rig();
  private final List<DatagramChannel> sockets = new ArrayList<>();

  @AfterEach
  void closeSockets() throws IOException {
    for (DatagramChannel socket : sockets) {
      socket.close();
    }
  }

  @Test
  void datagramsHoldWholeFramesHoweverTheStreamIsCut() throws IOException {
    DatagramChannel rover = socket();
    OutputLink link = rig.output(rig.builder(urlOf(rover)));
    String stream = epoch(1, 1029) + epoch(2, 500) + epoch(3, 20);
    for (int at = 0; at < stream.length(); at += 700) {
      link.write(Samples.bytes(stream.substring(at, Math.min(at + 700, stream.length()))));
      rig.settle();
    }
    List<String> datagrams = received(rover);
    assertThat(String.join("", datagrams)).isEqualTo(stream);
    assertThat(datagrams).map(String::length).containsExactly(1029, 1029, 500, 540);
  }

  @Test
  void otherFormatsArriveWholeEvenIfTheyEndLikeTheStartOfAFrame() throws IOException {
    DatagramChannel rover = socket();
    String stream = "x".repeat(3000) + "\u00D3\0\u00FFab";
    rig.output(rig.builder(urlOf(rover))).write(Samples.bytes(stream));
    rig.advanceSeconds(1);
    List<String> datagrams = received(rover);
    assertThat(String.join("", datagrams)).isEqualTo(stream);
    assertThat(datagrams).allMatch(datagram -> datagram.length() <= 1200);
  }

  @Test
  void aRecordingIsSpreadOutAndEndsWithItsLastByte() throws IOException {
    DatagramChannel rover = socket();
    OutputLink link = rig.output(rig.builder(urlOf(rover)).lossless());
    String stream = epoch(1, 1000).repeat(20) + FRAME.substring(0, 9);
    link.write(Samples.bytes(stream));
    CompletableFuture<Void> finished = link.finish();
    rig.settle();
    List<String> datagrams = received(rover);
    assertThat(datagrams).hasSizeBetween(1, 10);
    rig.advanceSeconds(10);
    datagrams.addAll(received(rover));
    assertThat(String.join("", datagrams)).isEqualTo(stream);
    assertThat(finished).isCompleted();
  }

  @Test
  void saysThatNobodyListens() throws IOException {
    DatagramChannel gone = socket();
    OutputLink link = rig.output(rig.builder(urlOf(gone)));
    gone.close();
    link.write(Samples.bytes(FRAME));
    assertThat(rig.failure()).hasMessageContaining("nothing listens");
  }

  @Test
  void anInputHearsOneSenderUntilThatFallsSilentAndAnswersIt() throws IOException {
    InputLink link = rig.input(rig.builder(ANY_PORT));
    StringBuilder received = rig.received(link);
    DatagramChannel first = socket();
    DatagramChannel second = socket();
    String large = epoch(1, 1000).repeat(10);
    send(first, link, large + FRAME.substring(0, 9));
    send(second, link, "x");
    assertThat(rig.warnings).singleElement().asString().contains("left out");
    rig.advanceSeconds(3);
    send(second, link, FRAME.substring(9) + FRAME);
    assertThat(received).hasToString(large + FRAME + FRAME);
    assertThat(link.counters().frames()).as("no frame of two halves").isEqualTo(21);
    link.updatePosition(Gga.parse(GGA).orElseThrow());
    rig.settle();
    assertThat(received(second)).containsExactly(GGA);
    assertThat(rig.failures).isEmpty();
  }

  @Test
  void anOutputThatListensServesThoseItHasHeardInTheLastMinute() throws IOException {
    OutputLink link = rig.output(rig.builder(ANY_PORT));
    DatagramChannel silent = socket();
    send(silent, link, "hello");
    String url = "udp://127.0.0.1:" + link.listenAddress().orElseThrow().getPort();
    StringBuilder received = rig.received(rig.input(rig.builder(url)));
    for (int second = 0; second < 70; second += 10) {
      rig.settle();
      link.write(Samples.bytes(FRAME));
      rig.advanceSeconds(10);
    }
    assertThat(received).hasToString(FRAME.repeat(7));
    assertThat(received(silent)).hasSize(6);
  }

  private DatagramChannel socket() throws IOException {
    DatagramChannel socket =
        DatagramChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    sockets.add(socket);
    socket.configureBlocking(false);
    return socket;
  }

  private void send(DatagramChannel from, Link to, String bytes) throws IOException {
    rig.until(() -> to.listenAddress().isPresent());
    from.send(ByteBuffer.wrap(Samples.bytes(bytes)), to.listenAddress().orElseThrow());
    rig.settle();
  }

  private static String urlOf(DatagramChannel socket) {
    return "udp://127.0.0.1:" + socket.socket().getLocalPort();
  }

  private static List<String> received(DatagramChannel socket) throws IOException {
    List<String> datagrams = new ArrayList<>();
    for (ByteBuffer next = ByteBuffer.allocate(9999); socket.receive(next) != null; next.clear()) {
      datagrams.add(ISO_8859_1.decode(next.flip()).toString());
    }
    return datagrams;
  }
}
