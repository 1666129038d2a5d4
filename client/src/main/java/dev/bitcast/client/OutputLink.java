package dev.bitcast.client;

import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.ntrip.GgaDecoder;
import dev.bitcast.rtcm.RtcmFrame;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Sends a stream of any format to a caster, a receiver or the peers of a listening port. Each peer
 * has a bounded queue that drops the oldest whole epochs, so none delays the writer or another
 * peer. Any thread may call its methods, and its futures complete on the event loop.
 */
public final class OutputLink extends Link {
  private final List<Outlet> outlets = new CopyOnWriteArrayList<>();
  private final Queue<CompletableFuture<Void>> drainWaiters = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean workPending = new AtomicBoolean();
  private final Feed<Gga> positions = new Feed<>(this);
  private final Segmenter segmenter;
  private final boolean listens;

  private volatile boolean finishing;
  private volatile boolean released;
  private @Nullable Group lastGroup;

  OutputLink(Settings settings) {
    super(settings);
    listens = settings.endpoints().get(0) instanceof Endpoint.Listen;
    segmenter = new Segmenter(counters, this::enqueue, (frame, group) -> {});
    if (!listens || settings.lossless()) {
      outlets.add(new Outlet(this, this::workSoon));
    }
  }

  @Override
  public OutputLink start() {
    super.start();
    return this;
  }

  /**
   * Queues a copy of the next bytes of the stream, cut anywhere, and never blocks. The array stays
   * the caller's. After {@link #finish} or {@link #close} it does nothing.
   */
  public void write(byte[] bytes) {
    synchronized (segmenter) {
      if (!finishing && !released) {
        segmenter.accept(bytes);
      }
    }
    workSoon();
  }

  /** Queues a copy of a frame. The caller still owns the frame. */
  public void write(RtcmFrame frame) {
    write(Segmenter.bytesOf(frame));
  }

  /** Returns the GGA sentences that come back from the receiver, with or without a fix. */
  public Feed<Gga> positions() {
    return positions;
  }

  /** Completes when nothing is queued, or fails with a {@link LinkException} if it closes first. */
  public CompletableFuture<Void> drained() {
    CompletableFuture<Void> waiter = new CompletableFuture<>();
    drainWaiters.add(waiter);
    if (released) {
      failWaiters();
    }
    workSoon();
    return waiter;
  }

  /**
   * Sends what is queued, ends the stream in good order and closes the link. On a {@link
   * LinkBuilder#lossless} link it fails with a {@link LinkException} if a connection broke on the
   * way, since data may be missing.
   */
  public CompletableFuture<Void> finish() {
    CompletableFuture<Void> sent = drained();
    finishing = true;
    workSoon();
    return sent.thenCompose(unused -> closed);
  }

  @Override
  void attach(Connection connection) {
    Outlet outlet = outlets.stream().filter(o -> !o.isAttached()).findFirst().orElseGet(this::join);
    outlet.attach(connection);
    connection.beforeFailure(
        () -> {
          outlet.broke(); // The last queue of a lossless link waits for the next peer.
          if (listens && (!context.settings.lossless() || outlets.size() > 1)) {
            outlets.remove(outlet);
          }
          workSoon();
        });
    connection.add(new GgaDecoder());
    connection.add(
        new SimpleChannelInboundHandler<Gga>() {
          @Override
          protected void channelRead0(ChannelHandlerContext ctx, Gga gga) {
            positions.publish(() -> gga, gga.sentence().length(), new Group());
          }
        });
    workSoon();
  }

  @Override
  boolean hasUseForCaster() {
    workSoon();
    return !outlets.get(0).queue.isEmpty();
  }

  @Override
  @Nullable Gga position() {
    return null;
  }

  @Override
  void release() {
    synchronized (segmenter) {
      released = true;
      segmenter.finish();
    }
    outlets.forEach(outlet -> outlet.queue.clear());
    positions.end();
    failWaiters();
  }

  private Outlet join() {
    Outlet outlet = new Outlet(this, this::workSoon);
    synchronized (segmenter) {
      outlet.queue.startAfter(lastGroup);
      outlets.add(outlet);
    }
    return outlet;
  }

  private void enqueue(byte[] piece, Group group) {
    lastGroup = group;
    outlets.forEach(outlet -> outlet.queue.add(piece, piece.length, group));
  }

  private void workSoon() {
    if (workPending.compareAndSet(false, true)) {
      context.execute(this::work);
    }
  }

  private void work() {
    workPending.set(false);
    // Read first, so that a write made just before either call is seen below.
    boolean finishes = finishing;
    int waiters = drainWaiters.size();
    outlets.forEach(Outlet::write);
    if (!outlets.stream().allMatch(Outlet::isDrained)) {
      wake();
      return;
    }
    for (int i = 0; i < waiters; i++) {
      Optional.ofNullable(drainWaiters.poll()).ifPresent(waiter -> waiter.complete(null));
    }
    if (finishes) {
      outlets.forEach(outlet -> outlet.hangUp(this::workSoon));
      if (outlets.stream().noneMatch(Outlet::isAttached)) {
        boolean lost =
            context.settings.lossless() && outlets.stream().allMatch(Outlet::mayHaveLostData);
        end(
            lost
                ? new LinkException(
                    Reason.DISCONNECTED,
                    this + ": the connection broke on the way, so data may be missing there")
                : null);
      }
    }
  }

  private void failWaiters() {
    LinkException unsent = new LinkException(Reason.DISCONNECTED, this + ": the link is closed");
    Throwable cause = closed.handle((unused, failure) -> failure).getNow(null);
    for (CompletableFuture<Void> waiter; (waiter = drainWaiters.poll()) != null; ) {
      waiter.completeExceptionally(cause != null ? cause : unsent);
    }
  }
}
