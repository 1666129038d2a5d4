package dev.bitcast.generator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.layout.Message;
import dev.bitcast.layout.runtime.Conversions;
import dev.bitcast.layout.runtime.OpaqueMessage;
import dev.bitcast.testing.Needs;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Decodes the capture of an example layout, and runs the decoders that it is compared with. */
abstract class ExampleCase {
  @TempDir Path folder;

  Compiled compiled;
  String protocol;

  /** Also sees that each message comes back from its JSON form. */
  List<Map<String, Object>> decode(String example, String name) throws Exception {
    byte[] bytes = Files.readAllBytes(Needs.shared("formats/" + example + ".bin"));
    compiled =
        Compiled.of(
            Needs.projectRoot().resolve("protocol-spec/examples/" + example + ".yaml"), folder);
    protocol = "com.example." + example + "." + name;
    FrameScanner scanner =
        new FrameScanner(
            (FrameFormat)
                compiled
                    .loader()
                    .loadClass(protocol + "FrameDecoder")
                    .getField("FORMAT")
                    .get(null));
    scanner.add(bytes, 0, bytes.length);
    scanner.finish();
    List<Map<String, Object>> messages = new ArrayList<>();
    ByteArrayOutputStream again = new ByteArrayOutputStream();
    for (Frame frame; (frame = scanner.next()) != null; ) {
      Message message =
          compiled.decode(protocol + "Message", ByteBufUtil.getBytes(frame.payload()));
      assertThat(message).isNotInstanceOf(OpaqueMessage.class);
      messages.add(Conversions.toMap(message));
      again.write(frameOf(Conversions.toMap(message)));
    }
    assertThat(again.toByteArray()).isEqualTo(bytes);
    return messages;
  }

  byte[] frameOf(Map<String, ?> values) throws ReflectiveOperationException {
    return (byte[])
        Compiled.call(compiled.fromValues(protocol + "Message", values), "toFrameBytes");
  }

  static double number(Map<String, Object> row, String key) {
    return ((Number) row.get(key)).doubleValue();
  }

  @SuppressWarnings("unchecked")
  static List<Map<String, Object>> rows(List<Map<String, Object>> owners, String key) {
    return owners.stream()
        .flatMap(owner -> ((List<Map<String, Object>>) owner.getOrDefault(key, List.of())).stream())
        .toList();
  }

  /** Writes a capture file of raw IPv4, with each frame in a datagram to port 20000. */
  Path pcap(List<byte[]> frames) throws IOException {
    ByteBuf out =
        Unpooled.buffer()
            .writeBytes(
                HexFormat.of().parseHex("a1b2c3d40002000400000000000000000000ffff000000e4"));
    for (byte[] frame : frames) {
      int size = 28 + frame.length;
      out.writeLong(0).writeInt(size).writeInt(size);
      out.writeShort(0x4500)
          .writeShort(size)
          .writeInt(0)
          .writeInt(0x40110000)
          .writeInt(0x7F000001)
          .writeInt(0x7F000001);
      out.writeShort(20000).writeShort(20000).writeShort(size - 20).writeShort(0).writeBytes(frame);
    }
    return Files.write(folder.resolve("built.pcap"), ByteBufUtil.getBytes(out));
  }

  List<String> tshark(Path capture, Object... arguments) throws Exception {
    return run(
        "tshark",
        Stream.concat(Stream.of("-n", "-r", capture, "-T", "fields"), Stream.of(arguments))
            .toArray());
  }

  List<String> run(String program, Object... arguments) throws Exception {
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(
                Stream.concat(Stream.of(Needs.program(program)), Stream.of(arguments))
                    .map(Object::toString)
                    .toList())
            .redirectOutput(output.toFile())
            .redirectError(folder.resolve("errors").toFile())
            .start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(folder.resolve("errors"))).isZero();
      return Files.readAllLines(output);
    } finally {
      process.destroyForcibly();
    }
  }
}
