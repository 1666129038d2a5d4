package dev.bitcast.client;

import dev.bitcast.client.internal.feed.DatagramPacking;
import dev.bitcast.client.internal.feed.DropGroup;
import dev.bitcast.client.internal.feed.MavlinkPacking;
import dev.bitcast.client.internal.feed.Packing;
import dev.bitcast.client.internal.feed.PeerReplies;
import dev.bitcast.client.internal.feed.PeerWriter;
import dev.bitcast.client.internal.feed.Segmenter;
import dev.bitcast.client.internal.net.LinkFailure;
import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.client.internal.net.Medium;
import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.mavlink.MavlinkPacker;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.rtcm.RtcmFrame;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends a stream of any format to a caster, a receiver or the peers of a listening port. Each peer
 * has a bounded queue that drops the oldest whole epochs, so none delays the writer or another
 * peer. Any thread may call its methods, and its futures complete on the event loop.
 *
 * <pre>{@code
 * OutputLink upload = Link.builder("ntrip://base:password@caster.example/MOUNT").buildOutput();
 * upload.start();
 * upload.write(fromReceiver);
 * }</pre>
 */
public final class OutputLink extends Link {
  final PeerReplies replies = new PeerReplies(queues, loop.consumers);
  private final List<PeerWriter> writers = new CopyOnWriteArrayList<>();
  private final Queue<CompletableFuture<Void>> drainWaiters = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean workPending = new AtomicBoolean();
  private final Segmenter segmenter;
  private final boolean listens;

  private volatile boolean finishing;
  private volatile boolean released;
  private @Nullable DropGroup lastGroup;

  OutputLink(LinkSettings settings) {
    super(settings);
    listens = settings.endpoints().get(0).listens();
    segmenter = new Segmenter(traffic, this::enqueue, (frame, group) -> {});
    if (!listens || settings.lossless()) {
      writers.add(newWriter());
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
    return new Feed<>(replies.positions);
  }

  /**
   * Returns the NMEA sentences of any kind that come back, without their line ends. One with a
   * wrong checksum is left out. Those of several peers are never mixed within a sentence.
   */
  public Feed<String> sentences() {
    return new Feed<>(replies.sentences);
  }

  /**
   * Returns all that comes back, as it is read. {@code output.replies().listen(input::send)} lets a
   * program on this output talk to the receiver on that input.
   */
  public Feed<byte[]> replies() {
    return new Feed<>(replies.bytes);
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
  void attach(PeerConnection connection) {
    PeerWriter writer =
        writers.stream().filter(o -> !o.isAttached()).findFirst().orElseGet(this::join);
    Runnable begin = writer.attach(connection, packing(connection));
    connection.beforeFailure(
        () -> {
          writer.broke();
          // The last queue of a lossless link waits for the next peer.
          if (listens && (!settings.lossless() || writers.size() > 1)) {
            writers.remove(writer);
          }
          workSoon();
        });
    replies.attach(connection);
    setUp(connection, begin);
  }

  @Override
  boolean hasUseForCaster() {
    workSoon();
    return !writers.get(0).queue.isEmpty();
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
    writers.forEach(writer -> writer.queue.clear());
    replies.end();
    failWaiters();
  }

  private Packing packing(PeerConnection connection) {
    Supplier<MavlinkPacker> mavlink = settings.mavlink();
    if (mavlink != null) {
      return new MavlinkPacking(mavlink.get(), events::warn);
    }
    return connection.endpoint.medium() == Medium.DATAGRAMS ? new DatagramPacking() : Packing.NONE;
  }

  private PeerWriter newWriter() {
    return new PeerWriter(loop, events, queues, settings.lossless(), this::workSoon);
  }

  private PeerWriter join() {
    PeerWriter writer = newWriter();
    synchronized (segmenter) {
      writer.queue.startAfter(lastGroup);
      writers.add(writer);
    }
    return writer;
  }

  private void enqueue(byte[] piece, DropGroup group) {
    lastGroup = group;
    writers.forEach(writer -> writer.queue.add(piece, piece.length, group));
  }

  private void workSoon() {
    if (workPending.compareAndSet(false, true)) {
      loop.execute(this::work);
    }
  }

  private void work() {
    workPending.set(false);
    // Read first, so that a write made just before either call is seen below.
    boolean finishes = finishing;
    int waiters = drainWaiters.size();
    writers.forEach(PeerWriter::write);
    if (!writers.stream().allMatch(PeerWriter::isDrained)) {
      wake();
      return;
    }
    for (int i = 0; i < waiters; i++) {
      Optional.ofNullable(drainWaiters.poll()).ifPresent(waiter -> waiter.complete(null));
    }
    if (finishes) {
      writers.forEach(writer -> writer.hangUp(this::workSoon));
      if (writers.stream().noneMatch(PeerWriter::isAttached)) {
        boolean lost =
            settings.lossless() && writers.stream().allMatch(PeerWriter::mayHaveLostData);
        end(
            lost
                ? new LinkFailure(
                    Kind.DISCONNECTED,
                    this + ": the connection broke on the way, so data may be missing there")
                : null);
      }
    }
  }

  private void failWaiters() {
    LinkException unsent =
        new LinkException(new LinkFailure(Kind.DISCONNECTED, this + ": the link is closed"));
    Throwable cause = closed.handle((unused, failure) -> failure).getNow(null);
    for (CompletableFuture<Void> waiter; (waiter = drainWaiters.poll()) != null; ) {
      waiter.completeExceptionally(cause != null ? cause : unsent);
    }
  }
}
