package dev.bitcast.server;

import static dev.bitcast.server.Frames.bytes;
import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Frames.head;
import static dev.bitcast.server.Frames.join;
import static dev.bitcast.server.Frames.message;
import static dev.bitcast.server.Frames.position;
import static dev.bitcast.server.Frames.tail;
import static dev.bitcast.server.Peer.V2;
import static dev.bitcast.server.Peer.basic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchIOException;

import dev.bitcast.server.net.Transport;
import dev.bitcast.testing.Needs;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.uring.IoUring;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What reaches a rover, as sources and rovers come, go and stall. */
class StreamingTest extends CasterFixture {
  private static final byte[] POSITION = position(1006, 1, 48, 11);
  private static final byte[] NMEA = bytes("$GPGSA,A,3*00\r\n");
  private static final String UNLIMITED = "limits: {upload-bytes-per-second: 1000000000}\n";

  @Test
  void namesAPortThatIsInUse() throws IOException {
    start(OPEN);
    String taken = "127.0.0.1:" + caster.address().getPort();
    // The system gives the cause in the user's language.
    IOException inUse =
        catchIOException(
            () ->
                new ServerSocket(caster.address().getPort(), 1, caster.address().getAddress())
                    .close());
    assertThatIOException()
        .isThrownBy(() -> Caster.builder().listen(taken).start())
        .withMessage("cannot listen on " + taken + ": " + inUse.getMessage());
  }

  @Test
  void greetsARoverWithTheStationAndStartsItOnAFrame() throws IOException {
    start(OPEN);
    byte[] antenna = message(1008, 1, 8);
    byte[] biases = message(1230, 1, 4);
    byte[] receiver = Frames.receiver(1, "RX");
    Peer source =
        sourceThatSent(
            "M", position(1005, 1, 40, 10), biases, receiver, epoch(1, 1), POSITION, antenna);
    source.send(head(epoch(1, 2), 100));
    Peer rover = rover("M").expect(POSITION, antenna, receiver, biases);
    source.send(tail(epoch(1, 2), 100));
    rover.expect(epoch(1, 2));
    Peer later = rover("M").expect(POSITION, antenna, receiver, biases);
    source.send(NMEA, epoch(1, 3));
    later.expect(epoch(1, 3));
    rover.expect(NMEA, epoch(1, 3));
  }

  @Test
  void passesNoiseUnlessOnlyFramesAreWanted() throws IOException {
    start(OPEN + "  CLEAN: {open: true, frames-only: true}\n");
    byte[] mixed = join(NMEA, epoch(1, 1), bytes("\u00b5b\u00d3\u0003\u00ff"), epoch(1, 2), NMEA);
    Peer rawSource = source("RAW");
    Peer cleanSource = source("CLEAN");
    Peer raw = rover("RAW");
    Peer clean = rover("CLEAN");
    rawSource.send(mixed);
    cleanSource.send(mixed, POSITION);
    raw.expect(mixed);
    clean.expect(epoch(1, 1), epoch(1, 2), POSITION);
  }

  @Test
  void passesAnotherFormatThatEndsInAFalsePreamble() throws IOException {
    start(OPEN);
    Peer source = sourceThatSent("CMR", bytes("\u0002start"));
    Peer rover = rover("CMR");
    for (String packet : List.of("\u0002a\u00d3", "\0b\u00d3\u0001\u00ff>", "\u0003")) {
      source.send(packet);
      rover.expect(packet);
    }
  }

  @Test
  void holdsRoversWhileTheSourceIsAwayAndDiscardsItsHalfFrame() throws IOException {
    start(OPEN);
    Peer source = source("M");
    Peer rover = rover("M");
    source.send(POSITION, head(epoch(1, 1), 100)).close();
    rover.expect(POSITION);
    awaitLog("source address=");
    advance(100);
    assertThat(get("M", V2).rest()).startsWith("HTTP/1.1 404 ");
    Peer returned = source("M");
    Peer newcomer = rover("M");
    returned.send(epoch(2, 2));
    rover.expect(epoch(2, 2));
    newcomer.expect(epoch(2, 2)); // Without the position of the source before.
  }

  @Test
  void dropsASilentSourceAndThenItsRovers() throws IOException {
    start(OPEN);
    Peer source = source("M");
    Peer rover = rover("M", V2);
    advance(60);
    source.expectClosed();
    advance(60);
    assertThat(rover.rest()).isEqualTo("0\r\n\r\n");
    awaitLog("the source fell silent");
    awaitLog("no data to send");
  }

  @Test
  void letsASourceTakeOverFromASilentOneOnly() throws IOException {
    start(OPEN);
    Peer holder = source("M");
    Peer rover = rover("M");
    advance(4);
    holder.send(epoch(1, 1));
    rover.expect(epoch(1, 1));
    advance(4);
    assertThat(connect().send("SOURCE secret /M\r\n\r\n").rest())
        .isEqualTo("ERROR - Mount Point Taken or Invalid\r\n");
    assertThat(connect().send("POST /M HTTP/1.1\r\n" + basic("base:secret") + "\r\n").rest())
        .startsWith("HTTP/1.1 409 ");
    advance(1);
    assertThat(connect().send("SOURCE guess /M\r\n\r\n").rest())
        .isEqualTo("ERROR - Bad Password\r\n");
    source("M").send(epoch(2, 2));
    holder.expectClosed();
    rover.expect(epoch(2, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"io_uring", "epoll", "nio"})
  void aStalledRoverLosesWholeOldEpochsAndDelaysNobody(String transport) throws IOException {
    Needs.given(!transport.equals("io_uring") || IoUring.isAvailable(), transport);
    Needs.given(!transport.equals("epoll") || Epoll.isAvailable(), transport);
    System.setProperty(Transport.PROPERTY, transport);
    try {
      start(OPEN + UNLIMITED);
    } finally {
      System.clearProperty(Transport.PROPERTY);
    }
    Peer source = source("M");
    Peer stalled = stalledRover();
    Peer healthy = rover("M");
    stream(source, healthy, 0, 300);
    byte[] moved = position(1005, 1, 49, 12);
    source.send(moved);
    healthy.expect(moved);
    advance(6);
    stream(source, healthy, 300, 301);

    List<Integer> seconds = new ArrayList<>();
    byte[] start = stalled.read(moved.length);
    while (!Arrays.equals(start, moved)) {
      byte[] epoch = join(start, stalled.read(1012 - start.length));
      seconds.add(Frames.secondOf(epoch));
      assertThat(epoch).isEqualTo(epoch(1, seconds.size() - 1));
      start = stalled.read(moved.length);
    }
    // The dropped position has come in place of the gap. Kernel buffers held what was before it.
    assertThat(seconds).hasSizeBetween(1, 100);
    stalled.expect(epoch(1, 300));
  }

  @Test
  void disconnectsARoverThatStaysStalled() throws IOException {
    start(OPEN + UNLIMITED);
    Peer source = source("M");
    stalledRover();
    Peer healthy = rover("M");
    stream(source, healthy, 0, 200);
    await(
        () -> {
          advance(2);
          stream(source, healthy, 0, 1);
          return log.stream().anyMatch(line -> line.contains("too slow"));
        });
    stream(source, healthy, 1, 2);
  }

  @Test
  void shutsDownAfterSendingWhatItHas() throws IOException {
    start(OPEN);
    Peer source = source("M");
    Peer witness = rover("M", V2);
    Peer rover = rover("M");
    source.send(POSITION);
    assertThat(witness.chunk()).isEqualTo(POSITION);
    caster.close();
    rover.expect(POSITION).expectClosed();
    assertThat(witness.rest()).isEqualTo("0\r\n\r\n");
    source.expectClosed();
    assertThat(log).hasSize(3).allMatch(line -> line.contains("the caster is shutting down"));
  }

  private Peer stalledRover() throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(2048);
    return connect(socket, caster.address()).send("GET /M HTTP/1.0\r\n\r\n").accepted();
  }

  /** Sends each epoch in two pieces, cut inside its second frame. */
  private static void stream(Peer source, Peer rover, int from, int to) throws IOException {
    for (int second = from; second < to; second++) {
      byte[] epoch = epoch(1, second);
      source.send(head(epoch, 600));
      rover.expect(head(epoch, 506));
      source.send(tail(epoch, 600));
      rover.expect(tail(epoch, 506));
    }
  }
}
