package example;

import dev.bitcast.examples.telemetry.Poll;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;

/** Runs the Java of docs/own-codec.md, and sends a message out of its pipeline and in again. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws Exception {
    Guide.example1();

    EmbeddedChannel channel = new EmbeddedChannel();
    Guide.example2(channel.pipeline(), new ChannelInboundHandlerAdapter());
    channel.writeOutbound(Poll.builder().pack(3).build());
    ByteBuf frame = channel.readOutbound();
    System.out.println("sent " + ByteBufUtil.hexDump(frame));
    channel.writeInbound(frame);
    System.out.println("received " + channel.<Poll>readInbound());
  }
}
