package dev.bitcast.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.time.Duration;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Receives a stream from a caster, a TCP peer or a serial port. Join its feeds before {@link
 * #start} to miss nothing. Any thread may call its methods.
 */
public final class InputLink extends Link {
  private static final int MAX_KEEP_ALIVE_BYTES = 64;

  /** Empty RTCM 3 frames and line ends. */
  private static final Pattern KEEP_ALIVE =
      Pattern.compile("(\\xD3\\x00\\x00\\x47\\xEA\\x4B|\r|\n)+");

  private final Feed<byte[]> bytes = new Feed<>(this);
  private final Feed<RtcmFrame> frames = new Feed<>(this);
  private final Feed<RtcmMessage> messages = new Feed<>(this);
  private final Feed<Epoch> epochs = new Feed<>(this);
  private final EpochGatherer gatherer = new EpochGatherer(epochs, context.settings.clock());
  private final Segmenter segmenter = new Segmenter(counters, this::publish, this::publish);
  private final PositionSender positions = new PositionSender(context);

  InputLink(Settings settings) {
    super(settings);
  }

  @Override
  public InputLink start() {
    super.start();
    return this;
  }

  /** Returns the stream as it comes, in any format. Where a connection broke, it may be cut. */
  public Feed<byte[]> bytes() {
    return bytes;
  }

  /** Returns the RTCM 3 frames that are whole and pass their CRC. Releasing one does nothing. */
  public Feed<RtcmFrame> frames() {
    return frames;
  }

  /** Returns the frames decoded; unknown and malformed messages are among them. */
  public Feed<RtcmMessage> messages() {
    return messages;
  }

  /**
   * Returns the observations, gathered by {@link dev.bitcast.gnss.EpochDecoder#live} and dated by
   * {@link LinkBuilder#clock}. Each connection starts afresh, as it may lead to another base.
   */
  public Feed<Epoch> epochs() {
    return epochs;
  }

  /** Sends the stream to {@code output}, and the GGA that comes back from there to this peer. */
  public InputLink forwardTo(OutputLink output) {
    Runnable stopBytes = bytes.listen(output::write);
    Runnable stopPositions = output.positions().listen(this::updatePosition);
    var unusedOutput = output.closed.whenComplete((done, failure) -> stopBytes.run());
    var unusedInput = closed.whenComplete((done, failure) -> stopPositions.run());
    return this;
  }

  /**
   * Takes the receiver's latest GGA, at any rate; one without a fix is ignored. The first is sent
   * at once, and after that the latest at each {@link LinkBuilder#positionInterval}.
   */
  public void updatePosition(Gga gga) {
    positions.update(gga);
  }

  /** Like {@link #updatePosition(Gga)}, for a position from another source. */
  public void updatePosition(GeodeticPosition position) {
    positions.update(Gga.of(position, context.settings.clock().instant()));
  }

  @Override
  void attach(Connection connection) {
    connection.add(new Receiver(connection));
    gatherer.attach(connection);
    connection.watch(context.settings.silenceTimeout(), () -> fellSilent(connection));
    positions.attach(connection);
  }

  @Override
  boolean hasUseForCaster() {
    return true;
  }

  @Override
  @Nullable Gga position() {
    return positions.current();
  }

  @Override
  void release() {
    positions.stop();
    bytes.end();
    frames.end();
    messages.end();
    epochs.end();
  }

  private void fellSilent(Connection connection) {
    Duration limit = context.settings.silenceTimeout();
    String silence = "no data for " + Failures.seconds(limit);
    boolean isCaster =
        connection.endpoint instanceof Endpoint.Tcp tcp && tcp.url().scheme().startsWith("ntrip");
    if (isCaster && !connection.carriedData() && position() == null) {
      connection.fail(
          Reason.NO_POSITION, silence + ", and no position was sent; the mountpoint may need one");
    } else {
      connection.fail(Reason.TIMEOUT, silence);
    }
  }

  private void publish(byte[] piece, Group group) {
    bytes.publish(piece::clone, piece.length, group);
  }

  private void publish(RtcmFrame frame, Group group) {
    int size = frame.content().readableBytes();
    frames.publish(() -> frame.replace(unreleasable(Segmenter.bytesOf(frame))), size, group);
    messages.publish(() -> RtcmMessage.decode(frame.payload()), size, group);
    gatherer.accept(frame);
  }

  /** A caster that has lost its base, or waits for a position, may still send these. */
  private static boolean isKeepAlive(byte[] read) {
    return read.length <= MAX_KEEP_ALIVE_BYTES
        && KEEP_ALIVE.matcher(new String(read, ISO_8859_1)).matches();
  }

  private static ByteBuf unreleasable(byte[] content) {
    return Unpooled.unreleasableBuffer(Unpooled.wrappedBuffer(content));
  }

  private final class Receiver extends SimpleChannelInboundHandler<ByteBuf> {
    private final Connection connection;

    Receiver(Connection connection) {
      this.connection = connection;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, ByteBuf data) {
      byte[] read = ByteBufUtil.getBytes(data);
      if (!isKeepAlive(read)) {
        connection.progress();
      }
      segmenter.accept(read);
    }

    @Override
    public void channelInactive(ChannelHandlerContext ctx) {
      segmenter.finish();
      ctx.fireChannelInactive();
    }
  }
}
