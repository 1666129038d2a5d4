package dev.bitcast.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.frame.Frame;
import dev.bitcast.layout.Message;
import dev.bitcast.testing.Needs;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds each example layout to real data of its protocol. */
class ExampleLayoutsTest {
  private static Compiled all;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    all = Compiled.of(Example.FOLDER, folder);
  }

  /**
   * @param firstFrame the offset of the first whole frame
   * @param damagedByte of the second frame, counting back from its end if negative; one that the
   *     protocol protects, or null if it protects none
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "sbf, 748, 0, 12",
    "mavlink, 3412, 0, 12",
    "ccsds, 101, 0,",
    "beast, 2000, 0, -1",
    "mpegts, 44, 0, 14",
    "h264, 5, 0,",
    "asterix, 120, 0,",
    "crsf, 6, 0, 5",
    "sbus, 99, 24, -1",
    "gt06, 2, 0, 5",
  })
  void readsItsFileAndWritesItBack(String name, int count, int firstFrame, Integer damagedByte)
      throws Exception {
    byte[] file = data(name);
    Example example = Example.in(all, name);
    List<Frame> frames = example.frames(file);
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    List<String> classes = new ArrayList<>();
    for (Frame frame : frames) {
      Message message = example.decode(frame);
      classes.add(message.getClass().getSimpleName());
      byte[] bytes = Example.toFrameBytes(message);
      assertThat(Example.toFrameBytes(example.fromValues(Example.toMap(message))))
          .as("by way of its values: %s", message)
          .isEqualTo(bytes);
      written.writeBytes(bytes);
    }

    assertThat(classes).hasSize(count).doesNotContain("MalformedMessage");
    assertThat(classes).anyMatch(each -> !each.equals("UnknownMessage"));
    assertThat(
            Arrays.mismatch(
                written.toByteArray(), Arrays.copyOfRange(file, firstFrame, file.length)))
        .isEqualTo(-1);

    if (damagedByte == null) {
      return;
    }
    Frame victim = frames.get(1);
    int size = victim.content().readableBytes();
    file[(int) victim.offset() + Math.floorMod(damagedByte, size)] ^= 0x40;
    List<String> survivors = new ArrayList<>();
    for (Frame frame : example.frames(file)) {
      if (!example.decode(frame).getClass().getSimpleName().equals("MalformedMessage")) {
        survivors.add(ByteBufUtil.hexDump(frame.content()));
      }
    }
    frames.remove(1);
    assertThat(survivors)
        .isEqualTo(frames.stream().map(frame -> ByteBufUtil.hexDump(frame.content())).toList());
  }

  @Test
  void crsfHasBigEndianAnglesBesideChannelsFromTheLowestBit() throws Exception {
    List<Map<?, ?>> values = values("crsf");

    assertThat((Double) values.get(5).get("pitch")).isCloseTo(-0.1, within(1e-9));
    assertThat(values.get(4).get("address")).hasToString("238");
    // The payload starts AC 00 1F: the lowest 11 bits are 172, and the next 992.
    assertThat(values.get(0).get("channels").toString()).startsWith("[172, 992, ");
  }

  @Test
  void gt06HasItsSerialNumberAfterABodyOfAnySize() throws Exception {
    Example gt06 = Example.in(all, "gt06");
    byte[] login =
        Example.toFrameBytes(
            gt06.fromValues(Map.of("type", 1, "imei", 123456789012345L, "serial", 7)));
    List<Frame> frames = gt06.frames(data("gt06"));

    assertThat(ByteBufUtil.hexDump(login))
        .matches("78780d01" + "0123456789012345" + "0007....0d0a");
    assertThat(Example.toMap(gt06.decode(frames.get(0))).get("serial")).hasToString("153");
    assertThat(Example.toMap(gt06.decode(frames.get(1))).get("serial")).hasToString("6");
  }

  @Test
  void anEditThatShiftsTheBitsOfH264KeepsTheRestOrIsRefused() throws Exception {
    Example h264 = Example.in(all, "h264");
    Map<Object, Object> sequence = new HashMap<>(values("h264").get(2));
    Map<Object, Object> picture = new HashMap<>(values("h264").get(3));
    sequence.put("widthInMacroblocks", 120L);
    picture.put("id", 1);

    byte[] edited = Example.toFrameBytes(h264.fromValues(sequence));

    assertThat(sequence).doesNotContainKeys("fillBits", "trailingBytes");
    assertThat(Example.toMap(h264.decode(h264.frames(edited).get(0)))).isEqualTo(sequence);
    assertThatThrownBy(() -> h264.fromValues(picture))
        .rootCause()
        .hasMessageContaining("otherBits");
  }

  /** Frames of kinds that the files lack. */
  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource({
    "beast, a receiver's status, 1a34000000000001000102030405060708090a0b0c0d0e, UnknownMessage",
    "h264, scaling lists, 0000000167640028ad843fffc2803c0113f2a0, SequenceParameters",
    "h264, slice groups, 0000000168c5f1c8, PictureParameters",
    "asterix, a flag byte that announces nothing, 30000781000102, TargetReports",
    "asterix, another category, 3e0006800102, OtherCategory",
  })
  void keepsWhatItDoesNotRead(String name, String what, String hex, String className)
      throws Exception {
    Example example = Example.in(all, name);
    byte[] bytes = ByteBufUtil.decodeHexDump(hex);
    Message message = example.decode(example.frames(bytes).get(0));

    assertThat(message.getClass().getSimpleName()).isEqualTo(className);
    assertThat(Example.toFrameBytes(example.fromValues(Example.toMap(message)))).isEqualTo(bytes);
  }

  @Test
  void mpegTsFindsAProgramMapOnAnyPidAndVideoOnItsUsualOne() throws Exception {
    Example mpegts = Example.in(all, "mpegts");
    for (Frame frame : mpegts.frames(data("mpegts"))) {
      Message message = mpegts.decode(frame);
      byte[] moved = ByteBufUtil.getBytes(frame.content());
      moved[1] =
          (byte) ((moved[1] & 0xE0) | (Example.toMap(message).containsKey("streams") ? 1 : 0x10));
      moved[2] = 0;
      if (message.type() != 0) {
        assertThat(mpegts.decode(mpegts.frames(moved).get(0))).hasSameClassAs(message);
      }
    }
  }

  private List<Map<?, ?>> values(String name) throws Exception {
    Example example = Example.in(all, name);
    List<Map<?, ?>> values = new ArrayList<>();
    for (Frame frame : example.frames(data(name))) {
      values.add(Example.toMap(example.decode(frame)));
    }
    return values;
  }

  static byte[] data(String name) throws IOException {
    return Files.readAllBytes(Needs.shared("formats/" + name + ".bin"));
  }
}
