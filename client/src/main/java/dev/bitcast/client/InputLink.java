package dev.bitcast.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.client.internal.feed.BackChannel;
import dev.bitcast.client.internal.feed.DropGroup;
import dev.bitcast.client.internal.feed.EpochGatherer;
import dev.bitcast.client.internal.feed.Segmenter;
import dev.bitcast.client.internal.feed.Takers;
import dev.bitcast.client.internal.net.Failures;
import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.client.internal.net.Medium;
import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.client.internal.ntrip.PositionSender;
import dev.bitcast.client.internal.ntrip.RoverChoice;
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
 * Receives a stream from a caster, a TCP or UDP peer or a serial port. Join its feeds before {@link
 * #start} to miss nothing. Any thread may call its methods.
 *
 * <pre>{@code
 * InputLink caster = Link.builder("ntrip://user:password@caster.example/MOUNT").buildInput();
 * caster.messages().listen(message -> System.out.println(message.type()));
 * caster.start();
 * }</pre>
 */
public final class InputLink extends Link {
  private static final int MAX_KEEP_ALIVE_BYTES = 64;

  /** Empty RTCM 3 frames and line ends. */
  private static final Pattern KEEP_ALIVE =
      Pattern.compile("(\\xD3\\x00\\x00\\x47\\xEA\\x4B|\r|\n)+");

  private final Takers<byte[]> bytes = new Takers<>(queues, loop.consumers);
  private final Takers<RtcmFrame> frames = new Takers<>(queues, loop.consumers);
  private final Takers<RtcmMessage> messages = new Takers<>(queues, loop.consumers);
  private final Takers<Epoch> epochs = new Takers<>(queues, loop.consumers);
  private final EpochGatherer gatherer = new EpochGatherer(epochs, loop, settings.clock());
  private final Segmenter segmenter = new Segmenter(traffic, this::publish, this::publish);
  private final PositionSender positions = new PositionSender(loop, settings.positions());
  private final RoverChoice rovers = new RoverChoice(loop::now, positions::update, events::warn);
  private final BackChannel back = new BackChannel(loop, events);
  private @Nullable PeerConnection current;

  InputLink(LinkSettings settings) {
    super(settings);
  }

  @Override
  public InputLink start() {
    super.start();
    return this;
  }

  /** Returns the stream as it comes, in any format. Where a connection broke, it may be cut. */
  public Feed<byte[]> bytes() {
    return new Feed<>(bytes);
  }

  /** Returns the RTCM 3 frames that are whole and pass their CRC. Releasing one does nothing. */
  public Feed<RtcmFrame> frames() {
    return new Feed<>(frames);
  }

  /** Returns the frames decoded; unknown and malformed messages are among them. */
  public Feed<RtcmMessage> messages() {
    return new Feed<>(messages);
  }

  /**
   * Returns the observations, gathered by {@link dev.bitcast.gnss.EpochDecoder#live} and dated by
   * {@link LinkBuilder#clock}. Each connection starts afresh, as it may lead to another base.
   */
  public Feed<Epoch> epochs() {
    return new Feed<>(epochs);
  }

  /** Sends the stream to {@code output}, and {@linkplain #takePositionFrom takes its position}. */
  public InputLink forwardTo(OutputLink output) {
    Runnable stop = bytes.listen(output::write);
    var unused = output.closed.whenComplete((done, failure) -> stop.run());
    return takePositionFrom(output);
  }

  /**
   * Sends the GGA that comes back from {@code output} to this link's peer. Where several rovers
   * send one, on one output or on several, the first with a fix keeps its place until it leaves or
   * falls silent, and {@link LinkListener#warned} tells of the others.
   */
  public InputLink takePositionFrom(OutputLink output) {
    boolean hasUseForIt =
        settings.positions().fixed() == null
            && settings.endpoints().stream().anyMatch(place -> place.medium().isRemote());
    if (hasUseForIt) {
      Runnable stop = output.replies.reports.listen(rovers::hear);
      var unused = closed.whenComplete((done, failure) -> stop.run());
    }
    return this;
  }

  /**
   * Sends a copy of the bytes to the peer, such as a command to a receiver, and never blocks. While
   * the link is not connected they are dropped, and counted as such.
   */
  public void send(byte[] toPeer) {
    back.send(toPeer.clone());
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
    positions.update(Gga.of(position, settings.clock().instant()));
  }

  @Override
  void attach(PeerConnection connection) {
    // A peer that takes another's place may be heard before Netty tells of that one's end.
    finish(current);
    current = connection;
    connection.add(new Receiver(connection));
    back.attach(connection);
    setUp(
        connection,
        () -> {
          connection.watch(loop.times.silenceTimeout(), () -> fellSilent(connection));
          positions.attach(connection);
        });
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

  private void finish(@Nullable PeerConnection ended) {
    if (ended == current) {
      segmenter.finish();
      gatherer.finish();
    }
  }

  private void fellSilent(PeerConnection connection) {
    Duration limit = loop.times.silenceTimeout();
    String silence = "no data for " + Failures.seconds(limit);
    boolean isCaster = connection.endpoint.medium() == Medium.CASTER;
    if (isCaster && !connection.carriedData() && position() == null) {
      connection.fail(
          Kind.NO_POSITION, silence + ", and no position was sent; the mountpoint may need one");
    } else {
      connection.fail(Kind.TIMEOUT, silence);
    }
  }

  private void publish(byte[] piece, DropGroup group) {
    bytes.publish(piece::clone, piece.length, group);
  }

  private void publish(RtcmFrame frame, DropGroup group) {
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
    private final PeerConnection connection;

    Receiver(PeerConnection connection) {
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
      finish(connection);
      ctx.fireChannelInactive();
    }
  }
}
