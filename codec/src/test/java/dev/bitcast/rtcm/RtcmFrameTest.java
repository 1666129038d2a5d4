package dev.bitcast.rtcm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.bits.BitView;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtcmFrameTest {
  @Test
  void anEmptyFrameHasNoType() {
    RtcmFrame frame = RtcmFrame.of(new byte[0]);

    assertThat(ByteBufUtil.hexDump(frame.content())).isEqualTo("d3000047ea4b");
    assertThat(frame.type()).isEqualTo(RtcmFrame.NO_TYPE);
    assertThat(frame.offset()).isEqualTo(RtcmFrame.NO_OFFSET);
  }

  @ParameterizedTest
  @CsvSource({"1001,30", "1004,30", "1009,27", "1012,27", "1071,30", "1087,30", "1137,30"})
  void readsAnObservationAsFarAsItsPayloadGoes(int type, int timeWidth) {
    int time = (1 << timeWidth) - 3;
    for (boolean more : new boolean[] {false, true}) {
      byte[] payload = new byte[7];
      BitView.of(payload)
          .writer()
          .writeBits(type, 12)
          .writeBits(4095, 12)
          .writeBits(time, timeWidth)
          .writeBoolean(more)
          .writeBoolean(!more);
      for (int size = 0; size <= 7; size++) {
        RtcmFrame frame = RtcmFrame.of(Arrays.copyOf(payload, size));

        assertThat(frame.type()).isEqualTo(size >= 2 ? type : RtcmFrame.NO_TYPE);
        assertThat(frame.isObservation()).isEqualTo(size >= 2);
        assertThat(frame.stationId().orElse(-1)).isEqualTo(size >= 3 ? 4095 : -1);
        assertThat(frame.rawEpochTime().orElse(-1)).isEqualTo(size == 7 ? time : -1);
        assertThat(frame.endsEpoch()).isEqualTo(size == 7 && !more);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1005,true",
    "1013,true",
    "1029,true",
    "1035,true",
    "1230,true",
    "1019,false",
    "1030,false",
    "1070,false",
    "1078,false",
    "1141,false"
  })
  void otherMessagesHaveNoEpoch(int type, boolean hasStation) {
    byte[] payload = new byte[20];
    BitView.of(payload).setBits(0, type, 12);
    RtcmFrame frame = RtcmFrame.of(payload);

    assertThat(frame.stationId().isPresent()).isEqualTo(hasStation);
    assertThat(frame.rawEpochTime()).isEmpty();
    assertThat(frame.isObservation() || frame.endsEpoch()).isFalse();
  }

  @Test
  void aFrameIsASliceOfTheInputAndKeepsReservedBits() {
    ByteBuf input = Unpooled.directBuffer();
    RtcmFrame.FORMAT.write(input, out -> out.setByte(1, 0xFC).writeShort(1005 << 4));
    EmbeddedChannel channel = new EmbeddedChannel(new RtcmFrameDecoder());
    channel.writeInbound(input);
    RtcmFrame frame = channel.readInbound();

    assertThat(ByteBufUtil.hexDump(frame.content())).startsWith("d3fc023ed0");
    input.setShort(3, 1006 << 4);
    assertThat(frame.type()).isEqualTo(1006);
    assertThat(frame.release()).isTrue();
    assertThat(channel.finish()).isFalse();
  }

  @Test
  void copiesAreWholeAfterTheContentWasRead() {
    RtcmFrame frame = RtcmFrame.of(new byte[] {0x3E, (byte) 0xD0});
    frame.content().skipBytes(4);

    for (RtcmFrame other :
        List.of(frame.copy(), frame.retainedDuplicate(), frame.duplicate().retain())) {
      assertThat(other.content().readableBytes()).isEqualTo(8);
      assertThat(other.type()).isEqualTo(frame.type()).isEqualTo(1005);
      other.release();
    }
    assertThat(frame.release()).isTrue();
  }

  @Test
  void refusesAPayloadThatIsTooLong() {
    ByteBuf payload = Unpooled.wrappedBuffer(new byte[1024]);

    assertThatThrownBy(() -> RtcmFrame.of(ByteBufAllocator.DEFAULT, payload))
        .hasMessageContaining("0 to 1023");
    assertThat(payload.readableBytes()).isEqualTo(1024);
  }
}
