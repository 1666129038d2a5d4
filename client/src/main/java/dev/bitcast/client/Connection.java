package dev.bitcast.client;

import static java.util.Objects.requireNonNull;

import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.ntrip.ChunkedBodyDecoder;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One try at an endpoint, from name lookup to its end. It fails at most once. Event loop only. */
final class Connection {
  private static final String END = "end";

  final LinkContext context;
  final Endpoint endpoint;
  private Consumer<LinkException> onFailure;
  private @Nullable Channel channel;
  private @Nullable Future<?> timer;
  private long quietSince;
  private boolean carriedData;
  private volatile boolean over;

  Connection(LinkContext context, Endpoint endpoint, Consumer<LinkException> onFailure) {
    this.context = context;
    this.endpoint = endpoint;
    this.onFailure = onFailure;
    context.connections.add(this);
  }

  Channel channel() {
    return requireNonNull(channel);
  }

  /** Takes charge of closing a channel. */
  void own(Channel next) {
    channel = next;
  }

  /** From now on, an error or the channel's end is this connection's failure. */
  void opened() {
    channel().pipeline().addLast(END, new End());
  }

  /** Appends a handler to an opened connection. */
  void add(ChannelHandler handler) {
    channel().pipeline().addBefore(END, null, handler);
  }

  /** Runs {@code first} in front of whoever else hears of the failure. */
  void beforeFailure(Runnable first) {
    Consumer<LinkException> then = onFailure;
    onFailure =
        failure -> {
          first.run();
          then.accept(failure);
        };
  }

  /** Makes the end of the connection expected, so that only {@code then} hears of it. */
  void insteadOfFailure(Runnable then) {
    onFailure = failure -> then.run();
  }

  /** Runs {@code expired} after {@code limit} without progress, in place of any earlier watch. */
  void watch(Duration limit, Runnable expired) {
    quietSince = context.now();
    check(limit, expired);
  }

  /** Fails with "{@code problem} for N s" after {@code limit} without progress. */
  void watch(Duration limit, String problem) {
    watch(limit, () -> fail(Reason.TIMEOUT, problem + " for " + Failures.seconds(limit)));
  }

  void unwatch() {
    if (timer != null) {
      timer.cancel(false);
    }
  }

  /** Notes that data has passed. */
  void progress() {
    quietSince = context.now();
    carriedData = true;
  }

  boolean carriedData() {
    return carriedData;
  }

  /** Returns the time of the last progress or the start of the watch, whichever is later. */
  long quietSince() {
    return quietSince;
  }

  boolean isOver() {
    return over;
  }

  void fail(Reason reason, String problem) {
    fail(new LinkException(reason, endpoint.name() + ": " + problem));
  }

  void fail(Throwable cause) {
    if (!over) {
      close();
      onFailure.accept(Failures.explain(endpoint, cause));
    }
  }

  /** Ends the connection without telling anyone. */
  void close() {
    over = true;
    unwatch();
    context.connections.remove(this);
    if (channel != null) {
      var unused = channel.close();
    }
  }

  private void check(Duration limit, Runnable expired) {
    unwatch();
    if (over) {
      return;
    }
    Duration left = limit.minusNanos(context.now() - quietSince);
    if (left.compareTo(Duration.ZERO) > 0) {
      timer = context.schedule(left, () -> check(limit, expired));
    } else {
      expired.run();
    }
  }

  private final class End extends ChannelInboundHandlerAdapter {
    @Override
    public void channelInactive(ChannelHandlerContext ctx) {
      fail(Reason.DISCONNECTED, "the other side closed the connection");
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
      if (event == ChunkedBodyDecoder.Event.END) {
        fail(Reason.DISCONNECTED, "the caster ended the stream");
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
      fail(cause);
    }
  }
}
