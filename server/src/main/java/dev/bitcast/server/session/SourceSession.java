package dev.bitcast.server.session;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.ntrip.ChunkedBodyDecoder;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.net.Listener;
import dev.bitcast.server.stream.Inlet;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;

/** An accepted upload. */
final class SourceSession extends Session {
  /** The upload rate may be passed by what it allows in this time. */
  private static final long BURST_MILLIS = 250;

  /** A source that is held back for longer would only deliver ever older data. */
  private static final long MAX_OVER_RATE_MILLIS = 30_000;

  private static final long RECHECK_MILLIS = 20;

  private final Account account;
  private final Inlet inlet;
  private long heardAt;
  private long received;
  private double paidUntil;
  private long withinRateAt;

  SourceSession(Services services, Connection connection, Account account, Inlet inlet) {
    super(services, connection);
    this.account = account;
    this.inlet = inlet;
    heardAt = services.now();
    paidUntil = (double) heardAt;
    withinRateAt = heardAt;
    inlet.framesOnly(services.configuration().mountpoint(connection.mountpoint).framesOnly());
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    ByteBuf bytes = (ByteBuf) message;
    try {
      heardAt = services.now();
      int size = bytes.readableBytes();
      received += size;
      connection.bytes = received;
      connection.expendable = false;
      inlet.add(bytes);
      charge(size);
    } finally {
      bytes.release();
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext ctx) {
    inlet.flush();
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
    if (event == ChunkedBodyDecoder.Event.END) {
      connection.close("the upload ended");
    } else if (event == ChunkedBodyDecoder.Event.NOT_CHUNKED) {
      services
          .log()
          .warn(
              "The source of %s at %s declares chunks but sends none; reading it as plain"
                  .formatted(connection.mountpoint, Listener.text(connection.address)));
    } else {
      super.userEventTriggered(ctx, event);
    }
  }

  @Override
  void inputEnded() {
    connection.close("closed by the peer");
  }

  @Override
  void closed() {
    inlet.close();
  }

  @Override
  void tick(long now) {
    Configuration configuration = services.configuration();
    String mountpoint = connection.mountpoint;
    long staleMillis = configuration.mountpoint(mountpoint).staleMillis();
    inlet.framesOnly(configuration.mountpoint(mountpoint).framesOnly());
    connection.expendable = now - heardAt >= staleMillis;
    Account current = configuration.current(account);
    Refusal unusable = Refusal.of(current, services.clock());
    if (!configuration.mayUpload(current, mountpoint)) {
      connection.close(REVOKED);
    } else if (unusable != null) {
      connection.close(unusable.label());
    } else if (now - heardAt
        >= Math.max(staleMillis, configuration.limits().sourceSilenceMillis())) {
      connection.close("the source fell silent");
    }
  }

  /** Slows a fast source down rather than losing its bytes, as it may be sending a file. */
  private void charge(int bytes) {
    if (paidUntil <= heardAt) {
      paidUntil = (double) heardAt;
      withinRateAt = heardAt;
    }
    paidUntil += 1000.0 * bytes / services.configuration().limits().uploadBytesPerSecond();
    if (paidUntil - withinRateAt > MAX_OVER_RATE_MILLIS) {
      connection.close("over the upload rate");
    } else if (connection.channel.config().isAutoRead() && isOverRate()) {
      connection.channel.config().setAutoRead(false);
      resumeWhenPaid();
    }
  }

  private boolean isOverRate() {
    return paidUntil > services.now() + BURST_MILLIS;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task cannot fail.
  private void resumeWhenPaid() {
    if (!isOverRate()) {
      connection.channel.config().setAutoRead(true);
    } else if (connection.channel.isActive()) {
      connection.channel.eventLoop().schedule(this::resumeWhenPaid, RECHECK_MILLIS, MILLISECONDS);
    }
  }
}
