package dev.bitcast.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.layout.Message;
import dev.bitcast.layout.runtime.Conversions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What builders work out and refuse, and what makes a payload malformed, in bytes written by hand.
 */
class PayloadLanguageTest {
  private static final String LAYOUT =
      """
      format: 1
      protocol: Any
      package: any
      enums: {Mode: {0: OFF, 2: ON}}
      parts: {key: {name: type, type: u16, byteOrder: little-endian}}
      messages:
        Nested:
          variants: 1
          layout:
            - include: key
            - {name: outer, type: varint}
            - size: outer
              layout: [{name: inner, type: u8}, {name: data, type: bytes, size: inner}, {name: list, type: u8, count: rest}]
            - {name: sum, type: u8, checksum: sum-8}
        Ahead:
          variants: 2
          layout:
            - include: key
            - {name: crc, type: u16, checksum: CRC-16/XMODEM, from: digits, to: end}
            - {name: digits, type: text, until: 0x0A}
        Stride:
          variants: 3
          layout: [include: key, {name: stride, type: u32}, {group: rows, row: Row, count: 1, layout: [size: stride, {name: high, type: u4, default: 0}, {name: value, type: u12}]}]
        Codes:
          variants: 4
          layout:
            - include: key
            - {name: mode, type: u8, enum: Mode, default: ON}
            - {name: digits, type: bcd8, default: 0}
            - {name: number, type: varint8, default: 0}
            - {name: bits, type: u4, default: 4}
            - {name: narrow, type: u8, width: bits, default: 0}
            - {name: version, type: u8, always: 1}
        Parts:
          variants: 5
          layout: [include: key, {group: rows, row: Row, until: value < 255, layout: {name: value, type: u8}}]
        Floats:
          variants: 6
          layout: [include: key, {name: one, type: f32, invalid: -2e10}, {name: list, type: f32, count: rest}]
        Known: {variants: {type: 7, sub: 1}, layout: [include: key, {name: sub, type: u8}]}
        Rest: {variants: other, layout: [include: key, {name: data, type: bytes, count: rest}]}
        Telemetry:
          variants: 8
          layout:
            - include: key
      """;

  private static final int MANY = 1000;
  private static Compiled compiled;

  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws IOException {
    String many =
        IntStream.range(0, MANY)
            .mapToObj(
                "      - {name: v%d, type: u8, scale: 0.5, offset: -3, unit: V, invalid: 255, doc: A voltage}\n"
                    ::formatted)
            .collect(Collectors.joining());
    compiled = Compiled.of(Files.writeString(folder.resolve("any.yaml"), LAYOUT + many), folder);
  }

  private static Message decode(String hex) throws ReflectiveOperationException {
    return compiled.decode("any.AnyMessage", HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  private static String build(Map<String, ?> values) throws ReflectiveOperationException {
    return HexFormat.of().formatHex(Compiled.encode(compiled.fromValues("any.AnyMessage", values)));
  }

  private static void assertRefused(Map<String, ?> values, String start) {
    assertThatThrownBy(() -> build(values))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith(start);
  }

  @Test
  void anEditChangesEverySizeAndChecksumAroundIt() throws Exception {
    Object builder = Compiled.call(decode("0100 03 01 aa 07 b6"), "toBuilder");
    builder.getClass().getMethod("data", byte[].class).invoke(builder, (Object) new byte[200]);

    // The outer size now takes two bytes.
    assertThat(HexFormat.of().formatHex(Compiled.encode(Compiled.call(builder, "build"))))
        .isEqualTo("0100ca01c8" + "00".repeat(200) + "079b");
  }

  @Test
  void aChecksumMayComeBeforeWhatItCovers() throws Exception {
    // The CRC is that of Python's binascii.crc_hqx.
    assertThat(build(Map.of("type", 2, "digits", "123456789")))
        .isEqualTo("020044383132333435363738390a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0100 03 01 aa 07 b7    | sum     | 48 | is 0xB7, but the bytes give 0xB6
      0100 09 01 aa 07 b6    | outer   | 24 | gives a size of 9 bytes, but 4 are left
      0100 02 02 aa 07 b6    | inner   | 32 | gives a size of 2 bytes, but 1 are left
      0100 ffffffffffffffffff01 | outer | 96 | gives a size of -1 bytes
      0200 0000 3132         | digits  | 32 | lacks the 10 that ends it
      0300 00000001 0000     | value   | 52 | needs 12 bits, but 4 are left
      0300 ffffffff 0000     | stride  | 48 | gives a size of 4294967295 bytes
      0400 02 1a 00 40 01    | digits  | 24 | has a digit above 9
      0400 02 19 8000 40 01  | number  | 32 | longer than its value needs
      0400 02 19 8002 40 01  | number  | 32 | is 256, which does not fit 8 bits
      0400 02 19 00 90 01    | narrow  | 44 | has a width of 9
      0400 02 19 00 40 02    | version | 48 | is 2, but must be 1
      0500 ff ff             | value   | 32 | needs 8 bits
      """)
  void aPayloadThatContradictsItsLayoutIsMalformedAndKept(
      String hex, String field, long bit, String reason) throws Exception {
    Map<String, Object> values = Conversions.toMap(decode(hex));

    assertThat(values).containsEntry("field", field).containsEntry("bit", bit);
    assertThat((String) values.get("reason")).contains(reason);
    assertThat(build(values)).isEqualTo(hex.replace(" ", ""));
  }

  @Test
  void buildersRefuseWhatWouldNotReadBack() {
    assertRefused(
        Map.of("type", 1, "data", new byte[256]), "inner: cannot give a size of 256 bytes");
    assertRefused(Map.of("type", 1, "data", "", "sum", 1), "sum: there is no such key");
    assertRefused(Map.of("type", 2, "digits", "1\n2"), "digits: holds the 10 that would end it");
    assertRefused(
        Map.of("type", 3, "stride", 1, "rows", List.of(Map.of("value", 1))),
        "stride: gives a size of 1 bytes, but 2 are needed");
    assertRefused(
        Map.of("type", 3, "stride", 4_000_000_000L, "rows", List.of(Map.of("value", 1))),
        "stride: gives a size of 4000000000");
    assertRefused(Map.of("type", 4, "mode", "UP"), "mode: expected a number or one of [OFF, ON]");
    assertRefused(Map.of("type", 4, "digits", 100), "digits: 100 is outside the range 0 to 99");
    assertRefused(Map.of("type", 4, "narrow", 16), "narrow: 16 does not fit");
    assertRefused(Map.of("type", 5), "rows: needs at least one entry");
    assertRefused(
        Map.of("type", 5, "rows", List.of(Map.of("value", 1), Map.of("value", 2))),
        "value: a reader would find no field");
    assertRefused(Map.of("type", 6, "one", -2e10), "one: -2.0E10 marks the field as absent");
    assertRefused(Map.of("type", 7, "data", "01"), "type: these keys are those of Known");
  }

  @Test
  void anEnumKeepsANumberWithoutAName() throws Exception {
    Message unnamed = decode("0400 07 19 00 40 01");

    assertThat(Compiled.call(unnamed, "mode")).hasToString("UNRECOGNIZED");
    assertThat(Conversions.toMap(unnamed))
        .containsEntry("mode", 7L)
        .containsEntry("digits", 19L)
        .doesNotContainKey("version");
    assertThat(decode(build(Map.of("type", 4))).fields().get(1).value()).isEqualTo("ON");
  }

  @Test
  void floatsComeBackFromTheirJsonForm() throws Exception {
    String hex = "0600d09502f97f800000ffc000017fc00000";
    Map<String, Object> values = Conversions.toMap(decode(hex));

    assertThat(values)
        .containsEntry("one", null)
        .containsEntry("list", List.of("Infinity", "NaN", "NaN"));
    assertThat(build(values)).isEqualTo(hex);
  }

  @Test
  void theNearestCatchAllTakesWhatHasNoLayout() throws Exception {
    assertThat(decode("0700 01")).hasToString("Known{type=7, sub=1}");
    assertThat(decode("0700 02")).hasToString("Rest{type=7, data=02}");
    assertThat(decode("3412").type()).isEqualTo(0x1234);
    assertThat(build(Map.of("type", 7, "data", "02"))).isEqualTo("070002");
  }

  @Test
  void aMessageMayHaveAThousandFields() throws Exception {
    String hex = "0800" + "0a".repeat(MANY - 1) + "14";
    Message message = decode(hex);

    assertThat(Compiled.call(message, "v999")).isEqualTo(OptionalDouble.of(7));
    assertThat(message.fields()).hasSize(MANY + 1);
    assertThat(build(Conversions.toMap(message))).isEqualTo(hex);
  }
}
