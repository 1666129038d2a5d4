package dev.bitcast.client;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.ssl.SslHandler;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Writes one peer's queue, one batch at a time, so that a backlog stays where it can be dropped.
 */
final class Outlet {
  private static final int BATCH_BYTES = 8 << 10;

  /** A serial line takes long over a batch, during which newer epochs cannot overtake. */
  private static final int SERIAL_BATCH_BYTES = 256;

  /** Closing at once would discard what the peer has yet to read. */
  private static final Duration SOCKET_LINGER = Duration.ofSeconds(5);

  /** A peer that still talks may still be reading, and would answer a close with a reset. */
  private static final Duration LONGEST_LINGER = Duration.ofMinutes(1);

  private static final Duration SERIAL_LINGER = Duration.ofMillis(500);

  final EpochQueue<byte[]> queue;
  private final LinkContext context;
  private final Runnable onProgress;
  private @Nullable Connection connection;
  private boolean writing;
  private boolean hangingUp;
  private long hungUpAt;
  private boolean interrupted;
  private boolean mayHaveLostData;

  Outlet(Link link, Runnable onProgress) {
    context = link.context;
    queue = new EpochQueue<>(link, context.settings.lossless());
    this.onProgress = onProgress;
  }

  boolean isAttached() {
    return connection != null;
  }

  boolean isDrained() {
    return !writing && queue.isEmpty();
  }

  boolean mayHaveLostData() {
    return mayHaveLostData;
  }

  void attach(Connection next) {
    connection = next;
    next.add(new Watcher(next));
  }

  /** A peer that closes when it has all there is has lost nothing, unless more follows. */
  void broke() {
    interrupted |= connection != null && connection.carriedData();
    mayHaveLostData |= writing;
    detach();
  }

  private void detach() {
    connection = null;
    writing = false;
    queue.abandonBegun();
  }

  void write() {
    Connection peer = connection;
    byte[] first = peer == null || writing ? null : queue.poll();
    if (peer == null || first == null) {
      return;
    }
    ByteBuf batch = peer.channel().alloc().buffer().writeBytes(first);
    int limit = isSerial(peer) ? SERIAL_BATCH_BYTES : BATCH_BYTES;
    byte[] more;
    while (batch.readableBytes() < limit && (more = queue.poll()) != null) {
      batch.writeBytes(more);
    }
    writing = true;
    mayHaveLostData |= interrupted;
    if (!context.settings.lossless() && !(peer.endpoint instanceof Endpoint.Local)) {
      peer.watch(context.settings.silenceTimeout(), "the other side has taken no data");
    }
    var unused =
        peer.channel()
            .writeAndFlush(batch)
            .addListener(
                result -> {
                  if (!result.isSuccess()) {
                    peer.fail(result.cause());
                  } else if (!peer.isOver()) {
                    writing = false;
                    peer.unwatch();
                    peer.progress();
                    onProgress.run();
                  }
                });
  }

  /** Ends the stream in good order, and runs {@code done} once the peer has had its time. */
  void hangUp(Runnable done) {
    Connection peer = connection;
    if (peer == null || hangingUp) {
      return;
    }
    hangingUp = true;
    hungUpAt = context.now();
    Runnable finish =
        () -> {
          peer.close();
          detach();
          done.run();
        };
    peer.insteadOfFailure(finish);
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

  private static boolean isSerial(Connection peer) {
    return peer.endpoint instanceof Endpoint.Local local && local.reopens();
  }

  private final class Watcher extends ChannelInboundHandlerAdapter {
    private final Connection peer;

    Watcher(Connection peer) {
      this.peer = peer;
    }

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      if (hangingUp
          && context.settings.lossless()
          && !isSerial(peer)
          && context.now() - hungUpAt < LONGEST_LINGER.toNanos()) {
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
