package dev.bitcast.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.examples.ais.AisEncoder;
import dev.bitcast.examples.ais.AisMessageDecoder;
import dev.bitcast.examples.ais.ClassBPosition;
import dev.bitcast.examples.telemetry.Poll;
import dev.bitcast.examples.telemetry.TelemetryEncoder;
import dev.bitcast.examples.telemetry.TelemetryFrameDecoder;
import dev.bitcast.examples.telemetry.TelemetryMessage;
import dev.bitcast.examples.telemetry.TelemetryMessageDecoder;
import dev.bitcast.frame.Frame;
import dev.bitcast.testing.AutoReadContract;
import io.netty.buffer.Unpooled;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelHandler;
import io.netty.channel.DefaultAddressedEnvelope;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import io.netty.handler.codec.DatagramPacketDecoder;
import io.netty.handler.codec.MessageToByteEncoder;
import io.netty.handler.codec.MessageToMessageDecoder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Generated decoders extend FrameDecoder and MessageDecoder. */
class GeneratedHandlersTest extends AutoReadContract {
  private static final Poll POLL = Poll.builder().pack(3).build();
  private static final InetSocketAddress PEER =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);

  @Override
  protected List<ChannelHandler> handlers() {
    return List.of(new TelemetryFrameDecoder(), new TelemetryMessageDecoder());
  }

  @Override
  protected List<?> reads() {
    byte[] frame = POLL.toFrameBytes();
    return inPieces(Unpooled.copiedBuffer(frame, new byte[9], frame, frame).array(), 2);
  }

  @Test
  void channelsShareThemAndSpeakInDatagrams() {
    ChannelHandler decoder = new TelemetryMessageDecoder().withSenders();
    ChannelHandler encoder = new TelemetryEncoder();
    for (int i = 0; i < 2; i++) {
      echo(new EmbeddedChannel(new TelemetryFrameDecoder(), decoder, encoder), POLL);
    }
  }

  @Test
  void withoutFramingADatagramIsOnePayload() {
    echo(
        new EmbeddedChannel(new AisMessageDecoder().withSenders(), new AisEncoder()),
        ClassBPosition.builder().mmsi(7).build());
  }

  /** These assignments compiled against what the first release generated. */
  @Test
  void theyKeepTheirNettyTypes() {
    MessageToByteEncoder<TelemetryMessage> encoder = new TelemetryEncoder();
    MessageToMessageDecoder<Frame> decoder = new TelemetryMessageDecoder();
    EmbeddedChannel stream = new EmbeddedChannel(new TelemetryFrameDecoder(), decoder, encoder);
    stream.writeOutbound(POLL);
    stream.writeInbound(stream.<Object>readOutbound());
    assertThat(stream.<Object>readInbound()).isEqualTo(POLL);

    ClassBPosition position = ClassBPosition.builder().mmsi(7).build();
    EmbeddedChannel udp = new EmbeddedChannel(new DatagramPacketDecoder(new AisMessageDecoder()));
    udp.writeInbound(new DatagramPacket(Unpooled.wrappedBuffer(position.toFrameBytes()), PEER));
    assertThat(udp.<Object>readInbound()).isEqualTo(position);
  }

  private static void echo(EmbeddedChannel channel, Object message) {
    channel.writeOutbound(new DefaultAddressedEnvelope<>(message, PEER));
    DatagramPacket sent = channel.readOutbound();
    assertThat(sent.recipient()).isEqualTo(PEER);

    channel.writeInbound(new DatagramPacket(sent.content(), null, PEER));
    AddressedEnvelope<?, ?> got = channel.readInbound();
    assertThat(got.content()).isEqualTo(message);
    assertThat(got.sender()).isEqualTo(PEER);
    assertThat(sent.refCnt()).isZero();
  }
}
