package dev.bitcast.client.internal.feed;

import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.client.internal.ntrip.RoverChoice;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.ntrip.internal.NmeaSplitter;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.List;
import java.util.concurrent.Executor;

/** What the peers of an output send back, in each form that is passed on. */
public final class PeerReplies {
  public final Takers<byte[]> bytes;
  public final Takers<String> sentences;
  public final Takers<Gga> positions;
  public final Takers<RoverChoice.Report> reports;

  public PeerReplies(QueueRules rules, Executor executor) {
    bytes = new Takers<>(rules, executor);
    sentences = new Takers<>(rules, executor);
    positions = new Takers<>(rules, executor);
    reports = new Takers<>(rules, executor);
  }

  /** Each peer's sentences are put together apart, so that those of two never mix. */
  public void attach(PeerConnection peer) {
    NmeaSplitter splitter = new NmeaSplitter();
    peer.add(
        new SimpleChannelInboundHandler<ByteBuf>() {
          @Override
          protected void channelRead0(ChannelHandlerContext ctx, ByteBuf data) {
            bytes.publish(() -> ByteBufUtil.getBytes(data), data.readableBytes(), new DropGroup());
            splitter.split(data, sentence -> publish(peer, sentence));
          }
        });
  }

  public void end() {
    List.of(bytes, sentences, positions, reports).forEach(Takers::end);
  }

  private void publish(PeerConnection peer, String sentence) {
    int size = sentence.length();
    if (sentences.isWanted() && NmeaSplitter.isIntact(sentence)) {
      sentences.publish(() -> sentence, size, new DropGroup());
    }
    Gga.parse(sentence)
        .ifPresent(
            gga -> {
              positions.publish(() -> gga, size, new DropGroup());
              reports.publish(() -> new RoverChoice.Report(peer, gga), size, new DropGroup());
            });
  }
}
