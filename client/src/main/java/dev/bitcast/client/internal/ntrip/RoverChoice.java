package dev.bitcast.client.internal.ntrip;

import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.ntrip.Gga;
import io.netty.channel.socket.DuplexChannel;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses whose position goes upstream where several rovers share one stream. A network makes its
 * corrections for one place, so the first rover with a fix keeps that until it leaves or falls
 * silent. Thread-safe.
 */
public final class RoverChoice {
  /** The least silence after which another takes over, and that for one whose pace is unknown. */
  private static final Duration SHORTEST_SILENCE = Duration.ofSeconds(10);

  private static final Duration FIRST_SILENCE = Duration.ofSeconds(15);
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(3);
  private static final int MISSED_SENTENCES = 3;

  /** A sentence, with the connection that brought it. */
  public record Report(PeerConnection rover, Gga gga) {}

  private static final class Pace {
    long lastHeard;
    long silence = FIRST_SILENCE.toNanos();
    boolean warned;
  }

  private final LongSupplier nanoTime;
  private final Consumer<Gga> chosen;
  private final Consumer<String> warn;
  private final Map<PeerConnection, Pace> rovers = new HashMap<>();
  private @Nullable PeerConnection holder;

  public RoverChoice(LongSupplier nanoTime, Consumer<Gga> chosen, Consumer<String> warn) {
    this.nanoTime = nanoTime;
    this.chosen = chosen;
    this.warn = warn;
  }

  public synchronized void hear(Report report) {
    if (report.gga().quality() == 0) {
      return;
    }
    long now = nanoTime.getAsLong();
    PeerConnection rover = report.rover();
    rovers.keySet().removeIf(RoverChoice::hasLeft);
    Pace pace = keepPace(rover, now);
    Pace held = rovers.get(holder);
    if (holder == null || held == null || holder == rover) {
      holder = rover;
    } else if (now - held.lastHeard >= held.silence) {
      warn.accept(
          name(holder) + " sends no position any more; that of " + name(rover) + " is sent");
      holder = rover;
    } else {
      if (!pace.warned) {
        pace.warned = true;
        warn.accept(
            "several rovers send a position; that of "
                + name(holder)
                + " is sent until it falls silent, so the corrections may not fit "
                + name(rover));
      }
      return;
    }
    chosen.accept(report.gga());
  }

  private Pace keepPace(PeerConnection rover, long now) {
    Pace pace = rovers.get(rover);
    if (pace == null) {
      pace = new Pace();
      rovers.put(rover, pace);
    } else {
      long missed = MISSED_SENTENCES * (now - pace.lastHeard);
      pace.silence =
          Math.max(SHORTEST_SILENCE.toNanos(), Math.min(missed, LONGEST_SILENCE.toNanos()));
    }
    pace.lastHeard = now;
    return pace;
  }

  /** An output keeps a peer that has closed its sending half, until a write fails. */
  private static boolean hasLeft(PeerConnection rover) {
    return rover.isOver()
        || (rover.channel() instanceof DuplexChannel socket && socket.isInputShutdown());
  }

  private static String name(PeerConnection rover) {
    return rover.endpoint.listens()
            && rover.channel().remoteAddress() instanceof InetSocketAddress address
        ? NetUtil.toSocketAddressString(address)
        : rover.endpoint.name();
  }
}
