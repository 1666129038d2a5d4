package dev.bitcast.rtcm;

import dev.bitcast.frame.internal.Envelopes;
import dev.bitcast.layout.runtime.MalformedException;
import io.netty.buffer.ByteBuf;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToMessageDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Turns each {@link RtcmFrame} into an {@link RtcmMessage} and releases the frame. A number without
 * a layout gives an {@link UnknownMessage}, and a payload that contradicts its layout a {@link
 * MalformedMessage}; neither throws. It is immutable, so channels may share one.
 *
 * <pre>{@code
 * pipeline.addLast(new RtcmFrameDecoder(), new RtcmMessageDecoder(), yourHandler);
 * }</pre>
 */
@ChannelHandler.Sharable
public final class RtcmMessageDecoder extends MessageToMessageDecoder<RtcmFrame> {
  private static final int MAX_TYPE = 4095;

  private final Map<Integer, Function<ByteBuf, ? extends RtcmMessage>> registered;
  private final boolean withSenders;

  /** Creates a decoder for the built-in layouts. */
  public RtcmMessageDecoder() {
    this(Map.of(), false);
  }

  private RtcmMessageDecoder(
      Map<Integer, Function<ByteBuf, ? extends RtcmMessage>> registered, boolean withSenders) {
    super(RtcmFrame.class);
    this.registered = registered;
    this.withSenders = withSenders;
  }

  /**
   * Returns a decoder that also knows a proprietary number, or reads a known one differently. The
   * way back needs no registration, as {@link RtcmEncoder} calls the message's own {@code encode}.
   *
   * @param decoder is called on the event loop with the whole payload, number included, which it
   *     must neither keep nor release; if it throws, the message is a {@link MalformedMessage}
   */
  public RtcmMessageDecoder with(int type, Function<ByteBuf, ? extends RtcmMessage> decoder) {
    if (type < 0 || type > MAX_TYPE) {
      throw new IllegalArgumentException("message number " + type + " is outside 0 to " + MAX_TYPE);
    }
    Map<Integer, Function<ByteBuf, ? extends RtcmMessage>> more = new HashMap<>(registered);
    more.put(type, decoder);
    return new RtcmMessageDecoder(Map.copyOf(more), withSenders);
  }

  /**
   * Returns a decoder that gives each message in an {@link AddressedEnvelope}, whose sender is that
   * of its datagram, or else the channel's peer.
   */
  public RtcmMessageDecoder withSenders() {
    return new RtcmMessageDecoder(registered, true);
  }

  /** A frame gives exactly one message, so Netty's list of outputs is spared. */
  @Override
  public void channelRead(ChannelHandlerContext ctx, Object input) throws Exception {
    if (!(input instanceof RtcmFrame frame)) {
      ctx.fireChannelRead(input);
      return;
    }
    Object output;
    try {
      output = outputOf(ctx, frame);
    } finally {
      frame.release();
    }
    ctx.fireChannelRead(output);
  }

  @Override
  protected void decode(ChannelHandlerContext ctx, RtcmFrame frame, List<Object> out) {
    out.add(outputOf(ctx, frame));
  }

  private Object outputOf(ChannelHandlerContext ctx, RtcmFrame frame) {
    Function<ByteBuf, ? extends RtcmMessage> decoder =
        registered.isEmpty() ? null : registered.get(frame.type());
    RtcmMessage message = decoder == null ? frame.message() : decodeWith(decoder, frame);
    return withSenders ? Envelopes.received(ctx, message, frame.sender()) : message;
  }

  private static RtcmMessage decodeWith(
      Function<ByteBuf, ? extends RtcmMessage> decoder, RtcmFrame frame) {
    try {
      return Objects.requireNonNull(decoder.apply(frame.payload()), "the decoder returned null");
    } catch (RuntimeException e) {
      return new MalformedMessage(
          frame.type(), frame.payload(), new MalformedException("payload", 0, e.toString()));
    }
  }
}
