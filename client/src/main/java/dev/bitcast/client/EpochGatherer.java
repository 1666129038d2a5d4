package dev.bitcast.client;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Fills a feed of epochs, and decodes only while it has a consumer. Event loop only. */
final class EpochGatherer {
  /** Observations that never make an epoch must not add up without end. */
  private static final int MAX_EPOCH_BYTES = 64 << 10;

  private final Feed<Epoch> feed;
  private final Clock clock;
  private @Nullable ChannelHandlerContext entrance;
  private int gatheredBytes;

  EpochGatherer(Feed<Epoch> feed, Clock clock) {
    this.feed = feed;
    this.clock = clock;
  }

  /** Puts a decoder in the connection's pipeline, where it has the loop's timers. */
  void attach(Connection connection) {
    connection.add(
        new ChannelInboundHandlerAdapter() {
          @Override
          public void handlerAdded(ChannelHandlerContext ctx) {
            entrance = ctx;
          }
        });
    connection.add(EpochDecoder.live(clock).build());
    connection.add(
        new ChannelInboundHandlerAdapter() {
          @Override
          public void channelRead(ChannelHandlerContext ctx, Object message) {
            if (message instanceof Epoch epoch) {
              int size = gatheredBytes;
              gatheredBytes = 0;
              feed.publish(() -> epoch, size, new Group());
            }
          }
        });
  }

  void accept(RtcmFrame frame) {
    if (entrance != null && feed.isWanted()) {
      int size = frame.isObservation() ? frame.content().readableBytes() : 0;
      gatheredBytes = Math.min(gatheredBytes + size, MAX_EPOCH_BYTES);
      entrance.fireChannelRead(RtcmMessage.decode(frame.payload()));
    }
  }
}
