package dev.bitcast.client.internal.feed;

import dev.bitcast.client.internal.net.Failures;
import dev.bitcast.client.internal.net.LinkEvents;
import dev.bitcast.client.internal.net.LinkFailure;
import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.net.Medium;
import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.client.internal.ntrip.ChunkEncoder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelProgressiveFuture;
import io.netty.channel.ChannelProgressiveFutureListener;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.Future;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes one peer's queue, one batch at a time, so that a backlog stays where it can be dropped.
 */
public final class PeerWriter {
  private static final int BATCH_BYTES = 8 << 10;

  /** A serial line takes long over a batch, during which newer epochs cannot overtake. */
  private static final int SERIAL_BATCH_BYTES = 256;

  /** How long the start of a frame waits for its rest, where only whole ones are sent. */
  private static final Duration LONGEST_HOLD = Duration.ofMillis(500);

  /** Nothing else keeps a recording from overrunning the receiver of its datagrams. */
  private static final Duration BETWEEN_DATAGRAMS = Duration.ofMillis(1);

  /** Closing at once would discard what the peer has yet to read. */
  private static final Duration SOCKET_LINGER = Duration.ofSeconds(5);

  /** A peer that still talks may still be reading, and would answer a close with a reset. */
  private static final Duration LONGEST_LINGER = Duration.ofMinutes(1);

  private static final Duration SERIAL_LINGER = Duration.ofMillis(500);
  private static final String STALLED = "the other side has taken no data";

  public final EpochQueue<byte[]> queue;
  private final LinkLoop loop;
  private final LinkEvents link;
  private final boolean lossless;
  private final Runnable onProgress;
  private @Nullable PeerConnection connection;
  private Packing packing = Packing.NONE;
  private @Nullable Future<?> holdTimer;
  private boolean waitsToStart;
  private boolean writing;
  private int bytesInFlight;
  private boolean hangingUp;
  private long hungUpAt;
  private boolean interrupted;
  private boolean mayHaveLostData;

  public PeerWriter(
      LinkLoop loop, LinkEvents link, QueueRules rules, boolean lossless, Runnable onProgress) {
    this.loop = loop;
    this.link = link;
    this.lossless = lossless;
    this.onProgress = onProgress;
    queue = new EpochQueue<>(rules, lossless);
  }

  public boolean isAttached() {
    return connection != null;
  }

  public boolean isDrained() {
    return !writing && !waitsToStart && queue.isEmpty();
  }

  public boolean mayHaveLostData() {
    return mayHaveLostData;
  }

  /** Takes a connection, and writes to it once the returned action has run. */
  public Runnable attach(PeerConnection next, Packing form) {
    connection = next;
    packing = form;
    waitsToStart = true;
    next.add(new Watcher(next));
    return () -> {
      waitsToStart = false;
      onProgress.run();
    };
  }

  /** A peer that closes when it has all there is has lost nothing, unless more follows. */
  public void broke() {
    interrupted |= connection != null && connection.carriedData();
    mayHaveLostData |= writing || packing.holdsBytes();
    // How much of it a socket has delivered is not known.
    if (connection != null && writing && !connection.endpoint.medium().isRemote() && !lossless) {
      link.dropped(bytesInFlight);
    }
    detach();
  }

  private void detach() {
    connection = null;
    writing = false;
    waitsToStart = false;
    packing = Packing.NONE;
    stopHolding();
    queue.abandonBegun();
  }

  public void write() {
    PeerConnection peer = connection;
    byte[] next = peer == null || writing || waitsToStart ? null : queue.poll();
    if (peer == null || next == null) {
      return;
    }
    ByteArrayOutputStream batch = new ByteArrayOutputStream(next.length);
    int limit = isSerial(peer) ? SERIAL_BATCH_BYTES : BATCH_BYTES;
    for (; next != null; next = batch.size() < limit ? queue.poll() : null) {
      batch.writeBytes(next);
    }
    stopHolding();
    bytesInFlight = batch.size();
    send(peer, packing.pack(batch.toByteArray()));
  }

  private void send(PeerConnection peer, List<byte[]> packets) {
    if (packets.isEmpty()) {
      holdRest(peer);
      onProgress.run();
      return;
    }
    writing = true;
    mayHaveLostData |= interrupted;
    watchForStall(peer);
    Channel channel = peer.channel();
    boolean inDatagrams = peer.endpoint.medium() == Medium.DATAGRAMS;
    int last = inDatagrams ? packets.size() - 1 : 0;
    for (byte[] datagram : packets.subList(0, last)) {
      var unused = channel.write(Unpooled.wrappedBuffer(datagram), channel.voidPromise());
    }
    ByteBuf rest = channel.alloc().buffer();
    packets.subList(last, packets.size()).forEach(rest::writeBytes);
    Duration pause =
        inDatagrams && lossless ? BETWEEN_DATAGRAMS.multipliedBy(packets.size()) : Duration.ZERO;
    var unused =
        channel.writeAndFlush(
            rest, channel.newProgressivePromise().addListener(new Sent(peer, pause)));
  }

  private void watchForStall(PeerConnection peer) {
    Duration limit = loop.times.silenceTimeout();
    if (lossless && isSerial(peer)) {
      // Opening the port again would lose what its driver holds.
      String problem = peer.endpoint.name() + ": " + STALLED + " for " + Failures.seconds(limit);
      peer.watch(limit, () -> link.stalled(new LinkFailure(Kind.TIMEOUT, problem)));
    } else if (!lossless && !peer.endpoint.medium().isWriteOnly()) {
      peer.watch(limit, STALLED);
    }
  }

  private void written(PeerConnection peer) {
    if (!peer.isOver()) {
      writing = false;
      peer.unwatch();
      peer.progress();
      holdRest(peer);
      onProgress.run();
    }
  }

  /** A recording only pauses because this link is slow, which says nothing of its frames. */
  private void holdRest(PeerConnection peer) {
    if (packing.holdsBytes() && !lossless) {
      holdTimer =
          loop.schedule(
              LONGEST_HOLD,
              () -> {
                List<byte[]> packets = packing.release(false);
                if (!packets.isEmpty()) {
                  send(peer, packets);
                }
              });
    }
  }

  private void stopHolding() {
    if (holdTimer != null) {
      holdTimer.cancel(false);
      holdTimer = null;
    }
  }

  /** Ends the stream in good order, and runs {@code done} once the peer has had its time. */
  public void hangUp(Runnable done) {
    PeerConnection peer = connection;
    if (peer == null || hangingUp) {
      return;
    }
    stopHolding();
    List<byte[]> rest = packing.release(true);
    packing = Packing.NONE;
    if (!rest.isEmpty()) {
      send(peer, rest);
      return;
    }
    hangingUp = true;
    hungUpAt = loop.now();
    Runnable finish =
        () -> {
          peer.close();
          detach();
          done.run();
        };
    peer.onFailure(expected -> finish.run());
    if (!(peer.channel() instanceof DuplexChannel socket)) {
      peer.watch(isSerial(peer) ? SERIAL_LINGER : Duration.ZERO, finish);
      return;
    }
    peer.watch(SOCKET_LINGER, finish);
    var unused =
        socket.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(lastChunk -> shutDown(socket));
  }

  private static void shutDown(DuplexChannel socket) {
    SslHandler tls = socket.pipeline().get(SslHandler.class);
    if (socket.isInputShutdown()) {
      var unused = socket.close();
    } else if (tls != null) {
      var unused = tls.closeOutbound();
    } else {
      socket.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, false);
      var unused = socket.shutdownOutput();
    }
  }

  private static boolean isSerial(PeerConnection peer) {
    return peer.endpoint.medium() == Medium.SERIAL;
  }

  private final class Sent implements ChannelProgressiveFutureListener {
    private final PeerConnection peer;
    private final Duration pause;

    Sent(PeerConnection peer, Duration pause) {
      this.peer = peer;
      this.pause = pause;
    }

    /** A slow serial line takes a batch bit by bit, which is no stall. */
    @Override
    public void operationProgressed(ChannelProgressiveFuture write, long done, long total) {
      if (isSerial(peer)) {
        peer.progress();
      }
    }

    @Override
    public void operationComplete(ChannelProgressiveFuture write) {
      if (!write.isSuccess()) {
        peer.fail(write.cause());
      } else if (pause.isZero()) {
        written(peer);
      } else {
        peer.watch(pause, () -> written(peer));
      }
    }
  }

  private final class Watcher extends ChannelInboundHandlerAdapter {
    private final PeerConnection peer;

    Watcher(PeerConnection peer) {
      this.peer = peer;
    }

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      if (hangingUp
          && lossless
          && !isSerial(peer)
          && loop.now() - hungUpAt < LONGEST_LINGER.toNanos()) {
        peer.progress();
      }
      ctx.fireChannelRead(message);
    }

    /**
     * A reset means that bytes were left unread, which may be only the end of the chunks or of TLS.
     */
    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
      boolean sentTrailer =
          hangingUp
              && (ctx.pipeline().get(ChunkEncoder.class) != null
                  || ctx.pipeline().get(SslHandler.class) != null);
      mayHaveLostData |= !peer.isOver() && peer.carriedData() && !sentTrailer;
      ctx.fireExceptionCaught(cause);
    }
  }
}
