package dev.bitcast.frame;

import static dev.bitcast.bits.BitOrder.LSB_FIRST;
import static dev.bitcast.bits.BitOrder.MSB_FIRST;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.frame.internal.FrameSearch;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Frames beyond sync word, length and CRC. The expected bytes follow each protocol's own rules. */
class FrameShapesTest {
  private static final Checksum XMODEM = Checksum.of(Crc.of(16, 0x1021, 0, false, false, 0));

  private static FrameFormat.Builder ubx() {
    return FrameFormat.builder()
        .sync(0xB562, 16, MSB_FIRST)
        .keep(2, 3)
        .lengthField(32, 16, LSB_FIRST)
        .check(FrameCheck.of(Checksum.fletcher(256), 16, LSB_FIRST).fromByte(2));
  }

  private static FrameFormat.Builder slip() {
    return FrameFormat.builder()
        .untilTrailer()
        .maxPayload(8)
        .trailer(bytes("c0"))
        .escape(0xC0, 0xDB, 0xDC)
        .escape(0xDB, 0xDB, 0xDD);
  }

  private static FrameFormat.Builder annexB() {
    return FrameFormat.builder()
        .sync(1, 24, MSB_FIRST)
        .leadIn(0)
        .untilSync()
        .maxPayload(50_000)
        .stuffing(new byte[2], 3, 3);
  }

  private static FrameFormat.Builder doubled() {
    return FrameFormat.builder()
        .sync(new long[] {0x1A31, 0x1A32}, 16, MSB_FIRST)
        .keep(1, 1)
        .payloadSize(header -> header.bits(8, 8, MSB_FIRST) == 0x31 ? 2 : 50_000)
        .escape(0x1A, 0x1A, 0x1A);
  }

  private static FrameFormat.Builder counted() {
    return FrameFormat.builder().sync(0x7E, 8, MSB_FIRST).lengthField(8, 8, MSB_FIRST);
  }

  @Test
  void checksStandAnywhere() {
    both(ubx(), "0a04", "b5620a0400000e34");
    String digits = "313233343536373839";
    both(
        counted().check(FrameCheck.of(XMODEM, 16, LSB_FIRST).at(16).fromByte(4)),
        digits,
        "7e09c331" + digits);
    both(
        counted().check(FrameCheck.of(XMODEM, 32, MSB_FIRST).fromByte(2)),
        digits,
        "7e09" + digits + "000031c3");
    both(
        counted()
            .check(FrameCheck.of(XMODEM, 16, MSB_FIRST).fromByte(2).toByte(-2).seed(header -> '9')),
        "3132333435363738ff",
        "7e093132333435363738ff31c3");
    both(
        counted()
            .check(FrameCheck.of(Checksum.sum(8), 8, MSB_FIRST))
            .check(FrameCheck.of(Checksum.xor(), 8, MSB_FIRST).at(16).toByte(2)),
        "01",
        "7e017f01ff");
    Checksum own = (buffer, index, length) -> 0x100 + length;
    both(counted().check(FrameCheck.of(own, 8, MSB_FIRST).seed(header -> 0)), "aa", "7e01aa04");
  }

  @Test
  void aCrcThatStartsAtZeroTellsEachDamagedFrameWhateverItsOrderAndLength() {
    for (int form = 0; form < 32; form++) {
      Crc crc = Crc.of(8 + 8 * (form & 3), 0x31, 0, (form & 4) > 0, (form & 8) > 0, 0);
      FrameFormat format = counted().crc(crc, 1, form < 16 ? BIG_ENDIAN : LITTLE_ENDIAN).build();
      for (int size = 1; size < 40; size++) {
        byte[] payload = bytes("a7".repeat(size));
        byte[] frame = format.frameOf(out -> out.writeBytes(payload));
        assertThat(format.payloadOf(frame).readableBytes()).isEqualTo(size);
        frame[2 + form % (frame.length - 2)] ^= 4;
        assertThatThrownBy(() -> format.payloadOf(frame)).hasMessageContaining("CRC");
      }
    }
  }

  @Test
  void theHeaderChoosesSizeAndChecks() {
    FrameFormat.Builder builder =
        counted()
            .keep(2, 2)
            .lengthAdjustment(header -> header.bits(16, 1, MSB_FIRST))
            .check(
                FrameCheck.of(Checksum.xor(), 8, MSB_FIRST)
                    .when(h -> h.bits(17, 1, MSB_FIRST) == 1))
            .afterChecks(header -> header.bits(20, 4, MSB_FIRST));
    both(builder, "00aa", "7e0100aa");
    both(builder, "80aa", "7e0080aa");
    both(builder, "42eeffaa", "7e0142aa97eeff");
    both(counted().lengthUnit(2), "01020304", "7e0201020304");
  }

  @Test
  void aSeedThatIsNotKnownIsFoundAndStillLeavesACheck() {
    FrameFormat.Builder any =
        counted().check(FrameCheck.of(XMODEM, 16, MSB_FIRST).fromByte(2).anySeed());
    // 31C3 is the CRC of the digits 1 to 9.
    both(any, "39" + "3132333435363738", "7e08" + "3132333435363738" + "31c3");
    assertThat(found(any, "7e08" + "3132333435363739" + "31c3")).isEmpty();
    assertThatThrownBy(() -> FrameCheck.of(Checksum.xor(), 8, MSB_FIRST).anySeed())
        .hasMessageContaining("16 bits or more");
  }

  @Test
  void aStreamOfFlagsWithoutACheckCanBeJoinedWithinAFrame() {
    FrameFormat.Builder kiss = slip().sync(0xC0, 8, MSB_FIRST);
    assertThat(found(kiss, "0102c0" + "c003c0" + "c0c004c0" + "c005c0"))
        .containsExactly("03", "04", "05");
    // With a lead-in, frames may also share a flag.
    assertThat(found(slip().leadIn(0xC0), "c003c0" + "04c0" + "c0c005c0"))
        .containsExactly("0103", "0004", "0205");
  }

  @Test
  void payloadsArePaddedAndCut() {
    assertThat(written(FrameFormat.builder().fixedPayload(3), "ab")).isEqualTo("ab0000");
    assertThat(written(counted().align(4), "abcdef")).isEqualTo("7e06abcdef000000");
    assertThat(found(counted().align(4), "7e01ab" + "7e02abcd")).containsExactly("abcd");

    FrameFormat.Builder cut = counted().keep(1, 1).cutZeros(payload -> 5);
    both(cut, "00ab000000", "7e01ab");
    both(cut, "0000000000", "7e0100");
    both(cut, "03ab000000", "7e03ab0000");
    both(cut, "00ab0000000001", "7e06ab0000000001");
  }

  @Test
  void stuffingHidesDelimiters() {
    both(slip(), "01c0db02", "01dbdcdbdd02c0");
    both(doubled(), "311a32", "1a311a1a32");
    both(
        annexB(),
        "01" + "670000010000000000040000",
        "00000001" + "67000003010000030000030004000003");
  }

  @Test
  void theSearchRecoversAtTheNextDelimiter() {
    assertThat(found(slip(), "01db02c0" + "03c0" + "04".repeat(400) + "c0" + "05c0" + "06"))
        .containsExactly("03", "05");
    assertThat(found(doubled(), "1a3101" + "1a310203" + "1a1a310405"))
        .containsExactly("310203", "310405");
    assertThat(found(annexB(), "ff00000109" + "0000010a0000000b" + "00000000010c0000"))
        .containsExactly("0009", "020c");
    FrameFormat.Builder flags = FrameFormat.builder().sync(0x7E, 8, MSB_FIRST).untilTrailer();
    flags
        .trailer(bytes("7e"))
        .maxPayload(9)
        .check(FrameCheck.of(Checksum.invertedSum(8), 8, MSB_FIRST).fromByte(1));
    assertThat(found(flags, "01027e" + "7e01fe7e" + "7e02007e" + "7e03fc7e"))
        .containsExactly("01", "03");
  }

  @Test
  void aDatagramThatIsTooLongDoesNotCostTheNext() {
    EmbeddedChannel channel = new EmbeddedChannel(new FrameDecoder(slip().build()));
    for (String hex : List.of("04".repeat(400), "01", "05c0")) {
      channel.writeInbound(
          new DatagramPacket(Unpooled.wrappedBuffer(bytes(hex)), new InetSocketAddress(1)));
    }

    Frame frame = channel.readInbound();
    assertThat(ByteBufUtil.hexDump(frame.payload())).isEqualTo("05");
    frame.release();
    assertThat(channel.finish()).isFalse();
  }

  @Test
  void refusesToWriteWhatWouldNotBeReadBack() {
    FrameFormat.Builder lines =
        FrameFormat.builder().untilTrailer().trailer(bytes("0a")).maxPayload(9);
    assertThatThrownBy(() -> written(lines, "410a42")).hasMessageContaining("read as a delimiter");
    assertThatThrownBy(() -> written(annexB(), "006700"))
        .hasMessageContaining("read as a delimiter");
    assertThatThrownBy(() -> written(doubled(), "33abcd"))
        .hasMessageContaining("none of the sync words");
    assertThatThrownBy(() -> written(doubled(), "31ab")).hasMessageContaining("header asks for 2");
    assertThatThrownBy(() -> written(ubx(), "0a"))
        .hasMessageContaining("lacks what the frame takes");
    assertThatThrownBy(() -> written(counted().lengthUnit(2), "0a"))
        .hasMessageContaining("cannot count");
    FrameCheck seeded =
        FrameCheck.of(XMODEM, 16, MSB_FIRST).seed(header -> header.unknown("id", 7));
    assertThatThrownBy(() -> written(counted().check(seeded), ""))
        .hasMessageContaining("no entry for 7 in id");
  }

  static Stream<Arguments> floods() {
    FrameCheck inside = FrameCheck.of(XMODEM, 16, MSB_FIRST).at(48).seed(header -> 1);
    return Stream.of(
        Arguments.of(ubx(), "b5620000ffaf"),
        Arguments.of(ubx().check(inside), "b5620000ffaf"),
        Arguments.of(ubx().check(FrameCheck.of(XMODEM, 16, MSB_FIRST).anySeed()), "b5620000ffaf"),
        Arguments.of(slip().sync(0xC0, 8, MSB_FIRST), "c0"),
        Arguments.of(doubled(), "1a1a32"),
        Arguments.of(annexB(), "00"),
        Arguments.of(annexB(), "00".repeat(250) + "02"),
        Arguments.of(annexB(), "000001" + "07".repeat(49_000)),
        Arguments.of(slip().maxPayload(50_000), "dbdd"),
        Arguments.of(slip().leadIn(0xC0), "c0"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("floods")
  void looksAtEachByteOfAFloodOnlyAFewTimesThoughItTricklesIn(
      FrameFormat.Builder builder, String unit) {
    int size = 200_000;
    CountingBuffer flood = new CountingBuffer(size);
    flood.setBytes(0, bytes(unit.repeat(2 * size / unit.length() + 1)), 0, size);
    FrameSearch search =
        new FrameSearch(builder.build().newMatcher()) {
          @Override
          protected boolean countsAsDamaged(ByteBuf in, int index, int length) {
            return true;
          }

          @Override
          protected boolean mayEnclose(ByteBuf in, int index, int available) {
            return false;
          }

          @Override
          protected void skipped(long offset, int length, int badCrcs) {}
        };
    while (flood.writerIndex() < size || flood.isReadable()) {
      boolean isLast = !flood.isWritable();
      flood.writerIndex(Math.min(size, flood.writerIndex() + 2));
      search.lookAhead(flood);
      int frame = search.find(flood, isLast);
      search.reportGap();
      if (frame > 0) {
        search.take(frame);
        flood.skipBytes(frame);
      }
    }

    assertThat(flood.reads).isBetween((long) size, 20L * size);
  }

  private static void both(FrameFormat.Builder builder, String payload, String frame) {
    assertThat(written(builder, payload)).isEqualTo(frame);
    assertThat(ByteBufUtil.hexDump(builder.build().payloadOf(bytes(frame)))).isEqualTo(payload);
    assertThat(found(builder, frame + frame)).containsExactly(payload, payload);
  }

  private static String written(FrameFormat.Builder builder, String payload) {
    return ByteBufUtil.hexDump(builder.build().frameOf(out -> out.writeBytes(bytes(payload))));
  }

  private static List<String> found(FrameFormat.Builder builder, String stream) {
    EmbeddedChannel channel = new EmbeddedChannel(new FrameDecoder(builder.build()));
    for (byte each : bytes(stream)) {
      channel.writeInbound(Unpooled.buffer(1).writeByte(each));
    }
    channel.finish();
    List<String> payloads = new ArrayList<>();
    for (Frame frame; (frame = channel.readInbound()) != null; frame.release()) {
      payloads.add(ByteBufUtil.hexDump(frame.payload()));
    }
    return payloads;
  }

  private static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex);
  }
}
