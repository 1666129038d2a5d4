package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireOneLine;
import static dev.bitcast.hostile.Checks.requireSame;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Samples;
import dev.bitcast.hostile.Scratch;
import dev.bitcast.layout.Message;
import dev.bitcast.layout.runtime.Conversions;
import dev.bitcast.spec.LayoutException;
import dev.bitcast.spec.Layouts;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * A layout is refused with one line that says where, or gives Java. For the inputs that are kept,
 * that Java has to compile, and to give back any payload.
 */
public final class LayoutsTarget implements Target {
  public static final String HEAD = "format: 1\nprotocol: Probe\npackage: a.b\n";
  private static final int PAYLOADS = 300;

  @Override
  public List<byte[]> seeds() {
    return Stream.of(
            """
            doc: Text with <b> & */ $L
            bitOrder: lsb-first
            framing:
              sync: A5 5A
              length: {bit: 16, width: 8, adjustment: -1, byteOrder: big-endian}
              crc: {width: 16, polynomial: 0x1021, init: 0xFFFF, reflectIn: true, fromByte: 2}
            messages: {Sample: {layout: [{name: x, type: f32}]}}
            """,
            """
            framing:
              sync: [1A 31, 1A 32]
              keep: 1..2
              header:
                size: {bit: 8, width: 8, values: {0x31: 9, 0x32: 14}}
                extra: {bit: 16 + size / 9, width: 2, when: size > 9, values: [0, 4, 8]}
              payloadSize: size + 1
              afterChecks: extra
              check:
                - {algorithm: xor-8, bit: 24, toByte: 2}
                - {algorithm: CRC-16/MODBUS, width: 24, fromByte: 1, seed: size, when: extra == 0}
              escapes: {1A: 1A 1A}
              trailer: 0D 0A
            messages: {Sample: {layout: [{name: x, type: u8}]}}
            """,
            """
            framing: {sync: 00 00 01, leadIn: 00, until: sync, maxPayload: 99, stuffing: {after: 00 00, insert: 03, upTo: 03}}
            messages: {Sample: {layout: [{name: x, type: u8}]}}
            """,
            """
            framing: {length: {bit: 0, width: 8, unit: 1}, keep: 0, cutZeros: true, check: {algorithm: fletcher-mod-255}}
            messages: {Sample: {layout: [{name: x, type: u32}]}}
            """,
            """
            handlers: false
            fields:
              F1: {name: a, type: s12, scale: pi * 2^-11, offset: 1/3, unit: rad, invalid: -2048}
            messages:
              Sample:
                layout:
                  - F1
                  - {field: F1, name: b, doc: More}
                  - {reserved: 3}
                  - {name: c, type: u2, values: [0.5, 1, 2, 4]}
                  - {name: d, type: u9, valid: 0..359, default: 1}
                  - {name: e, type: sm7}
            """,
            """
            messages:
              Sample:
                layout:
                  - {name: n, type: u3}
                  - {name: has, type: bool, implied: present(w)}
                  - {name: w, type: u4, when: has}
                  - {name: t, type: text, count: n * 2 + 1, charset: six-bit}
                  - {name: list, type: u4, count: 2}
                  - {when: n in 1|4..7 and not n == 5, then: [{name: v, type: u8}], else: [{name: v, type: u64}]}
            """,
            """
            parts: {row: [{name: v, type: s5}]}
            messages:
              Sample:
                layout:
                  - {name: n, type: u2}
                  - {group: rows, row: Row, count: n, order: columns, layout: [{include: row}]}
                  - {name: a, type: mask3}
                  - {name: b, type: mask2}
                  - {name: c, type: mask, axes: [a, b]}
                  - {group: cells, row: Cell, mask: c, ids: [x, y], layout: [{include: row}]}
            """,
            """
            framing: {sync: {value: 0x7FF, width: 11}, fixedPayload: 4, headerSize: 2}
            properties: {level: {type: int}, wide: {type: bool}}
            messages:
              Sample:
                variants: [{type: 1..2, level: 3..4}, {type: 0, level: 1, fallback: true}, {type: 0, level: 1, wide: true}]
                layout: [{name: type, type: u2}, {name: x, type: u8, when: wide or level > 3}]
              Other: {variants: [3], layout: [{name: type, type: u2}]}
            """,
            """
            enums: {Mode: {0: OFF, 2: ON}}
            messages:
              Sample:
                layout:
                  - {name: mode, type: u2, enum: Mode, default: ON}
                  - {name: a, type: s9, bits: 3..0, scale: 2}
                  - {name: n, type: ue8}
                  - {name: a, bits: 8..4}
                  - {switch: mode, cases: {OFF: {name: b, type: zigzag}, 1|3: {name: b, type: bcd8}, other: {name: b, type: u16, byteOrder: little-endian}}}
                  - {name: w, type: u8, width: n}
                  - {name: f, type: f32, invalid: -2e10}
                  - {name: t, type: text, charset: six-bit, until: 0}
                  - {reserved: 1, always: 0}
            """,
            """
            messages:
              Sample:
                layout:
                  - {name: length, type: u3}
                  - {size: length * 2 + 1, fill: 0xFF, layout: [{name: left, type: more}, {name: a, type: u5, when: left}]}
                  - {flags: [hasRows, hasGap]}
                  - {group: rows, row: Row, when: hasRows, until: not goesOn, layout: [{name: v, type: u4}, {name: goesOn, type: bool}]}
                  - {when: hasGap, reserved: 70}
                  - {align: 2}
                  - {name: data, type: bytes, size: rest - 1}
                  - {name: sum, type: u8, checksum: xor-8, from: data, when: hasGap}
            """,
            """
            parts: {keys: [{name: type, type: u8}, {name: sub, type: u16, byteOrder: big-endian}]}
            messages:
              Sample: {variants: {type: 1, sub: 2}, bitOrder: lsb-first, layout: [{include: keys}, {name: v, type: se, count: rest}]}
              Other:
                variants: [{type: 1, sub: other}, {type: other, sub: other}]
                layout: [{include: keys}, {group: rows, row: Row, count: rest, layout: [{size: 2}, {name: v, type: varint}]}]
            """)
        .map(rest -> Bytes.of(HEAD + rest))
        .toList();
  }

  @Override
  public void requireGood(byte[] seed) throws IOException {
    Layouts.read(List.of(Scratch.write("layout.yaml", seed)));
  }

  @Override
  public void check(byte[] input) throws IOException {
    Optional<Layouts> layouts = read(input);
    if (layouts.isPresent()) {
      require(!layouts.get().reference().isBlank(), "there is a reference page");
      Path folder = Scratch.emptyFolder("generated");
      for (Path source : layouts.get().writeJava(folder)) {
        require(source.normalize().startsWith(folder), "sources stay in their folder");
      }
    }
  }

  @Override
  public void examine(byte[] input) throws Exception {
    Optional<Layouts> layouts = read(input);
    // Whether the user's own interfaces and enums exist is for their compiler to say.
    if (layouts.isEmpty()
        || Bytes.text(input).matches("(?s).*(implements|coding:|class:|type: *\\w+\\.\\w).*")) {
      return;
    }
    Path folder = Scratch.emptyFolder("generated");
    List<Path> sources = layouts.get().writeJava(folder);
    compile(sources);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      for (Path source : sources) {
        String name = folder.relativize(source).toString().replace(File.separatorChar, '.');
        Class<?> type = Class.forName(name.replaceFirst("\\.java$", ""), true, loader);
        if (type.isInterface() && Message.class.isAssignableFrom(type)) {
          requireRoundTrips(
              type.getMethod("decode", ByteBuf.class), type.getMethod("fromValues", Map.class));
        }
      }
    }
  }

  private static void compile(List<Path> sources) {
    String[] arguments =
        Stream.concat(Stream.of("-proc:none"), sources.stream().map(Path::toString))
            .toArray(String[]::new);
    ByteArrayOutputStream report = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler().run(null, report, report, arguments);
    require(status == 0, "the generated code compiles: " + report.toString(UTF_8));
  }

  private static void requireRoundTrips(Method decode, Method fromValues)
      throws ReflectiveOperationException {
    Random random = new Random(1);
    for (int i = 0; i < PAYLOADS; i++) {
      byte[] payload = new byte[random.nextInt(1 + i / 4)];
      random.nextBytes(payload);
      Message message = (Message) decode.invoke(null, Unpooled.wrappedBuffer(payload));
      requireSame(payload, Samples.encode(message), "the payload, encoded again");
      MessagesTarget.requireFieldsInPlace(message, payload);
      Message built = (Message) fromValues.invoke(null, Conversions.toMap(message));
      requireSame(payload, Samples.encode(built), "the payload, built from its values");
      MessagesTarget.callAccessors(message);
    }
  }

  private static Optional<Layouts> read(byte[] input) throws IOException {
    Path file = Scratch.write("layout.yaml", input);
    try {
      return Optional.of(Layouts.read(List.of(file)));
    } catch (LayoutException refusal) {
      require(requireOneLine(refusal.getMessage()).startsWith(file + ":"), "a refusal says where");
      return Optional.empty();
    }
  }
}
