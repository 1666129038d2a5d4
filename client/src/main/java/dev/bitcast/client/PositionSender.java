package dev.bitcast.client;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.Gga;
import io.netty.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Tells the peer of an input where the rover is: as soon as that is known, then on a timer. */
final class PositionSender {
  private final LinkContext context;
  private final AtomicReference<@Nullable Gga> latest = new AtomicReference<>();
  private @Nullable Connection connection;
  private @Nullable Future<?> timer;

  PositionSender(LinkContext context) {
    this.context = context;
  }

  /** Takes a position from any thread. One without a fix is a guess, so the last good one stays. */
  void update(Gga gga) {
    if (gga.quality() != 0 && latest.getAndSet(gga) == null) {
      context.execute(
          () -> {
            if (timer == null) {
              send();
            }
          });
    }
  }

  @Nullable Gga current() {
    GeodeticPosition fixed = context.settings.position();
    Gga gga = latest.get();
    // Casters refuse a sentence without satellites, as from a receiver that was told its place.
    if (fixed == null && gga != null && gga.satellites() == 0) {
      fixed = gga.position();
    }
    return fixed == null ? gga : Gga.of(fixed, context.settings.clock().instant());
  }

  void attach(Connection next) {
    stop();
    // A serial input is a base or a radio, which may take text for a command.
    connection = next.endpoint instanceof Endpoint.Local ? null : next;
    send();
  }

  void stop() {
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
      Dialer.send(connection, gga.sentence() + "\r\n");
    }
    timer = context.schedule(context.settings.positionInterval(), this::send);
  }
}
