package dev.bitcast.cli.relay;

import dev.bitcast.cli.shared.link.LinkLog;
import dev.bitcast.cli.shared.link.RelayOutput;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.stream.Repairs;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import java.util.function.Consumer;

/** How a relay changes its stream. */
record RelayFilter(Repairs repairs) {
  boolean isSet() {
    return !repairs.isEmpty();
  }

  static void warnIfNothingPassed(String in, List<RelayOutput> outputs) {
    if (outputs.stream().allMatch(out -> out.link.counters().bytes() == 0)) {
      LinkLog.LOG.warn(
          "{}: nothing has passed the repairs; 'bitcast inspect' shows what it holds", in);
    }
  }

  /** Returns a channel that takes frames, and gives {@code out} the bytes of those that remain. */
  EmbeddedChannel open(Consumer<byte[]> out) {
    EmbeddedChannel channel = new EmbeddedChannel();
    repairs
        .addTo(channel.pipeline())
        .addLast(
            new SimpleChannelInboundHandler<RtcmFrame>() {
              @Override
              protected void channelRead0(ChannelHandlerContext ctx, RtcmFrame frame) {
                out.accept(ByteBufUtil.getBytes(frame.content()));
              }
            });
    return channel;
  }
}
