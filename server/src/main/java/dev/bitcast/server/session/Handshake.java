package dev.bitcast.server.session;

import dev.bitcast.ntrip.internal.HeaderBlock;
import dev.bitcast.ntrip.internal.HeaderBlockReader;
import dev.bitcast.server.session.Request.Dialect;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.TooLongFrameException;
import java.util.List;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Reads a request, and then either hands the socket to a stream or ends it with a reply. */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the socket.
final class Handshake extends Session {
  private static final byte RTCM_PREAMBLE = (byte) 0xD3;
  private static final byte TLS_RECORD = 0x16;

  /** How much may be sent ahead of the reply before the caster stops reading. */
  private static final int MAX_EARLY_BYTES = 16 << 10;

  /** Logins and claims have shorter deadlines of their own. */
  private static final long DECISION_MILLIS = 30_000;

  /** A long sourcetable gets the time that it takes at 32 kbit/s. */
  private static final int SLOWEST_BYTES_PER_MILLI = 4;

  private enum State {
    READING,
    DECIDING,
    REPLYING,
    REPLIED
  }

  private final HeaderBlockReader reader;
  private final Consumer<HeaderBlock> onRequest;
  // On the heap and unpooled, so it needs no release.
  private final ByteBuf received = Unpooled.buffer(0);
  private State state = State.READING;
  private long deadline;
  private boolean inputEnded;

  /** Is there while a login is being checked, and tells the peer that it was not. */
  private @Nullable Runnable refuseUnchecked;

  Handshake(Worker worker, Connection connection) {
    super(worker.services, connection);
    reader = new HeaderBlockReader(services.configuration().limits().requestBytes());
    deadline = connection.since + services.configuration().limits().handshakeMillis();
    onRequest = headers -> new Admission(worker, this, Request.parse(headers)).decide();
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    ByteBuf bytes = (ByteBuf) message;
    if (state == State.READING || state == State.DECIDING) {
      received.writeBytes(bytes);
    }
    bytes.release();
    if (state == State.READING) {
      readRequest();
    } else if (state == State.DECIDING && received.readableBytes() > MAX_EARLY_BYTES) {
      ctx.channel().config().setAutoRead(false);
    }
  }

  private void readRequest() {
    try {
      HeaderBlock headers = null;
      // Line by line, as some sources go from their last header straight to the data.
      while (headers == null && received.isReadable()) {
        byte first = received.getByte(received.readerIndex());
        if (first == RTCM_PREAMBLE || first == TLS_RECORD) {
          decide(reader.partial());
          return;
        }
        int line = received.bytesBefore((byte) '\n') + 1;
        ByteBuf part =
            received.slice(received.readerIndex(), line > 0 ? line : received.readableBytes());
        headers = reader.read(part);
        received.skipBytes(line);
        if (line == 0) {
          return;
        }
      }
      if (headers != null) {
        decide(headers);
      }
    } catch (TooLongFrameException e) {
      refuseUnread(Refusal.TOO_LARGE);
    }
  }

  private void decide(@Nullable HeaderBlock headers) {
    if (headers == null) {
      refuseUnread(Refusal.BAD_REQUEST);
      return;
    }
    state = State.DECIDING;
    deadline = services.now() + DECISION_MILLIS;
    onRequest.accept(headers);
  }

  @Override
  void inputEnded() {
    inputEnded = true;
    if (state == State.READING && received.writerIndex() > 0) {
      // The end of the input ends the last line, and the request.
      received.writeByte('\n').writeByte('\n');
      readRequest();
    }
    if (state == State.READING || state == State.REPLIED) {
      connection.close("closed before a request");
    }
  }

  @Override
  void tick(long now) {
    if (now >= deadline) {
      evicted();
      connection.close(state == State.READING ? "no request in time" : "not checked in time");
    }
  }

  void checkingLogin(Runnable refuseUnchecked) {
    this.refuseUnchecked = refuseUnchecked;
  }

  /** Tells whether the peer still waits for the result. */
  boolean loginChecked() {
    boolean waits = refuseUnchecked != null;
    refuseUnchecked = null;
    return waits;
  }

  @Override
  void evicted() {
    Runnable refuse = refuseUnchecked;
    if (refuse != null && loginChecked()) {
      refuse.run();
    }
  }

  @Override
  void closed() {
    if (loginChecked()) {
      note(Refusal.NOT_CHECKED, "The peer gave up before its login was checked.");
    }
  }

  /** Puts a stream's handlers in this one's place, and gives them what came behind the request. */
  void handOver(List<ChannelHandler> decoders, Session session) {
    ChannelPipeline pipeline = connection.channel.pipeline();
    ChannelHandlerContext ctx = pipeline.context(this);
    connection.session = session;
    connection.channel.config().setAutoRead(true);
    decoders.forEach(pipeline::addLast);
    pipeline.addLast(session);
    if (received.isReadable()) {
      ctx.fireChannelRead(received).fireChannelReadComplete();
    }
    pipeline.remove(this);
    if (inputEnded) {
      session.inputEnded();
    }
  }

  void refuse(Refusal refusal, String explanation, ByteBuf reply) {
    note(refusal, explanation);
    finish("refused: " + refusal.label(), reply);
  }

  /** Sends a last reply, and lets the peer close first: a reset could overtake the reply. */
  void finish(String reason, ByteBuf reply) {
    state = State.REPLYING;
    deadline =
        services.now()
            + services.configuration().limits().handshakeMillis()
            + reply.readableBytes() / SLOWEST_BYTES_PER_MILLI;
    connection.endsBecause(reason);
    connection.bytes = reply.readableBytes();
    services.connections().replying(connection, reply.readableBytes());
    connection.channel.config().setAutoRead(true);
    connection
        .channel
        .writeAndFlush(reply)
        .addListener(
            written -> {
              state = State.REPLIED;
              services.connections().replied(connection);
              if (inputEnded || connection.tls || !written.isSuccess()) {
                connection.close(reason);
              } else {
                connection.channel.shutdownOutput();
              }
            });
  }

  @Override
  void failed(Throwable cause) {
    if (cause instanceof SSLException && state == State.READING) {
      note(Refusal.TLS_FAILED, "The TLS handshake failed (" + tlsReason(cause) + ").");
    }
  }

  private void note(Refusal refusal, String explanation) {
    services.refusals().add(connection.facts(), refusal, explanation, services.clock().instant());
    services.events().refused(connection, refusal);
  }

  private void refuseUnread(Refusal refusal) {
    refuse(
        refusal,
        refusal.explanation,
        new Replies(Dialect.HTTP, services.clock()).refusal(refusal, ""));
  }
}
