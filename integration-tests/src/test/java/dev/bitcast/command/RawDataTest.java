package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.io.RtcmReader;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.testing.Needs;
import dev.bitcast.testing.UbxFrames;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands with {@code --from}. */
class RawDataTest {
  private static final String EPOCH_START = "\u00B5b\u0002\u0015";

  @TempDir Path folder;

  /** The recipe in docs/ubx.md, with socat's pseudo-terminal in place of the receiver. */
  @Test
  void aReceiverBecomesABaseWithALogAndARinexFile() throws Exception {
    byte[] capture = Files.readAllBytes(hiroshima());
    Path commands = folder.resolve("f9p.cmd");
    Files.write(
        commands,
        Files.readAllLines(Needs.projectRoot().resolve("docs/ubx.md")).stream()
            .filter(line -> line.strip().startsWith("!UBX"))
            .toList());
    Path port = folder.resolve("ttyACM0");
    Path logs = folder.resolve("logs");
    try (ScriptedCaster farEnd = new ScriptedCaster();
        ScriptedCaster caster = new ScriptedCaster()) {
      String socat = Needs.program("socat").toString();
      Process cable =
          new ProcessBuilder(socat, "PTY,rawer,link=" + port, "TCP:" + farEnd.address()).start();
      try (Socket receiver = farEnd.accept();
          Running shared =
              relay(
                  "--commands",
                  commands,
                  "serial://" + port,
                  logs + "/%Y-%m-%d.ubx",
                  "tcp-listen://127.0.0.1:0");
          Running base =
              relay(
                  "--from=ubx",
                  "--align-time",
                  "--station-position=34.44,132.415,233.0",
                  "--receiver=u-blox ZED-F9P",
                  "--ntrip-version=1",
                  "tcp://127.0.0.1:" + shared.listeningPort(),
                  "ntrip://" + caster.address() + "/ROOF")) {
        // The key of RXM-SFRBX on USB, and its rate.
        ScriptedCaster.readUntil(receiver, new String(new char[] {0x34, 0x02, 0x91, 0x20, 1}));
        base.awaitLog("tcp://\\S+ connected");
        // An upload starts only once there is data for it.
        String text = new String(capture, ISO_8859_1);
        int secondEpoch = text.indexOf(EPOCH_START, text.indexOf(EPOCH_START) + 1);
        receiver.getOutputStream().write(capture, 0, secondEpoch);
        try (Socket upload = caster.accept()) {
          ScriptedCaster.readUntil(upload, "\r\n\r\n");
          upload.getOutputStream().write(Serve.ICY.getBytes(ISO_8859_1));
          base.awaitLog("ROOF\\S* connected");
          receiver.getOutputStream().write(capture, secondEpoch, capture.length - secondEpoch);
          assertThat(typesOfEpochs(upload, 35))
              .containsOnly(
                  1005, 1019, 1020, 1033, 1042, 1044, 1046, 1077, 1087, 1097, 1107, 1117, 1127);
        }
        Serve.await(() -> Arrays.equals(joined(logs), capture));
        base.stop();
        base.awaitLog("tcp://\\S+ [1-9]\\d* bytes, 0 bytes dropped");
        base.awaitLog("tcp://\\S+ left out navigation pages without an ephemeris");
      } finally {
        cable.destroyForcibly().waitFor();
      }
    }
    Run rinex =
        Run.bitcast(
            joined(logs),
            "rinex",
            "--from=ubx",
            "--align-time",
            "--epoch-interval=30",
            "--obs=-",
            "-");
    assertThat(rinex.succeeded().out().lines().filter(line -> line.startsWith(">")))
        .singleElement()
        .asString()
        .startsWith("> 2023 09 19 11 45 00.0000000");
  }

  @Test
  void theReceiversOwnRtcmAndADamagedFrameAreLeftOutAndRepairsApply() throws IOException {
    byte[] capture = Files.readAllBytes(hiroshima());
    byte[] own = Run.bitcast("simulate", "--seconds=3", "-").succeeded().bytes();
    capture[new String(capture, ISO_8859_1).indexOf(EPOCH_START) + 50] ^= 1;
    Run run =
        Run.bitcast(UbxFrames.join(own, capture), "relay", "--from=ubx", "--legacy", "-", "-");
    List<Integer> types = new ArrayList<>();
    RtcmReader.open(new ByteArrayInputStream(run.succeeded().bytes()))
        .messages()
        .forEach(message -> types.add(message.type()));
    assertThat(types).filteredOn(type -> type == 1004).hasSize(35);
    assertThat(types).contains(1012, 1019).doesNotContain(1005, 1077);
    assertThat(run.err()).contains("frames with a wrong checksum: 1", "such as NMEA or RTCM 3");
  }

  @Test
  void decodeGivesALineForEachFrame() {
    Run ubx = Run.bitcast("decode", "--from", "ubx", Needs.shared("formats/ubx/bad-checksum.ubx"));
    assertThat(ubx.succeeded().out()).hasLineCount(25);
    assertThat(ubx.err()).contains("532 bytes skipped");
    assertThat(Run.bitcast("decode", "--from", "spartn", spartn()).succeeded().out())
        .hasLineCount(10);
    assertThat(Run.bitcast("decode", hiroshima()).failure()).contains("--from ubx");
  }

  @Test
  void aFrameThatIsSplitBetweenTwoLogsIsNotReportedAsSkipped() throws IOException {
    byte[] capture = Files.readAllBytes(hiroshima());
    String text = new String(capture, ISO_8859_1);
    int cut = text.indexOf(EPOCH_START, capture.length / 2) + 50;
    Path first = Files.write(folder.resolve("1.ubx"), Arrays.copyOf(capture, cut));
    Path second =
        Files.write(folder.resolve("2.ubx"), Arrays.copyOfRange(capture, cut, capture.length));

    // The uncut capture has as many bytes between its frames.
    assertThat(Run.bitcast("rinex", "--from=ubx", "--obs=-", first, second).succeeded().err())
        .contains("36 epochs", "such as NMEA or RTCM 3: 80418\n")
        .doesNotContain("skipped");
  }

  @Test
  void inspectCountsSpartnAndJudgesUbx() {
    assertThat(Run.bitcast("inspect", "--from", "spartn", "--json", spartn()).succeeded().out())
        .containsPattern("\"frames\": ?10,")
        .contains("GPS orbits, clocks and biases");
    assertThat(Run.bitcast("inspect", "--from", "ubx", hiroshima()).succeeded().out())
        .contains("1077", "1046");
  }

  private static List<Integer> typesOfEpochs(Socket upload, int epochs) throws IOException {
    List<Integer> types = new ArrayList<>();
    for (RtcmMessage message : RtcmReader.open(upload.getInputStream()).messages()) {
      types.add(message.type());
      if (types.stream().filter(type -> type == 1127).count() == epochs) {
        break;
      }
    }
    return types;
  }

  private static Running relay(Object... arguments) throws IOException {
    return new Running(
        Map.of("BITCAST_PASSWORD", "secret"),
        Stream.concat(Stream.of("relay"), Stream.of(arguments)).toArray());
  }

  /** There are two logs if the test runs at midnight. */
  private static byte[] joined(Path logs) throws IOException {
    byte[] all = new byte[0];
    try (Stream<Path> files = Files.list(logs)) {
      for (Path file : files.sorted().toList()) {
        all = UbxFrames.join(all, Files.readAllBytes(file));
      }
    }
    return all;
  }

  private static Path hiroshima() {
    return Needs.shared("formats/ubx/f9p-hiroshima-2023.ubx");
  }

  private static Path spartn() {
    return Needs.shared("formats/spartn/pp-ntrip-plain.spartn");
  }
}
