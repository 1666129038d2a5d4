package dev.bitcast.server.admin;

import static dev.bitcast.server.Frames.head;
import static dev.bitcast.server.Frames.join;
import static dev.bitcast.server.Frames.message;
import static dev.bitcast.server.Frames.position;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.server.config.Limits;
import dev.bitcast.server.simulator.SimulatedBase;
import dev.bitcast.server.stream.Exchange.Publisher;
import dev.bitcast.server.stream.LocalExchange;
import dev.bitcast.server.stream.Packet;
import dev.bitcast.server.stream.Uptime;
import dev.bitcast.stream.StreamReport;
import dev.bitcast.testing.SettableClock;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WatchesTest {
  private static final byte[] FRAME = message(4000, 1, 1000);
  private static final Limits LIMITS =
      new Limits(10, 10, 10, 1000, 1000, 1000, 10, 1000, 1000, 1000);

  private final SettableClock clock = new SettableClock(Instant.parse("2026-03-04T12:00:00Z"));

  private final Uptime uptime = new Uptime(() -> clock.millis() * 1_000_000);
  private final LocalExchange exchange = new LocalExchange(uptime, () -> LIMITS);
  private final Watches watches = new Watches(exchange, clock, uptime.nanos());
  private final Publisher source = claim("M");

  @Test
  void followsAStreamOnlyWhileSomebodyLooks() {
    send(FRAME);
    assertThat(watches.look("M").frames()).isZero();
    clock.advance(Duration.ofMillis(Watches.LINGER_MILLIS - 1));
    watches.tick();
    send(FRAME);
    assertThat(watches.look("M").frames()).isOne();

    clock.advance(Duration.ofMillis(Watches.LINGER_MILLIS));
    watches.tick();
    send(FRAME);
    assertThat(watches.look("M").frames()).isZero();
  }

  @Test
  void oneWatchTooManyEndsTheOneLongestUnseen() {
    watches.look("M");
    IntStream.range(1, Watches.MAX_WATCHES).forEach(i -> watches.look("A" + i));
    send(FRAME);
    assertThat(watches.look("M").frames()).isOne();
    IntStream.range(1, Watches.MAX_WATCHES).forEach(i -> watches.look("B" + i));
    assertThat(watches.look("M").frames()).isOne();
    IntStream.range(0, Watches.MAX_WATCHES).forEach(i -> watches.look("C" + i));
    assertThat(watches.look("M").frames()).isZero();
  }

  @Test
  void startsAsARoverWouldWithTheStationAndAtAFrame() {
    byte[] station = position(1005, 7, 48, 11);
    source.publish(new Packet(station, 0, true, true, station));
    watches.look("M");
    source.publish(new Packet(head(FRAME, 5), -1, false, false, station));
    source.publish(new Packet(join(head(FRAME, 9), FRAME), 9, false, true, station));

    StreamReport report = watches.look("M");

    assertThat(report.stationId()).hasValue(7);
    assertThat(report.frames()).isEqualTo(2);
    assertThat(report.foreignBytes()).isZero();
  }

  @Test
  void theWaitForALookIsNoLatency() throws IOException {
    GpsTime start = GpsTime.fromUtc(clock.instant(), LeapSeconds.builtIn());
    watches.look("M");
    clock.advance(Duration.ofMillis(250));
    send(
        new SimulatedBase(1, new GeodeticPosition(48, 11, 500), start, 0).stream(1).readAllBytes());
    clock.advance(Duration.ofSeconds(3));

    assertThat(watches.look("M").latency()).hasValue(Duration.ofMillis(250));
  }

  @Test
  void aNewSourceStartsWithACleanRecord() {
    watches.look("M");
    send(position(1005, 7, 48, 11));
    source.close();
    Publisher next = claim("M");
    next.publish(new Packet(FRAME, 0, true, true, new byte[0]));

    assertThat(watches.look("M").position()).isEmpty();
    next.close();
    assertThat(watches.look("M")).isNull();
  }

  @Test
  void ofAFloodOnlyTheStartIsKept() {
    watches.look("M");
    IntStream.range(0, 2000).forEach(i -> send(FRAME));

    assertThat(watches.look("M").bytes()).isBetween(400_000L, (long) Watch.MAX_WAITING_BYTES);
    send(FRAME);
    assertThat(watches.look("M").frames()).isOne();
  }

  private Publisher claim(String mountpoint) {
    return (Publisher) exchange.claim(mountpoint, 5000, () -> {}).toCompletableFuture().join();
  }

  private void send(byte[] frames) {
    source.publish(new Packet(frames, 0, true, true, new byte[0]));
  }
}
