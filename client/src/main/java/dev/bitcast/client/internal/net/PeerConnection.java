package dev.bitcast.client.internal.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.ntrip.ChunkedBodyDecoder;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One try at an endpoint, from name lookup to its end. It fails at most once. Event loop only. */
public final class PeerConnection {
  private static final String END = "end";

  public final LinkLoop loop;
  public final Endpoint endpoint;
  private Consumer<LinkFailure> onFailure;
  private @Nullable Channel channel;
  private @Nullable Future<?> timer;
  private long quietSince;
  private boolean opened;
  private boolean carriedData;
  private volatile boolean over;

  public PeerConnection(LinkLoop loop, Endpoint endpoint, Consumer<LinkFailure> onFailure) {
    this.loop = loop;
    this.endpoint = endpoint;
    this.onFailure = onFailure;
    loop.connections.add(this);
  }

  public Channel channel() {
    return requireNonNull(channel);
  }

  /** Takes charge of closing a channel. */
  public void own(Channel next) {
    channel = next;
  }

  /** From now on, an error or the channel's end is this connection's failure. */
  public void opened() {
    opened = true;
    channel().pipeline().addLast(END, new End());
  }

  /** Tells whether the peer was reached, whatever came of it. */
  public boolean wasOpened() {
    return opened;
  }

  /**
   * Runs {@code then} on the event loop once a channel has connected, bound or failed to, unless
   * this has ended by then. Where no socket could be made, Netty tells so on a thread of its own.
   */
  public void whenDone(ChannelFuture opening, Runnable then) {
    if (opening.channel().isRegistered()) {
      own(opening.channel());
    }
    Runnable unlessOver =
        () -> {
          if (!over) {
            then.run();
          }
        };
    var unused = opening.addListener(done -> loop.runOnLoop(unlessOver));
  }

  /** Sends text of which each character stands for one byte. */
  public void send(String text) {
    var unused = channel().writeAndFlush(Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1)));
  }

  /** Appends a handler to an opened connection. */
  public void add(ChannelHandler handler) {
    channel().pipeline().addBefore(END, null, handler);
  }

  /** Runs {@code first} in front of whoever else hears of the failure. */
  public void beforeFailure(Runnable first) {
    Consumer<LinkFailure> then = onFailure;
    onFailure =
        failure -> {
          first.run();
          then.accept(failure);
        };
  }

  /** From now on, only {@code then} hears of the failure. */
  public void onFailure(Consumer<LinkFailure> then) {
    onFailure = then;
  }

  /** Has the connection fail for this cause, however it comes to its end. */
  public void explainFailureBy(Supplier<LinkFailure> cause) {
    Consumer<LinkFailure> then = onFailure;
    onFailure = failure -> then.accept(cause.get());
  }

  /** Runs {@code expired} after {@code limit} without progress, in place of any earlier watch. */
  public void watch(Duration limit, Runnable expired) {
    quietSince = loop.now();
    check(limit, expired);
  }

  /** Fails with "{@code problem} for N s" after {@code limit} without progress. */
  public void watch(Duration limit, String problem) {
    watch(limit, () -> fail(Kind.TIMEOUT, problem + " for " + Failures.seconds(limit)));
  }

  public void unwatch() {
    if (timer != null) {
      timer.cancel(false);
    }
  }

  /** Notes that data has passed. */
  public void progress() {
    quietSince = loop.now();
    carriedData = true;
  }

  public boolean carriedData() {
    return carriedData;
  }

  /** Returns the time of the last progress or the start of the watch, whichever is later. */
  public long quietSince() {
    return quietSince;
  }

  public boolean isOver() {
    return over;
  }

  public void fail(Kind kind, String problem) {
    fail(new LinkFailure(kind, endpoint.name() + ": " + problem));
  }

  public void fail(Throwable cause) {
    if (!over) {
      close();
      onFailure.accept(Failures.explain(endpoint, cause));
    }
  }

  /** Ends the connection without telling anyone. */
  public void close() {
    over = true;
    unwatch();
    loop.connections.remove(this);
    if (channel != null) {
      var unused = channel.close();
    }
  }

  private void check(Duration limit, Runnable expired) {
    unwatch();
    if (over) {
      return;
    }
    Duration left = limit.minusNanos(loop.now() - quietSince);
    if (left.compareTo(Duration.ZERO) > 0) {
      timer = loop.schedule(left, () -> check(limit, expired));
    } else {
      expired.run();
    }
  }

  private final class End extends ChannelInboundHandlerAdapter {
    @Override
    public void channelInactive(ChannelHandlerContext ctx) {
      fail(Kind.DISCONNECTED, "the other side closed the connection");
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
      if (event == ChunkedBodyDecoder.Event.END) {
        fail(Kind.DISCONNECTED, "the caster ended the stream");
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
      fail(cause);
    }
  }
}
