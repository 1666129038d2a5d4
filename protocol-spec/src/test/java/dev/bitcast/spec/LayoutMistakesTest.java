package dev.bitcast.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutMistakesTest {
  private static final String HEAD = "format: 1\nprotocol: Demo\npackage: demo\n";

  @TempDir Path folder;

  /** The entries stand one a line from line 8 on, and the last one is the mistake. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          {name: a, type: u65}                                     => write u1 to u64
          {name: a, type: uint8}                                   => write u8
          {name: a, type: int16le}                                 => write s16 with 'byteOrder: little-endian'
          {name: a, type: string}                                  => write text, with a count
          {name: a, type: word}                                    => write u12 (unsigned)
          {name: a, type: u2le}                                    => write u16 with 'byteOrder: little-endian'
          {name: a, type: f8}                                      => write f64
          {name: a, type: 'u8[4]'}                                 => their number as 'count'
          {name: a, type: u8, scale: -1}                           => a negative scale is not supported
          {name: a, type: u8, values: {0: OFF}}                    => for names, write 'enum'
          {name: a, type: bytes, count: 2, always: AA BB}          => only on numbers and flags
          {name: a, type: bytes, count: eos}                       => 'count: rest'
          {name: a, type: u8}; {name: b, type: u8, count: a >> 1}  => '>>' is not supported
          {name: a, type: u8}; {switch: a, cases: {default: []}}   => write 'other'
          {name: a, type: u8, if: b}                               => write 'when'
          {name: a, type: f16}                                     => only f32 and f64 are supported
          {name: a, type: bcd6}                                    => four for each digit
          {name: a, type: f32, scale: 2}                           => scale is not supported on a float
          {name: a, type: u2, values: [1, 2, 7, 2]}                => 2 is listed twice
          {name: a, type: u12, byteOrder: big-endian}              => send the number in pieces
          {name: a, type: u8, enum: Mode}                          => unknown enum 'Mode'
          {name: a, type: u8, bits: 7..3}                          => add '{name: a, bits: 2..0}'
          {name: a, type: u8, bits: 7..3}; {name: a, bits: 3..0}   => bit 3 of a is already in a piece
          {name: a, type: u8, bits: 8..0}                          => has the bits 7..0
          {name: a, type: u8, width: 3}                            => write one like u3
          {name: a, type: u8, until: 0}                            => put it in a group
          {name: a, type: text, size: 8}                           => write 'count: 8'
          {name: a, type: u8, checksum: sum-8}                     => covers nothing
          {name: a, type: u8}; {name: b, type: u8, checksum: sum-16} => write u16 or wider
          {name: abc, type: u8}; {name: b, type: u8, checksum: sum-8, from: abd} => did you mean 'abc'?
          {name: a, type: u8}; {switch: a, cases: {1..5: [], 4|9: []}} => 4 already has a case
          {name: a, type: u8}; {switch: a, cases: {other: [], 1: []}} => put it last
          {name: a, type: u8}; {name: b, type: u8, when: a % 2 == 0} => '%' is not supported
          {name: a, type: u8, when: rest > 0}                      => a field of 'type: more'
          {layout: [{reserved: 1}]}                                => needs 'size'
          {group: g, row: Row, count: rest, layout: [{name: a, type: bytes, count: rest}]} => a row could be empty
          {group: g, row: Row, count: rest, layout: [{name: a, type: more}, {align: 2}]} => a row could be empty
          {name: a, tpye: u8}                                      => did you mean 'type'?
          {name: a}                                                => add 'type: u8'
          {type: u8}                                               => add 'name: groundSpeed'
          {name: ground_speed, type: u8}                           => write a name like groundSpeed
          {name: class, type: u8}                                  => write classValue
          {name: a, type: u8, doc: one, two}                       => quote text that holds a comma
          {name: a, type: u8, type: u9}                            => given twice
          {name: a, type: u8, scale: 0}                            => write a scale above 0
          {name: a, type: u8, scale: 1/0}                          => write one like 0.02
          {name: a, type: u8, scale: "0,5"}                        => write one like 0.02
          {name: a, type: u60, scale: 0.5}                         => use at most 50 bits
          {name: a, type: u8, offset: 0.5}                         => add 'scale: 1'
          {name: a, type: u8, invalid: 256}                        => write a raw value in 0..255
          {name: a, type: s8, valid: 0..200}                       => write raw values in -128..127
          {name: a, type: u2, values: [1, 2, 3]}                   => one distinct value for each
          {name: a, type: bool, scale: 2}                          => remove it
          {name: a, type: text}                                    => add 'count: 20'
          {name: a, type: text, count: 4, charset: utf8}           => did you mean 'utf-8'?
          {name: a, type: u8, count: 0}                            => write a number from 1
          {name: size, type: u8}; {name: a, type: u8, count: szie} => did you mean 'size'?
          {name: a, type: u8}; {name: a, type: u4}                 => may be sent twice
          {name: a, type: u8}; {name: b, type: u8, when: a}        => like 'mode == 1'
          {name: a, type: u8}; {name: b, type: u8, when: a = 1}    => has a stray '='
          {name: a, type: u8}; {name: b, type: u8, count: 8 / a}   => a number above 0 to divide by
          {name: a, type: f32}; {name: b, type: u8, count: a}      => whole number without a scale
          {name: a, type: bool, implied: present(b)}               => unknown name 'b'
          SPEED                                                    => define it first
          {include: header}                                        => unknown part 'header'
          {else: [{reserved: 1}]}                                  => add 'then: [...]'
          {group: g, row: G1a, count: 2, layout: []}               => a row could be empty
          {group: g, row: Ping, count: 2, layout: [{reserved: 1}]} => choose another
          {group: g, row: Row, mask: m, layout: []}                => unknown earlier mask 'm'
          {name: m, type: mask8}; {name: c, type: mask, axes: m}   => name two masks
          {group: g, row: Row, count: 2, order: columns, layout: [{name: t, type: text, count: 2}]} => use 'order: rows'
          """)
  void namesTheLineAndWhatToWrite(String entries, String advice) throws IOException {
    String[] lines = entries.split("; ", -1);
    String layout = "      - " + String.join("\n      - ", lines) + "\n";

    assertMistake(
        HEAD + "messages:\n  Ping:\n    doc: A ping\n    layout:\n" + layout,
        7 + lines.length,
        advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          messages: {A1a: {layout: []}, B1b: {layout: []}}                           => cannot tell B1b from A1a
          messages: {Ping: {variants: [1], layout: []}}                              => no field at a fixed place
          messages: {Ping: {variants: [16], layout: [{name: type, type: u4}]}}       => write a number in 0..15
          messages: {Ping: {variants: 1|4, layout: [{name: type, type: u4}]}}        => list a variant for each
          messages: {Ping: {variants: [1, 1], layout: [{name: type, type: u4}]}}     => type 1 is listed twice
          messages: {A1a: {variants: 7, layout: &l [{name: type, type: u4}]}, B1b: {variants: 7, layout: *l}} => as both have type 7
          enums: {Mode: {1: ON, 0x1: UP}}                          => 1 is already named ON
          messages: {Ping: {layout: [{name: type, type: u4}]}}                       => add 'variants: [1]'
          messages: {Ping: {variants: [{type: 1, band: L1}], layout: []}}            => declare it under 'properties'
          messages: {DemoMessage: {layout: []}}                                      => another class has this name
          messages: {Ping: {implements: 'a.B { static {} }', layout: []}}            => no Java name
          messages: {Ping: {layout: &loop [{when: 1 == 1, then: *loop}]}}            => nested more than 16 deep
          mesages: {}                                                                => did you mean 'messages'?
          bitOrder: little-endian                                                    => write 'lsb-first'
          messages: {Ping: {id: 3, layout: []}}                                      => write 'variants'
          messages: {GGA: {layout: []}}                                              => write Gga
          """)
  void checksMessagesAgainstEachOther(String line, String advice) throws IOException {
    assertMistake(HEAD + line + "\n", 4, advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          {sync: A5}                                                                => nothing says where a frame ends
          {sync: A, fixedPayload: 4}                                                => like A5 5A
          {sync: A5 5A, length: {bit: 8, width: 8}}                                 => write a number from 16
          {sync: A5, length: {bit: 8, width: 24}}                                   => add 'maxPayload: 65536'
          {sync: A5, length: {bit: 8, width: 4, adjustment: -20}}                   => no payload size fits
          {sync: A5, fixedPayload: 4, crc: {width: 16, polynomial: 0x8408}}         => not the reversed one
          {sync: A5, fixedPayload: 4, crc: {width: 16, polynomial: 0x11021}}        => leave out the higher ones
          {fixedPayload: 0}                                                         => has no bytes
          {fixedPayload: size}                                                      => write payloadSize
          {fixedPayload: 4, until: sync}                                            => until does not apply beside fixedPayload
          {fixedPayload: 4, crc: CRC-8}                                             => check: {algorithm
          {fixedPayload: 4, check: {algorithm: CRC-16/MODBAS}}                      => like CRC-16/MODBUS
          {fixedPayload: 4, check: {algorithm: CRC-16/CCITT}}                       => stands for several CRCs
          {fixedPayload: 4, check: {algorithm: fletcher}}                           => fletcher-mod-256
          {fixedPayload: 4, check: {algorithm: sum-16, width: 8}}                   => a number from 16
          {fixedPayload: 4, check: {algorithm: xor-8, fromByte: 2, toByte: 1}}      => ends before it starts
          {sync: A5, fixedPayload: 4, check: {algorithm: xor-8, bit: 4}}            => move this check
          {fixedPayload: 4, check: [{algorithm: xor-8, bit: 0}, {algorithm: xor-8, bit: 8}]} => list this one first
          {sync: [A5, A6], fixedPayload: 4}                                         => differ in byte 0; add it to 'keep'
          {sync: [A5, a5], keep: 0, fixedPayload: 4}                                => 0xA5 is given twice
          {sync: [A5, A6 00], keep: 0, fixedPayload: 4}                             => different widths
          {sync: A5, fixedPayload: 4, keep: 1..2, headerSize: 2}                    => a number from 3
          {payloadSize: size}                                                       => define it under 'header'
          {fixedPayload: 4, header: {size: {bit: 0, width: 8}}}                     => no size, seed or condition uses size
          {payloadSize: n, header: {n: {bit: 0, width: 8, values: {1: 2, 0x01: 3}}}} => 1 is given twice
          {until: trailer, maxPayload: 9}                                           => add 'trailer: 0D 0A'
          {until: trailer, trailer: C0}                                             => add 'maxPayload: 4096'
          {until: trailer, trailer: C0, maxPayload: 9, escapes: {C0: DB DC}}        => DB starts an escape
          {sync: A5, fixedPayload: 4, escapes: {DB: DB DD}}                         => hide no sync word
          {sync: [0xA5, 0x5A], fixedPayload: 4}                                     => one word of several bytes
          {trailer: [0D, 0A], fixedPayload: 4}                                      => without brackets
          {sync: A5, length: 2}                                                     => like {bit: 16, width: 8}
          {until: 0A}                                                               => 'trailer: 0A'
          {until: trailer, trailer: 00, maxPayload: 9, stuffing: cobs}              => COBS and bit stuffing are not supported
          {fixedPayload: 4, check: {algorithm: CRC-16/ARC, seed: 0xFFFF}}           => init: 0xFFFF
          {fixedPayload: 4, check: {algorithm: CRC-8, seed: any}}                   => 16 bits or more
          {sync: A5, fixedPayload: 4, leadIn: 00}                                   => without 'until'
          {sync: A5, fixedPayload: 4, cutZeros: true}                               => supported only with a length
          """)
  void checksFraming(String framing, String advice) throws IOException {
    assertMistake(HEAD + "framing: " + framing + "\nmessages: {Ping: {layout: []}}\n", 4, advice);
  }

  @Test
  void warnsOfAMessageThatNoFrameHasRoomFor() throws IOException {
    String text =
        """
        framing: {sync: A5, keep: 1, fixedPayload: 2}
        messages:
          Fits: {variants: 1, layout: [{name: type, type: u8}, {name: x, type: u16}]}
          Spills: {variants: 2, layout: [{name: type, type: u8}, {name: x, type: u17}]}
        """;
    Path file = Files.writeString(folder.resolve("demo.yaml"), HEAD + text);

    assertThat(Layouts.read(List.of(file)).warnings())
        .containsExactly(
            file
                + ":7: Spills needs 4 bytes, but a frame has room for 3; shorten it, or raise fixedPayload");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          {sync: B5 62, length: {bit: 32, width: 16}}                => add 2..3 to 'keep'
          {sync: A5, keep: 1, headerSize: 3, fixedPayload: 4}        => add 2 to 'keep'
          {sync: 7E, until: trailer, trailer: 7E, maxPayload: 9}     => write leadIn in place of sync
          """)
  void warnsOfAFramingThatLosesBytes(String framing, String advice) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("demo.yaml"),
            HEAD + "framing: " + framing + "\nmessages: {Ping: {layout: []}}\n");

    assertThat(Layouts.read(List.of(file)).warnings())
        .singleElement()
        .asString()
        .startsWith(file + ":4: ")
        .contains(advice);
  }

  @Test
  void refusesANewerFormatBeforeItsKeys() throws IOException {
    assertMistake("newKey: 1\nformat: 2\n", 2, "use a newer Bitcast");
  }

  @Test
  void namesPastedSignsThatLookLikePlainOnes() throws IOException {
    assertMistake("format: 1\nprotocol:\u00A0Demo\npackage: demo\n", 3, "each no-break space");
    assertMistake(HEAD + "messages: {Ping: {layout: [size: rest \u2013 2]}}\n", 4, "each en dash");
  }

  @Test
  void explainsBrokenYaml() throws IOException {
    assertMistake(HEAD + "messages:\n\tPing: {}\n", 5, "indent with spaces");
  }

  @Test
  void refusesHugeAndBottomlessFiles() throws IOException {
    Path huge = Files.writeString(folder.resolve("huge.yaml"), "# padding\n".repeat(300_000));
    Path deep = Files.writeString(folder.resolve("deep.yaml"), "[".repeat(100_000));

    assertThatThrownBy(() -> Layouts.read(List.of(huge))).hasMessageContaining("larger than 1 MiB");
    assertThatThrownBy(() -> Layouts.read(List.of(deep))).hasMessageContaining("nested too deeply");
  }

  private void assertMistake(String text, int line, String advice) throws IOException {
    Path file = Files.writeString(folder.resolve("demo.yaml"), text);

    assertThatThrownBy(() -> Layouts.read(List.of(file)))
        .isInstanceOf(LayoutException.class)
        .hasMessageStartingWith(file + ":" + line + ": ")
        .hasMessageContaining(advice);
  }
}
