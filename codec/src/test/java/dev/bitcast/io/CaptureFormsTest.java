package dev.bitcast.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.frame.Crc;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.testing.Corpus;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CaptureFormsTest {
  private static final List<String> FRAMES =
      IntStream.of(0, 40, 700, 3).mapToObj(CaptureFormsTest::frame).toList();
  private static final byte[] STREAM = HexFormat.of().parseHex(String.join("", FRAMES));

  @TempDir Path folder;
  private final List<String> frames = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private static String frame(int size) {
    byte[] payload = new byte[size];
    new Random(size).nextBytes(payload);
    return ByteBufUtil.hexDump(RtcmFrame.of(payload).content());
  }

  static Stream<Arguments> forms() throws IOException {
    HexFormat spaced = HexFormat.ofDelimiter(" ").withUpperCase();
    String binary = new String(STREAM, ISO_8859_1);
    String chunked =
        "HTTP/1.1 200 OK\r\ntransfer-encoding: chunked\r\nServer: x\r\n\r\n64\r\n%s\r\n%x\r\n%s\r\n0\r\n\r\n"
            .formatted(binary.substring(0, 100), STREAM.length - 100, binary.substring(100));
    return Stream.of(
        form("plain", binary),
        form("after much NMEA", "$GPGGA,1,2*00\r\n".repeat(3000) + binary),
        form("ICY reply", "ICY 200 OK\r\n" + binary),
        form("chunked reply", chunked),
        form("gzip", gzip(binary)),
        form("joined gzip", gzip(binary.substring(0, 20)) + gzip(binary.substring(20))),
        form("gzipped chunked reply", gzip(chunked)),
        form("hex lines", "Seen at 12:00:\r\n" + String.join("\r\n", FRAMES)),
        form("spaced hex", spaced.formatHex(STREAM)),
        form(
            "C array",
            "{"
                + HexFormat.ofDelimiter(", ")
                    .withPrefix("0x")
                    .formatHex(STREAM)
                    .replace("0x0", "0x")
                + "};"),
        form("escapes", "b'" + HexFormat.of().withPrefix("\\x").formatHex(STREAM) + "'"),
        form(
            "Python's bytes",
            FRAMES.stream().map(CaptureFormsTest::asPython).collect(Collectors.joining("\n"))),
        form("od", dump(" ", spaced::formatHex).replaceAll("(?m)^00", "")),
        form(
            "UTF-16 hex",
            new String(
                ("\uFEFF" + spaced.formatHex(STREAM)).getBytes(StandardCharsets.UTF_16LE),
                ISO_8859_1)),
        form(
            "xxd",
            dump(
                ": ", row -> HexFormat.of().formatHex(row).replaceAll("....", "$0 ") + " cafe.00")),
        form(
            "hexdump -C",
            dump("  ", row -> spaced.formatHex(row).replaceFirst("^.{24}", "$0 ") + "  |ab.cd|")));
  }

  private static Arguments form(String name, String content) {
    return Arguments.of(Named.of(name, content));
  }

  private static String asPython(String hex) {
    return new String(HexFormat.of().parseHex(hex), ISO_8859_1)
        .chars()
        .mapToObj(
            c -> {
              int known = "\n\r\t\\'".indexOf(c);
              if (known >= 0) {
                return "\\" + "nrt\\'".charAt(known);
              }
              return c < ' ' || c > '~' ? "\\x%02x".formatted(c) : Character.toString(c);
            })
        .collect(Collectors.joining("", "got b'", "'"));
  }

  private static String gzip(String content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(content.getBytes(ISO_8859_1));
    }
    return packed.toString(ISO_8859_1);
  }

  private static String dump(String separator, Function<byte[], String> format) {
    return IntStream.iterate(0, at -> at < STREAM.length, at -> at + 16)
        .mapToObj(
            at ->
                HexFormat.of().toHexDigits(at)
                    + separator
                    + format.apply(Arrays.copyOfRange(STREAM, at, Math.min(at + 16, STREAM.length)))
                    + "\n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameFrames(String content) throws IOException {
    read(content);

    assertThat(frames).isEqualTo(FRAMES);
  }

  @Test
  void hexOnOneEndlessLineLosesNoFrame() throws IOException {
    read(String.join("", FRAMES).repeat(50));

    assertThat(frames).hasSize(50 * FRAMES.size());
    assertThat(notes).isEmpty();
  }

  @Test
  void aSavedReplyGivesTheFramesOfItsDechunkedTwin() throws IOException {
    read(new String(Corpus.bytes("ntrip2-chunked-eph"), ISO_8859_1));

    assertThat(frames)
        .isEqualTo(
            Corpus.frames("ntrip2-dechunked-eph").stream().map(ByteBufUtil::hexDump).toList());
  }

  @Test
  void cutGzipKeepsItsFramesAndSaysSo() throws IOException {
    String packed = gzip(new String(STREAM, ISO_8859_1));

    assertThatThrownBy(() -> read(packed.substring(0, packed.length() - 100)))
        .hasMessageContaining("is cut off");
    assertThat(frames).isEqualTo(FRAMES.subList(0, 2));
  }

  static Stream<Arguments> otherFormats() {
    return Stream.of(
        Arguments.of(
            "     3.04           OBSERVATION DATA    M                   RINEX VERSION / TYPE\n",
            "RINEX"),
        Arguments.of("$GNGGA,1*00\r\nµb\u0001\u0007\0\0\b\u0019", "UBX only"),
        Arguments.of("$GNGGA,1*00\r\n", "NMEA only"),
        Arguments.of("B5 62 01 07 00 00 08 19", "hex of UBX"),
        Arguments.of(withCrc16("2440%s" + "a60f0c00" + "01020304", 4, 12), "SBF"),
        Arguments.of(withCrc16("73000117" + "00000000" + "abcd" + "%s", 1, 10), "SPARTN"),
        Arguments.of("fAC~]bT@@`{JpYwz}B^jx@_LnQf@Gp", "RTCM 2"),
        Arguments.of(
            "SOURCETABLE 200 OK\r\n\r\nSTR;BASE;;RTCM 3\r\nENDSOURCETABLE\r\n", "sourcetable"),
        Arguments.of("HTTP/1.1 401 Unauthorized\r\n\r\n", "refusal"),
        Arguments.of("{\"type\":1005}\n", "bitcast encode"),
        Arguments.of("D3 00 13 3E D7", "hex of a frame that is cut off"));
  }

  /** SBF sends this CRC low byte first and before its range, and SPARTN the other way. */
  private static String withCrc16(String hex, int from, int to) {
    ByteBuf bytes = Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex.formatted("0000")));
    int crc = (int) Crc.of(16, 0x1021, 0, false, false, 0).compute(bytes, from, to - from);
    return (hex.endsWith("%s") ? bytes.setShort(to, crc) : bytes.setShortLE(from - 2, crc))
        .toString(ISO_8859_1);
  }

  @Test
  void aLogOfSeveralRepliesLosesNone() throws IOException {
    String reply =
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n"
            .formatted(STREAM.length, new String(STREAM, ISO_8859_1));
    read("HTTP/1.0 200 Connection established\r\n\r\n" + reply + reply);

    assertThat(frames).hasSize(2 * FRAMES.size());
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("otherFormats")
  void aFileWithoutFramesSaysWhatItLooksLike(String content, String kind) {
    assertThatThrownBy(() -> read(content))
        .hasCauseInstanceOf(CaptureException.class)
        .hasMessageContainingAll("has no RTCM 3 frames", kind);
  }

  private void read(String content) throws IOException {
    Path file = Files.writeString(folder.resolve("capture"), content, ISO_8859_1);
    try (RtcmReader in = RtcmReader.open(file)) {
      in.frames().forEach(frame -> frames.add(ByteBufUtil.hexDump(frame.content())));
      notes.addAll(in.warnings());
    }
  }
}
