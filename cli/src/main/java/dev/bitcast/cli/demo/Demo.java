package dev.bitcast.cli.demo;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.bitcast.cli.shared.Failure;
import dev.bitcast.client.InputLink;
import dev.bitcast.client.Link;
import dev.bitcast.client.LinkException;
import dev.bitcast.client.LinkListener;
import dev.bitcast.client.LinkState;
import dev.bitcast.client.OutputLink;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochAssembler;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.server.Caster;
import io.netty.buffer.ByteBufUtil;
import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** A caster on a free loopback port, with a base that uploads to it and a rover that listens. */
final class Demo implements AutoCloseable {
  private static final Duration CONNECT_TIME = Duration.ofSeconds(20);

  private final DemoTally tally = new DemoTally();
  private final Caster caster;
  private final OutputLink base;
  private final InputLink rover;
  private final EpochAssembler assembler;
  private boolean isFinished;
  private final Semaphore connections = new Semaphore(0);

  /** Opens the caster. {@code epochs} is called for one epoch at a time, on any thread. */
  Demo(GpsTime now, Consumer<Epoch> epochs) throws IOException {
    String password = UUID.randomUUID().toString();
    caster =
        Caster.builder()
            .listen("127.0.0.1:0")
            .admin("127.0.0.1:0")
            .sourcePassword(password)
            .start();
    LinkListener listener =
        new LinkListener() {
          @Override
          public void stateChanged(Link link, LinkState state) {
            connections.release(state == LinkState.CONNECTED ? 1 : 0);
          }

          @Override
          public void failed(Link link, LinkException failure, Duration retryIn) {
            System.err.println("bitcast: " + failure.getMessage());
          }
        };
    base =
        Link.builder(url())
            .user("base")
            .password(password)
            .lossless()
            .listener(listener)
            .buildOutput();
    // A recording may pause for longer than a live base should.
    rover =
        Link.builder(url()).silenceTimeout(Duration.ofMinutes(2)).listener(listener).buildInput();
    assembler = EpochDecoder.recorded(now).assembler(epochs);
  }

  String url() {
    return "ntrip://127.0.0.1:" + caster.address().getPort() + "/DEMO";
  }

  String statusPage() {
    return "http://127.0.0.1:" + caster.adminAddress().orElseThrow().getPort() + "/";
  }

  /** Returns once the rover is attached, so that it gets the very first frame. */
  void connect() throws InterruptedException {
    // A base connects only when it has something to send, and a line end is no frame.
    base.start().write(new byte[] {'\n'});
    awaitConnection();
    rover.frames().listen(this::receive);
    rover.start();
    awaitConnection();
  }

  /** Has the rover report a position, which gives it a distance on the status page. */
  void placeRover(GeodeticPosition position) {
    rover.updatePosition(position);
  }

  void send(RtcmFrame frame) {
    tally.sending(ByteBufUtil.getBytes(frame.content()));
    base.write(frame);
  }

  /** Waits for what is under way, and passes on the last epoch. */
  DemoTally finish() {
    tally.settle();
    synchronized (assembler) {
      isFinished = true;
      assembler.flush();
    }
    return tally;
  }

  @Override
  public void close() {
    // The base leaves first, and in that moment the caster could warn that it is missing.
    if (LoggerFactory.getLogger("dev.bitcast.server.bases") instanceof Logger verdicts) {
      verdicts.setLevel(Level.OFF);
    }
    rover.close();
    base.close();
    caster.close();
  }

  private void receive(RtcmFrame frame) {
    byte[] bytes = ByteBufUtil.getBytes(frame.content());
    RtcmMessage message = RtcmMessage.decode(frame.payload());
    synchronized (assembler) {
      if (!isFinished) {
        assembler.add(message);
      }
    }
    tally.receiving(bytes);
  }

  private void awaitConnection() throws InterruptedException {
    if (!connections.tryAcquire(CONNECT_TIME.toSeconds(), TimeUnit.SECONDS)) {
      throw new Failure("cannot connect to the demo's own caster at " + url());
    }
  }
}
