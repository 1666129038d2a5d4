package dev.bitcast.rtcm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.frame.FrameDecoder;
import dev.bitcast.frame.FrameEncoder;
import dev.bitcast.testing.AutoReadContract;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelHandler;
import io.netty.channel.DefaultAddressedEnvelope;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import io.netty.handler.codec.DatagramPacketEncoder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class RtcmHandlersTest {
  private static final byte[] PAYLOAD = {(byte) 0xFA, 0x10, 7};
  private static final String FRAME = ByteBufUtil.hexDump(RtcmFrame.of(PAYLOAD).content());
  private static final InetSocketAddress FIRST = address(1);
  private static final InetSocketAddress SECOND = address(2);

  @Nested
  class Frames extends AutoReadContract {
    @Override
    protected List<ChannelHandler> handlers() {
      return List.of(new FrameDecoder(RtcmFrame.FORMAT));
    }

    @Override
    protected List<?> reads() {
      return inPieces(HexFormat.of().parseHex(("0000000000" + FRAME).repeat(4)), 4);
    }
  }

  @Nested
  class Messages extends Frames {
    @Override
    protected List<ChannelHandler> handlers() {
      return List.of(new RtcmFrameDecoder(), new RtcmMessageDecoder());
    }
  }

  @Nested
  class Datagrams extends Messages {
    @Override
    protected List<?> reads() {
      return Stream.of("d3", FRAME, "", "00", FRAME + FRAME, "d300", FRAME)
          .map(hex -> datagram(hex, FIRST))
          .toList();
    }
  }

  @Test
  void noFrameSpansTwoDatagramsAndEachKnowsItsSender() {
    RtcmFrameDecoder decoder = new RtcmFrameDecoder();
    EmbeddedChannel channel = new EmbeddedChannel(decoder);
    channel.writeInbound(
        datagram("d303ff" + FRAME + FRAME.substring(0, 8), FIRST),
        datagram(FRAME.substring(8) + FRAME, SECOND));

    for (InetSocketAddress sender : List.of(FIRST, SECOND)) {
      RtcmFrame frame = channel.readInbound();
      assertThat(frame.sender()).isEqualTo(sender);
      assertThat(frame.duplicate().sender()).isEqualTo(sender);
      frame.release();
    }
    assertThat(channel.finish()).isFalse();
    assertThat(decoder.skippedBytes()).isEqualTo(12);
  }

  @Test
  void aMessageCanBeAnsweredToItsSender() {
    EmbeddedChannel channel =
        new EmbeddedChannel(
            new RtcmFrameDecoder(), new RtcmMessageDecoder().withSenders(), new RtcmEncoder());
    channel.writeInbound(datagram(FRAME, SECOND));
    AddressedEnvelope<RtcmMessage, InetSocketAddress> got = channel.readInbound();
    assertThat(got.content().type()).isEqualTo(4001);

    channel.writeOutbound(
        new DefaultAddressedEnvelope<>(got.content(), got.sender()),
        new DefaultAddressedEnvelope<>(RtcmFrame.of(PAYLOAD), FIRST));
    expect(channel.readOutbound(), SECOND);
    expect(channel.readOutbound(), FIRST);
  }

  @Test
  void aFinishedDatagramIsNotFramedAgain() {
    EmbeddedChannel channel = new EmbeddedChannel(new FrameEncoder(RtcmFrame.FORMAT));
    channel.writeOutbound(
        new DatagramPacket(Unpooled.wrappedBuffer(HexFormat.of().parseHex(FRAME)), FIRST),
        new DefaultAddressedEnvelope<>(RtcmFrame.of(PAYLOAD), FIRST));

    expect(channel.readOutbound(), FIRST);
    expect(channel.readOutbound(), FIRST);
  }

  @Test
  void aPayloadCanBeAddressedToo() {
    EmbeddedChannel channel =
        new EmbeddedChannel(new DatagramPacketEncoder<>(new FrameEncoder(RtcmFrame.FORMAT)));
    DatagramPacket payload = new DatagramPacket(Unpooled.copiedBuffer(PAYLOAD), FIRST);
    channel.writeOutbound(payload);

    expect(channel.readOutbound(), FIRST);
    assertThat(payload.refCnt()).isZero();
  }

  private static void expect(DatagramPacket sent, InetSocketAddress recipient) {
    assertThat(sent.recipient()).isEqualTo(recipient);
    assertThat(ByteBufUtil.hexDump(sent.content())).isEqualTo(FRAME);
    assertThat(sent.release()).isTrue();
  }

  private static DatagramPacket datagram(String hex, InetSocketAddress sender) {
    return new DatagramPacket(
        Unpooled.directBuffer().writeBytes(HexFormat.of().parseHex(hex)), address(9), sender);
  }

  private static InetSocketAddress address(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }
}
