package dev.bitcast.rtcm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.bits.BitView;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.layout.Message;
import dev.bitcast.testing.Corpus;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RtcmPipelineTest {
  private record Beacon(int level) implements RtcmMessage {
    static Beacon decode(ByteBuf payload) {
      return new Beacon((int) BitView.of(payload).getBits(12, 12));
    }

    @Override
    public int type() {
      return 4001;
    }

    @Override
    public void encode(ByteBuf out) {
      BitWriter.to(out).writeBits(type(), 12).writeBits(level, 12).flush();
    }
  }

  private final EmbeddedChannel channel =
      new EmbeddedChannel(
          new RtcmFrameDecoder(),
          new RtcmMessageDecoder().with(4001, Beacon::decode),
          new RtcmEncoder());

  @AfterEach
  void leavesNothing() {
    assertThat(channel.finish()).isFalse();
  }

  @Test
  void everyFrameOfTheCorpusEncodesBackToItsBytes() {
    for (String capture : Corpus.names()) {
      for (byte[] frame : Corpus.frames(capture)) {
        ByteBuf encoded = Unpooled.buffer();
        RtcmEncoder.writeFrame(
            RtcmMessage.decode(Unpooled.wrappedBuffer(frame, 3, frame.length - 6)), encoded);
        assertThat(encoded).as(capture).isEqualTo(Unpooled.wrappedBuffer(frame));
      }
    }
  }

  @Test
  void aFileThatIsMappedReadOnlyGivesTheMessagesThatWereWritten(@TempDir Path folder)
      throws IOException {
    StationPosition position =
        StationPosition.builder().type(1005).stationId(7).ecefX(1.5).ecefY(2).ecefZ(-3).build();
    Path path = Files.write(folder.resolve("base.rtcm3"), send(position));

    try (FileChannel file = FileChannel.open(path)) {
      ByteBuf mapped =
          Unpooled.wrappedBuffer(file.map(FileChannel.MapMode.READ_ONLY, 0, file.size()));

      assertThat(receive(mapped)).isEqualTo(position);
    }
  }

  @Test
  void anEmptyFrameHasNoType() {
    byte[] empty = HexFormat.of().parseHex("d3000047ea4b");

    RtcmMessage message = receive(Unpooled.wrappedBuffer(empty));

    assertThat(message).isInstanceOf(UnknownMessage.class);
    assertThat(message.type()).isEqualTo(Message.NO_TYPE);
    assertThat(send(message)).isEqualTo(empty);
  }

  @Test
  void unknownAndMalformedPayloadsPassThroughAndLeaveTheChannelOpen() {
    for (Payload payload : List.of(Payload.of(4072).put(20, 99), Payload.of(1005).put(12, 1))) {
      byte[] frame = send(RtcmFrame.of(payload.bytes()));

      assertThat(send(receive(Unpooled.wrappedBuffer(frame)))).isEqualTo(frame);
    }
    assertThat(channel.isOpen()).isTrue();
  }

  @Test
  void aProprietaryMessageGoesBothWays() {
    byte[] frame = send(new Beacon(300));

    assertThat(frame).startsWith(0xD3, 0, 3, 0xFA, 0x11, 0x2C);
    assertThat(receive(Unpooled.wrappedBuffer(frame))).isEqualTo(new Beacon(300));
  }

  @Test
  void aProprietaryDecoderThatThrowsGivesAMalformedMessage() {
    RtcmMessage message = receive(RtcmFrame.of(Payload.of(4001).bytes()));

    assertThat(message)
        .isInstanceOfSatisfying(
            MalformedMessage.class,
            malformed -> assertThat(malformed.payload()).containsExactly(0xFA, 0x10));
  }

  @Test
  void aPayloadThatIsTooLongFailsItsWrite() {
    RtcmMessage huge = RtcmMessage.fromValues(Map.of("payload", "00".repeat(1024)));

    assertThat(channel.writeAndFlush(huge).cause()).hasMessageContaining("1024 bytes");
  }

  private RtcmMessage receive(Object input) {
    channel.writeInbound(input);
    return channel.readInbound();
  }

  private byte[] send(Object message) {
    channel.writeOutbound(message);
    ByteBuf bytes = channel.readOutbound();
    try {
      return ByteBufUtil.getBytes(bytes);
    } finally {
      bytes.release();
    }
  }
}
