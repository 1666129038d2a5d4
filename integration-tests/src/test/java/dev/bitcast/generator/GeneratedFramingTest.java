package dev.bitcast.generator;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.frame.Crc;
import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.testing.Needs;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedFramingTest {
  private static final int FRAMINGS = 48;
  private static final int SAMPLES = 30;

  @TempDir Path folder;

  @Test
  void randomFramingsReadAndWriteWhatTheyDescribe() throws Exception {
    Random random = new Random(15);
    List<RandomFraming> framings =
        IntStream.range(0, FRAMINGS).mapToObj(i -> new RandomFraming(random, i)).toList();
    for (int i = 0; i < FRAMINGS; i++) {
      Files.writeString(
          folder.resolve(i + ".yaml"),
          "format: 1\nprotocol: Any%1$s\npackage: any%1$s\nbitOrder: %2$s-first\n%3$s"
              .formatted(i, i < FRAMINGS / 2 ? "lsb" : "msb", framings.get(i).yaml()));
    }
    Compiled compiled = Compiled.of(folder, folder);

    for (int i = 0; i < FRAMINGS; i++) {
      RandomFraming framing = framings.get(i);
      Example protocol = new Example(compiled, "any%1$s.Any%1$s".formatted(i));
      FrameFormat format = protocol.format();
      ByteArrayOutputStream stream = new ByteArrayOutputStream();
      List<String> payloads = new ArrayList<>();
      for (int n = 0; n < SAMPLES; n++) {
        RandomFraming.Sample sample = framing.sample(i < FRAMINGS / 2);
        assertThat(format.frameOf(out -> out.writeBytes(sample.payload())))
            .as(framing.yaml())
            .isEqualTo(sample.frame());
        stream.writeBytes(sample.frame());
        payloads.add(ByteBufUtil.hexDump(sample.payload()));
      }
      assertThat(protocol.frames(stream.toByteArray()))
          .as(framing.yaml())
          .map(Frame::payload)
          .map(ByteBufUtil::hexDump)
          .isEqualTo(payloads);
    }
  }

  @Test
  void cutZerosComeBackForASwappedKeyAndForACatchAll() throws Exception {
    String layout =
        """
        format: 1
        protocol: Cut
        package: cut
        framing: {length: {bit: 0, width: 8}, cutZeros: true}
        fields: {type: {name: type, type: u16, byteOrder: little-endian}}
        messages:
          Known: {variants: 1, layout: [type, {name: x, type: u32}]}
          Rest: {variants: other, layout: [type, {name: x, type: u8}]}
        """;
    Example cut =
        new Example(
            Compiled.of(Files.writeString(folder.resolve("cut.yaml"), layout), folder), "cut.Cut");

    assertThat(cut.frames(new byte[] {1, 1, 1, 2})).map(Frame::payloadSize).containsExactly(6, 3);
  }

  @Test
  void eachCrcOfTheCatalogueGivesItsCheckValue() throws IOException {
    Path table =
        Needs.projectRoot()
            .resolve("protocol-spec/src/main/resources/dev/bitcast/spec/internal/model/crcs.txt");
    List<String> lines =
        Files.readAllLines(table).stream().filter(line -> !line.startsWith("#")).toList();

    assertThat(lines)
        .hasSizeGreaterThan(100)
        .allSatisfy(
            line -> {
              String[] cells = line.split(" ", -1);
              long[] hex =
                  IntStream.of(1, 2, 5, 6)
                      .mapToLong(i -> Long.parseUnsignedLong(cells[i], 16))
                      .toArray();
              Crc crc =
                  Crc.of(
                      Integer.parseInt(cells[0]),
                      hex[0],
                      hex[1],
                      cells[3].equals("true"),
                      cells[4].equals("true"),
                      hex[2]);
              assertThat(crc.compute(Unpooled.copiedBuffer("123456789", US_ASCII), 0, 9))
                  .isEqualTo(hex[3]);
            });
  }
}
