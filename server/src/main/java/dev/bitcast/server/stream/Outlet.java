package dev.bitcast.server.stream;

import dev.bitcast.server.net.BareSocket;
import io.netty.channel.Channel;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes a mountpoint's packets to one rover, as fast as it takes them, on its event loop. */
@SuppressWarnings("FutureReturnValueIgnored") // The void promise reports to the pipeline.
public final class Outlet {
  /** Where in a stream a rover starts. */
  public enum Start {
    AT_FRAME,
    /** At an epoch, and only once the station's frames have gone ahead. */
    AFTER_STATION
  }

  private final Fanout fanout;
  private final Channel channel;
  private final @Nullable BareSocket socket;
  private final boolean chunked;
  private Fanout.@Nullable Feed feed;
  private @Nullable Start awaited;
  private @Nullable Backlog backlog;
  private @Nullable Runnable beforeNextEpoch;
  private byte[] replayed = Packet.NOTHING;
  private byte[] sentStation = Packet.NOTHING;
  private boolean betweenEpochs = true;
  private boolean paused;
  private boolean caughtUp;
  private long offeredAt;
  private long sentBytes;

  public Outlet(Fanout fanout, Channel channel, boolean chunked) {
    this.fanout = fanout;
    this.channel = channel;
    this.socket = BareSocket.of(channel);
    this.chunked = chunked;
    this.offeredAt = fanout.uptime.millis();
  }

  /** Leaves the present stream, and starts on this one with its station's frames. */
  public void follow(String mountpoint, Start start) {
    leave();
    awaited = start;
    replayed = Packet.NOTHING;
    feed = fanout.feed(mountpoint);
    feed.add(this);
  }

  /** Starts a new rover at the next frame that the source sends. */
  public void join(String mountpoint) {
    fanout.catchUp(mountpoint);
    follow(mountpoint, Start.AT_FRAME);
  }

  /** Takes the next packet of a stream that this rover has to itself. */
  public void take(Packet packet) {
    send(packet, null, fanout.uptime.millis());
  }

  public void leave() {
    if (feed != null) {
      feed.remove(this);
    }
    feed = null;
    beforeNextEpoch = null;
    betweenEpochs = true;
  }

  /** Runs an action once no epoch is half sent, so that two bases never share one. */
  public void betweenEpochs(Runnable action) {
    if (betweenEpochs) {
      action.run();
    } else {
      beforeNextEpoch = action;
    }
  }

  /** Keeps packets back until {@link #resume}. Others may write to the channel meanwhile. */
  public void pause() {
    paused = true;
  }

  public void resume() {
    paused = false;
    if (socket != null) {
      socket.pipelineWritten();
    }
    drain();
  }

  /** Writes what waits, as far as the channel takes it. */
  public void drain() {
    Backlog waiting = backlog;
    if (waiting == null) {
      return;
    }
    long now = fanout.uptime.millis();
    for (Packet next; canWrite() && (next = waiting.poll(now)) != null; ) {
      write(next, null);
    }
    if (waiting.isCaughtUp()) {
      backlog = null;
      caughtUp = true;
    }
    channel.flush();
  }

  /** Tells whether packets wait for the rover. */
  public boolean isBehind() {
    return backlog != null || !channel.isWritable();
  }

  /** Tells whether nothing has waited for the rover at some moment since the last call. */
  public boolean hasCaughtUpSinceAsked() {
    boolean answer = caughtUp || !isBehind();
    caughtUp = false;
    return answer;
  }

  /** Returns the clock's time at which the stream last had something for this rover. */
  public long offeredAt() {
    return offeredAt;
  }

  public long sentBytes() {
    return sentBytes;
  }

  /** Brings what a delivery needs into the processor's cache. */
  void prefetch() {
    if (socket != null) {
      socket.isReady();
    }
  }

  /** Takes the next packet. {@code wire}, if given, holds its bytes and stays the caller's. */
  void offer(Packet packet, @Nullable Wire wire, long now) {
    if (beforeNextEpoch != null && packet.startsEpoch) {
      Fanout.Feed from = feed;
      Runnable action = beforeNextEpoch;
      beforeNextEpoch = null;
      action.run();
      if (feed != from) {
        return;
      }
    }
    if (awaited == null) {
      send(packet, wire, now);
    } else if (mayStartAt(packet)) {
      awaited = null;
      send(packet.fromJoin(), packet.joinAt == 0 ? wire : null, now);
    } else if (!Arrays.equals(replayed, packet.station)) {
      replayed = packet.station;
      send(Packet.replay(replayed), null, now);
    }
  }

  private boolean mayStartAt(Packet packet) {
    return packet.joinAt >= 0
        && (awaited == Start.AT_FRAME
            || (packet.startsEpoch && StationFrames.hasPosition(replayed)));
  }

  private void send(Packet packet, @Nullable Wire wire, long now) {
    if (packet.bytes.length == 0) {
      return;
    }
    offeredAt = now;
    betweenEpochs = packet.endsEpoch;
    if (backlog == null && canWrite()) {
      caughtUp = true;
      if (!write(packet, wire)) {
        channel.flush();
      }
      return;
    }
    if (backlog == null) {
      backlog = new Backlog(sentStation, fanout.traffic.dropped()::add);
    }
    backlog.add(packet, now);
    if (canWrite()) {
      drain();
    }
  }

  private boolean canWrite() {
    return !paused && ((socket != null && socket.isReady()) || channel.isWritable());
  }

  /** Returns false if the channel needs a flush. */
  private boolean write(Packet packet, @Nullable Wire shared) {
    // Storing even the same reference would make the collector visit every rover.
    if (sentStation != packet.station) {
      sentStation = packet.station;
    }
    if (packet.bytes.length == 0) {
      return true;
    }
    sentBytes += packet.bytes.length;
    fanout.traffic.sent().add(packet.bytes.length);
    Wire wire = shared != null ? shared : new Wire(channel.alloc(), packet.bytes);
    try {
      return write(wire);
    } finally {
      if (shared == null) {
        wire.release();
      }
    }
  }

  private boolean write(Wire wire) {
    int sent = 0;
    if (socket != null) {
      try {
        sent = socket.isReady() ? wire.sendTo(socket, chunked) : 0;
      } catch (IOException broken) {
        channel.pipeline().fireExceptionCaught(broken);
        return true;
      }
      if (sent == wire.length(chunked)) {
        return true;
      }
      socket.pipelineWritten();
    }
    channel.write(wire.view(chunked, sent), channel.voidPromise());
    return false;
  }
}
