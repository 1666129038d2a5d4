package dev.bitcast.server.session;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.ntrip.Gga;
import dev.bitcast.ntrip.GgaDecoder;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Limits;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.config.Mountpoint.Nearest;
import dev.bitcast.server.stream.Outlet;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** An accepted download. */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the socket.
final class RoverSession extends Session {
  /** Some NTRIP 1 rovers throw away the read that holds the reply, with whatever else is in it. */
  private static final long AFTER_REPLY_MILLIS = 100;

  /** Only a write tells a half-closed rover from one that has gone; this is for want of one. */
  private static final long HALF_CLOSED_MILLIS = 10_000;

  /** A rover that is behind for this long has probably lost its link. */
  private static final long DOUBTFUL_MILLIS = 5000;

  /** Two seconds of all that a receiver's fastest serial line carries stay below this. */
  private static final int MAX_INPUT_PER_TICK = 256 << 10;

  private final Outlet outlet;
  private final boolean chunked;
  private final @Nullable Route route;
  private @Nullable Account account;
  private Configuration checked;
  private long keptUpAt;
  private long input;
  private boolean halfClosed;
  private boolean replied;
  private boolean leaving;

  RoverSession(
      Services services,
      Connection connection,
      @Nullable Account account,
      Outlet outlet,
      boolean chunked) {
    super(services, connection);
    this.account = account;
    this.outlet = outlet;
    this.chunked = chunked;
    checked = services.configuration();
    keptUpAt = services.now();
    route = Route.of(services, connection, account, outlet);
  }

  /** Subscribes before it replies, so a rover that has the reply misses nothing sent after it. */
  void start(ByteBuf reply, boolean replyOnItsOwn) {
    outlet.pause();
    if (route == null) {
      outlet.join(connection.mountpoint);
    }
    CompletableFuture<?> subscribed =
        services.exchange().subscribed(connection.mountpoint).toCompletableFuture();
    if (subscribed.isDone()) {
      reply(reply, replyOnItsOwn);
    } else {
      subscribed.thenRunAsync(() -> reply(reply, replyOnItsOwn), connection::later);
    }
  }

  private void reply(ByteBuf reply, boolean replyOnItsOwn) {
    replied = true;
    connection.channel.writeAndFlush(reply, connection.channel.voidPromise());
    if (replyOnItsOwn) {
      connection.channel.eventLoop().schedule(outlet::resume, AFTER_REPLY_MILLIS, MILLISECONDS);
    } else {
      outlet.resume();
    }
  }

  /** Returns the handlers that go in front of this one, and turn a rover's bytes into positions. */
  List<ChannelHandler> decoders() {
    return List.of(new InputLimit(), new GgaDecoder());
  }

  void locate(Gga gga) {
    connection.ggaAt = services.now();
    connection.gga = gga;
    if (connection.reporter != null) {
      connection.reporter.located(gga);
    }
    if (route != null && connection.channel.isActive()) {
      route.moveTo(gga);
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    locate((Gga) message);
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext ctx) {
    // Later, as this can be called from inside the outlet's own write.
    if (ctx.channel().isWritable() && outlet.isBehind()) {
      connection.later(this::drain);
    }
  }

  @Override
  void inputEnded() {
    halfClosed = true;
    connection.expendable = true;
  }

  @Override
  void tick(long now) {
    input = 0;
    connection.bytes = outlet.sentBytes();
    Limits limits = checked.limits();
    if (outlet.hasCaughtUpSinceAsked()) {
      keptUpAt = now;
    }
    connection.expendable =
        halfClosed
            || now - keptUpAt >= DOUBTFUL_MILLIS
            || (connection.liveness != null && connection.liveness.seemsDead());
    long idle = now - outlet.offeredAt();
    boolean allowed = isStillAllowed();
    Refusal unusable = Refusal.of(account, services.clock());
    if (!allowed) {
      end(REVOKED);
    } else if (unusable != null) {
      end(unusable.label());
    } else if (now - keptUpAt >= limits.roverStallMillis()) {
      // A reset, or the kernel would go on offering what it holds.
      connection.channel.config().setOption(ChannelOption.SO_LINGER, 0);
      connection.close("too slow");
    } else if (halfClosed && idle >= HALF_CLOSED_MILLIS) {
      connection.close("closed by the peer");
    } else if (idle >= limits.sourceGraceMillis()) {
      end(route != null && connection.gga == null ? "sent no position" : "no data to send");
    } else if (route != null) {
      route.tick(now);
    }
  }

  @Override
  void shutDown() {
    if (!replied) {
      connection.close(SHUTDOWN);
      return;
    }
    leaving = true;
    leave();
    outlet.resume();
    drain();
  }

  private void drain() {
    outlet.drain();
    if (leaving && !outlet.isBehind()) {
      leaving = false;
      connection
          .channel
          .writeAndFlush(Replies.bytes(chunked ? "0\r\n\r\n" : ""))
          .addListener(written -> connection.close(SHUTDOWN));
    }
  }

  private void end(String reason) {
    leave();
    if (chunked && replied) {
      connection.channel.writeAndFlush(Replies.bytes("0\r\n\r\n"));
    }
    connection.close(reason);
  }

  @Override
  void closed() {
    leave();
    connection.bytes = outlet.sentBytes();
  }

  @Override
  String reasonFor(Throwable cause) {
    return halfClosed ? "closed by the peer" : super.reasonFor(cause);
  }

  @SuppressWarnings("ReferenceEquality") // A reload makes a new object.
  private boolean isStillAllowed() {
    Configuration now = services.configuration();
    if (now == checked) {
      return true;
    }
    checked = now;
    account = now.current(account);
    if (route != null) {
      route.reconsider(account);
    }
    Nearest nearest = now.mountpoint(connection.mountpoint).nearest();
    return (nearest == null || now.mayReadABase(account, nearest))
        && now.mayDownload(account, connection.mountpoint)
        && isRoutedAsBefore(now);
  }

  private boolean isRoutedAsBefore(Configuration configuration) {
    Mountpoint settings = configuration.mountpoint(connection.mountpoint);
    return route == null ? settings.hasOwnStream() : route.serves(settings);
  }

  private void leave() {
    if (route != null) {
      route.close();
    }
    outlet.leave();
  }

  /** The decoder discards most of what it gets, so the session itself cannot count it. */
  private final class InputLimit extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      ByteBuf bytes = (ByteBuf) message;
      input += bytes.readableBytes();
      if (input <= MAX_INPUT_PER_TICK) {
        ctx.fireChannelRead(bytes);
      } else {
        bytes.release();
        connection.close("sent too much");
      }
    }
  }
}
