package dev.bitcast.client.internal.ntrip;

import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.Gga;
import io.netty.util.concurrent.Future;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Tells the peer of an input where the rover is: as soon as that is known, then on a timer. */
public final class PositionSender {
  /**
   * What is sent, and how often.
   *
   * @param fixed takes the place of every position that is given later
   * @param talker replaces that of a receiver's sentences
   */
  public record Rules(
      @Nullable GeodeticPosition fixed, Duration interval, @Nullable String talker, Clock clock) {}

  private final LinkLoop loop;
  private final Rules rules;
  private final AtomicReference<@Nullable Gga> latest = new AtomicReference<>();
  private @Nullable PeerConnection connection;
  private @Nullable Future<?> timer;

  public PositionSender(LinkLoop loop, Rules rules) {
    this.loop = loop;
    this.rules = rules;
  }

  /** Takes a position from any thread. One without a fix is a guess, so the last good one stays. */
  public void update(Gga gga) {
    if (gga.quality() != 0 && latest.getAndSet(gga) == null) {
      loop.execute(
          () -> {
            if (timer == null) {
              send();
            }
          });
    }
  }

  public @Nullable Gga current() {
    GeodeticPosition fixed = rules.fixed();
    Gga gga = latest.get();
    // Casters refuse a sentence without satellites, as from a receiver that was told its place.
    if (fixed == null && gga != null && gga.satellites() == 0) {
      fixed = gga.position();
    }
    Gga sent = fixed == null ? gga : Gga.of(fixed, rules.clock().instant());
    String talker = rules.talker();
    return sent == null || talker == null ? sent : sent.withTalker(talker);
  }

  public void attach(PeerConnection next) {
    stop();
    // A serial input is a base or a radio, which may take text for a command.
    connection = next.endpoint.medium().isRemote() ? next : null;
    send();
  }

  public void stop() {
    if (timer != null) {
      timer.cancel(false);
      timer = null;
    }
  }

  private void send() {
    Gga gga = current();
    if (gga == null || connection == null || connection.isOver()) {
      return;
    }
    if (connection.channel().isWritable()) {
      connection.send(gga.sentence() + "\r\n");
    }
    timer = loop.schedule(rules.interval(), this::send);
  }
}
