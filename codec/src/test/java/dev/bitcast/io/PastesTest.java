package dev.bitcast.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.frame.FrameFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The dumps are what the programs that they name have printed. */
class PastesTest {
  private static final String HEX = "d300133ed7d30202980edeef34b4bd62ac0941986f33360b98";
  private static final byte[] FRAME = HexFormat.of().parseHex(HEX);

  /** Has no check at all, so that a byte too many is not put right by a CRC. */
  private static final FrameFormat ANY_FIVE_BYTES = FrameFormat.builder().fixedPayload(5).build();

  private static String each(IntFunction<String> format, String separator) {
    return IntStream.range(0, FRAME.length)
        .mapToObj(i -> format.apply(FRAME[i] & 0xFF))
        .collect(Collectors.joining(separator));
  }

  static Stream<Named<String>> pastes() {
    return Stream.of(
        Named.of(
            "xxd",
            """
            00000000: d300 133e d7d3 0202 980e deef 34b4 bd62  ...>........4..b
            00000010: ac09 4198 6f33 360b 98                   ..A.o36..
            """),
        Named.of(
            "hexdump",
            """
            0000000 00d3 3e13 d3d7 0202 0e98 efde b434 62bd
            0000010 09ac 9841 336f 0b36 0098
            0000019
            """),
        Named.of(
            "hexdump -C",
            """
            00000000  d3 00 13 3e d7 d3 02 02  98 0e de ef 34 b4 bd 62  |...>........4..b|
            00000010  ac 09 41 98 6f 33 36 0b  98                       |..A.o36..|
            00000019
            """),
        Named.of(
            "od",
            """
            0000000 000323 037023 151727 001002 007230 167736 132064 061275
            0000020 004654 114101 031557 005466 000230
            0000031
            """),
        Named.of(
            "od -c",
            """
            0000000 323  \\0 023   > 327 323 002 002 230 016 336 357   4 264 275   b
            0000020 254  \\t   A 230   o   3   6  \\v 230
            0000031
            """),
        Named.of(
            "od -Ax -tx1z",
            """
            000000 d3 00 13 3e d7 d3 02 02 98 0e de ef 34 b4 bd 62  >...>........4..b<
            000010 ac 09 41 98 6f 33 36 0b 98                       >..A.o36..<
            000019
            """),
        Named.of(
            "od -td1",
            """
            0000000  -45    0   19   62  -41  -45    2    2 -104   14  -34  -17   52  -76  -67   98
            0000020  -84    9   65 -104  111   51   54   11 -104
            0000031
            """),
        Named.of(
            "tcpdump -X, with padding, a GGA and a repeated segment",
            """
            22:13:20.000000 IP 127.0.0.1.2101 > 127.0.0.1.40000: Flags [P.], seq 100:103, ack 5, win 512, length 3
            \t0x0000:  4500 002b 0001 4000 4006 0000 7f00 0001  E..+..@.@.......
            \t0x0010:  7f00 0001 0835 9c40 0000 0064 0000 0005  .....5.@...d....
            \t0x0020:  5018 0200 0000 0000 d300 1300 0000       P.............
            22:13:20.000000 IP 127.0.0.1.40000 > 127.0.0.1.2101: Flags [P.], seq 7:20, ack 5, win 512, length 13
            \t0x0000:  4500 0035 0001 4000 4006 0000 7f00 0001  E..5..@.@.......
            \t0x0010:  7f00 0001 9c40 0835 0000 0007 0000 0005  .....@.5........
            \t0x0020:  5018 0200 0000 0000 2447 5047 4741 2c31  P.......$GPGGA,1
            \t0x0030:  2a30 300d 0a                             *00..
            22:13:20.000000 IP 127.0.0.1.2101 > 127.0.0.1.40000: Flags [P.], seq 100:110, ack 5, win 512, length 10
            \t0x0000:  4500 0032 0001 4000 4006 0000 7f00 0001  E..2..@.@.......
            \t0x0010:  7f00 0001 0835 9c40 0000 0064 0000 0005  .....5.@...d....
            \t0x0020:  5018 0200 0000 0000 d300 133e d7d3 0202  P..........>....
            \t0x0030:  980e                                     ..
            22:13:20.000000 IP 127.0.0.1.2101 > 127.0.0.1.40000: Flags [P.], seq 110:125, ack 5, win 512, length 15
            \t0x0000:  4500 0037 0001 4000 4006 0000 7f00 0001  E..7..@.@.......
            \t0x0010:  7f00 0001 0835 9c40 0000 006e 0000 0005  .....5.@...n....
            \t0x0020:  5018 0200 0000 0000 deef 34b4 bd62 ac09  P.........4..b..
            \t0x0030:  4198 6f33 360b 98                        A.o36..
            """),
        Named.of(
            "tcpdump -xx",
            """
            22:13:20.000000 IP 127.0.0.1.2101 > 127.0.0.1.40000: tcp 3
            \t0x0000:  0000 0000 0000 0000 0000 0000 0800 4500
            \t0x0010:  002b 0001 4000 4006 0000 7f00 0001 7f00
            \t0x0020:  0001 0835 9c40 0000 0064 0000 0005 5018
            \t0x0030:  0200 0000 0000 d300 1300 0000
            22:13:20.000000 IP 127.0.0.1.40000 > 127.0.0.1.2101: tcp 13
            \t0x0000:  0000 0000 0000 0000 0000 0000 0800 4500
            \t0x0010:  0035 0001 4000 4006 0000 7f00 0001 7f00
            \t0x0020:  0001 9c40 0835 0000 0007 0000 0005 5018
            \t0x0030:  0200 0000 0000 2447 5047 4741 2c31 2a30
            \t0x0040:  300d 0a
            22:13:20.000000 IP 127.0.0.1.2101 > 127.0.0.1.40000: tcp 10
            \t0x0000:  0000 0000 0000 0000 0000 0000 0800 4500
            \t0x0010:  0032 0001 4000 4006 0000 7f00 0001 7f00
            \t0x0020:  0001 0835 9c40 0000 0064 0000 0005 5018
            \t0x0030:  0200 0000 0000 d300 133e d7d3 0202 980e
            22:13:20.000000 IP 127.0.0.1.2101 > 127.0.0.1.40000: tcp 15
            \t0x0000:  0000 0000 0000 0000 0000 0000 0800 4500
            \t0x0010:  0037 0001 4000 4006 0000 7f00 0001 7f00
            \t0x0020:  0001 0835 9c40 0000 006e 0000 0005 5018
            \t0x0030:  0200 0000 0000 deef 34b4 bd62 ac09 4198
            \t0x0040:  6f33 360b 98
            """),
        Named.of(
            "Wireshark, with its spaces shrunk",
            """
            0000 d3 00 13 3e d7 d3 02 02 98 0e de ef 34 b4 bd 62 ...>........4..b
            0010 ac 09 41 98 6f 33 36 0b 98 ..A.o36..
            """),
        Named.of(
            "Netty",
            """
                     +-------------------------------------------------+
                     |  0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f |
            +--------+-------------------------------------------------+----------------+
            |00000000| d3 00 13 3e d7 d3 02 02 98 0e de ef 34 b4 bd 62 |...>........4..b|
            |00000010| ac 09 41 98 6f 33 36 0b 98                      |..A.o36..       |
            """),
        Named.of(
            "a serial monitor",
            """
            10:11:12.345 -> D3 0 13 3E D7 D3 2 2 98 E DE EF
            10:11:12.346 -> Length: 13
            10:11:12.347 -> 34
            10:11:12.348 -> B4 BD 62 AC 9 41 98 6F 33 36 B 98
            """),
        Named.of(
            "a log with labels",
            """
            2024-05-01 10:11:12,123 RX 22: d3 00 13 3e d7 d3 02 02 98 0e de ef 34 b4 bd 62 ac 09 41 98 6f 33
            2024-05-01 10:11:12,140 RX 1: 36
            2024-05-01 10:11:12,157 RX 2: 0b 98
            """),
        Named.of(
            "colons",
            "d3:00:13:3e:d7:d3:02:02:98:0e:de:ef:34:b4:bd:62:ac:09:41:98:6f:33\n36:0b:98"),
        Named.of("C", "// 25 bytes\nuint8_t frame[25] = {" + each("0x%X"::formatted, ", ") + "};"),
        Named.of("Java", "{" + each("(byte) 0x%02x"::formatted, ",\n") + "}"),
        Named.of("decimals", each(Integer::toString, " ")),
        Named.of("signed decimals", "data: " + Arrays.toString(FRAME)),
        Named.of(
            "Python",
            "it's b'\\xd3\\x00\\x13>\\xd7\\xd3\\x02\\x02\\x98\\x0e\\xde\\xef4\\xb4\\x\nbdb\\xac\\tA\\x98o36\\x0b\\x98'"),
        Named.of(
            "strace",
            "read(3, \"\\323\\0\\23>\\327\\323\\2\\2\\230\\16\\336\\3574\\264\\275b\\254\\tA\\230o36\\v\\230\", 99) = 25"),
        Named.of("base64", "{\"payload\": \"" + Base64.getEncoder().encodeToString(FRAME) + "\"}"),
        Named.of("base64 for URLs", Base64.getUrlEncoder().withoutPadding().encodeToString(FRAME)));
  }

  private static RtcmReader rtcm(String text) {
    return RtcmReader.open(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static byte[] read(byte[] text, FrameFormat format) throws IOException {
    return FrameReader.open(new ByteArrayInputStream(text), format).bytes().readAllBytes();
  }

  @ParameterizedTest
  @MethodSource("pastes")
  void givesTheBytesAndNoOthers(String text) throws IOException {
    assertThat(rtcm(text).bytes().readAllBytes()).isEqualTo(FRAME);
    assertThat(read(text.getBytes(UTF_8), ANY_FIVE_BYTES)).isEqualTo(FRAME);
    assertThat(read(("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_16LE), ANY_FIVE_BYTES))
        .isEqualTo(FRAME);
  }

  @Test
  void aTerminalMayWrapWithinAByte() throws IOException {
    String wrapped = HEX.repeat(4).replaceAll(".{79}", "$0\n");

    assertThat(rtcm(wrapped).bytes().readAllBytes())
        .asHexString()
        .isEqualToIgnoringCase(HEX.repeat(4));
  }

  @Test
  void base64GoesOnThroughLinesWithoutALetter() throws IOException {
    byte[] bytes = Arrays.copyOf(FRAME, 300);
    Arrays.fill(bytes, 50, 171, (byte) -1);

    assertThat(read(Base64.getMimeEncoder().encode(bytes), ANY_FIVE_BYTES)).isEqualTo(bytes);
  }

  @Test
  void aStarRepeatsARowUpToALimit() throws IOException {
    String dump = "00000000  01 02 03 04 05 06 07 08\n*\n%s\n";

    assertThat(read(dump.formatted("00000028").getBytes(UTF_8), ANY_FIVE_BYTES)).hasSize(40);
    assertThatThrownBy(() -> read(dump.formatted("ffff0000").getBytes(UTF_8), ANY_FIVE_BYTES))
        .hasMessageContaining("more than 1 MiB");
  }

  @Test
  void saysWhatItHasPassedOver() {
    RtcmReader in = rtcm("Here is my frame:\n" + HEX + "\nThanks\n");
    in.frames().forEach(frame -> {});

    assertThat(in.warnings()).containsExactly("read as hex, passing over 2 lines of other text");
  }

  @Test
  void numbersThatMayBeHexOrDecimalAreRefused() throws IOException {
    assertThatThrownBy(() -> read("10 20 30 40 50".getBytes(UTF_8), ANY_FIVE_BYTES))
        .isInstanceOf(CaptureException.class)
        .hasMessageContainingAll("ambiguous", "0x");
    assertThat(read("10, 20, 30, 40, 50".getBytes(UTF_8), ANY_FIVE_BYTES)).startsWith(10, 20);
    assertThat(read("10 20 30 40 05".getBytes(UTF_8), ANY_FIVE_BYTES)).startsWith(0x10, 0x20);
  }

  @Test
  void hexThatCannotBeSplitIsCalledAmbiguous() {
    assertThatThrownBy(() -> rtcm(each("%X"::formatted, "")).bytes().readAllBytes())
        .hasMessageContainingAll("neither spaces nor leading zeros", "ambiguous");
    assertThatThrownBy(() -> rtcm(HEX.substring(0, 41)).bytes().readAllBytes())
        .hasMessageContainingAll("cut off", "it needs 25 bytes or more, and has 20");
  }

  @Test
  void aPasteThatIsTooShortIsNotReadAsItsCharacters() {
    assertThatThrownBy(() -> read("0a 0b 0c 0d\n".getBytes(UTF_8), ANY_FIVE_BYTES))
        .hasMessageContaining("hex, but its 4 bytes hold no whole frame");
  }

  @Test
  void binaryInputIsNeverTakenForText() throws IOException {
    byte[] bytes = "\1\2\3\4\5 0a 0b 0c 0d 0e 0f\n".getBytes(ISO_8859_1);

    assertThat(read(bytes, ANY_FIVE_BYTES)).isEqualTo(bytes);
  }
}
