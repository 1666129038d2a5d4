package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A relay between receivers, rovers and casters. */
class RelayReceiversTest {
  private static final String GGA =
      "$GNGGA,120000.00,4807.03800,N,01131.00000,E,1,12,1.0,545.4,M,46.9,M,,*7A\r\n";
  private static final byte[] EVERY_BYTE = new byte[256];

  static {
    IntStream.range(0, 256).forEach(value -> EVERY_BYTE[value] = (byte) value);
  }

  @TempDir Path folder;

  @Test
  void commandsAreTheBytesThatStr2strSendsAndAnOutputTalksBack() throws Exception {
    Path commands =
        Files.writeString(
            folder.resolve("base.cmd"),
            """
            # Each message that has a table of its fields.
            !UBX CFG-PRT 1 0 0 2256 115200 7 35 0 0
            !UBX CFG-MSG 2 21 0 0 0 1
            !UBX CFG-RST 65535 2
            !UBX CFG-RATE 200 1 1
            !UBX CFG-CFG 0 65535 0 23
            !UBX CFG-RXM 8 1
            !UBX CFG-SBAS 1 3 3 0 70000
            !UBX CFG-NMEA 0 65 0 2 9 9
            !UBX CFG-NAV5 261 2 3 -70000 10000 -5 0 250 251 100 350 1 2 3 4 5 6 300 7 8 9 1 2 3
            !UBX CFG-GNSS 0 32 32 1 6 8 14 0 65537
            !WAIT 10
            !HEX B5 62 a 04
            log rangeb ontime 1
            """);
    String last = "ontime 1\r\n";
    try (ScriptedCaster base = new ScriptedCaster()) {
      String expected;
      Process str2str =
          new ProcessBuilder(
                  Needs.program("str2str").toString(),
                  "-in",
                  "tcpcli://" + base.address(),
                  "-c",
                  commands.toString())
              .directory(folder.toFile())
              .start();
      try (Socket peer = base.accept()) {
        expected = ScriptedCaster.readUntil(peer, last);
      } finally {
        str2str.destroyForcibly().waitFor();
      }
      try (Running relay =
              new Running(
                  Map.of(),
                  "relay",
                  "--commands",
                  commands,
                  "--back=2",
                  "tcp://" + base.address(),
                  "-",
                  "tcp-listen://127.0.0.1:0");
          Socket receiver = base.accept();
          Socket program = new Socket(InetAddress.getLoopbackAddress(), relay.listeningPort())) {
        assertThat(ScriptedCaster.readUntil(receiver, last)).isEqualTo(expected);
        program.getOutputStream().write((GGA + "\u00B5b").getBytes(ISO_8859_1));
        assertThat(ScriptedCaster.readUntil(receiver, "\u00B5b")).isEqualTo(GGA + "\u00B5b");
      }
    }
  }

  @Test
  void aLoginThatWasAcceptedIsNotBlamedAndARoversNmeaGoesOn() throws IOException {
    Path kept = Files.writeString(folder.resolve("kept"), "an earlier recording");
    Path track = folder.resolve("track");
    try (ScriptedCaster caster = new ScriptedCaster();
        Running relay =
            new Running(
                Map.of(),
                "relay",
                "--gga-talker=GP",
                "--nmea-to",
                track,
                "ntrip://u:p@" + caster.address() + "/VRS",
                "tcp-listen://127.0.0.1:0",
                kept);
        Socket rover = new Socket(InetAddress.getLoopbackAddress(), relay.listeningPort())) {
      try (Socket accepted = caster.answer("ICY 200 OK\r\n\r\n")) {
        rover.getOutputStream().write(GGA.getBytes(ISO_8859_1));
        assertThat(ScriptedCaster.readUntil(accepted, "\r\n"))
            .startsWith("$GPGGA")
            .endsWith("*64\r\n");
      }
      caster.answer("HTTP/1.0 401 Unauthorized\r\n\r\n").close();
      relay.awaitLog("401.*next try");
      await().atMost(Running.PATIENCE).until(() -> Files.readString(track).equals(GGA));
      assertThat(kept).hasContent("an earlier recording");
    }
  }

  @Test
  void anUploadCarriesItsRecordWhileAnotherOutputHasAFullDisk() throws IOException {
    Needs.that(Files.exists(Path.of("/dev/full")), "/dev/full");
    try (ScriptedCaster base = new ScriptedCaster();
        ScriptedCaster caster = new ScriptedCaster();
        Running relay =
            new Running(
                Map.of(),
                "relay",
                "--sourcetable-record=Town;RTCM 3.3;1005(10);2;GPS+GAL",
                "tcp://" + base.address(),
                "/dev/full",
                "ntrip://u:p@" + caster.address() + "/M");
        Socket receiver = base.accept()) {
      receiver.getOutputStream().write('a');
      relay.awaitLog("/dev/full: ");
      receiver.getOutputStream().write('b');
      try (Socket upload = caster.answer("ICY 200 OK\r\n\r\n")) {
        assertThat(caster.request).contains("Ntrip-STR: Town;RTCM 3.3;1005(10);2;GPS+GAL;");
        receiver.getOutputStream().write('c');
        assertThat(ScriptedCaster.readUntil(upload, "c")).endsWith("c");
      }
    }
  }

  @Test
  void aTerminalGivenAsAPathChangesNoByteEitherWayAndKeepsItsSpeed() throws Exception {
    Path port = folder.resolve("port");
    try (ScriptedCaster farEnd = new ScriptedCaster()) {
      Process adapter =
          new ProcessBuilder(
                  Needs.program("socat").toString(),
                  "PTY,b9600,link=" + port,
                  "TCP:" + farEnd.address())
              .start();
      try (Socket receiver = farEnd.accept()) {
        Run.bitcast(EVERY_BYTE, "relay", "-", port).succeeded();
        assertThat(receiver.getInputStream().readNBytes(256)).isEqualTo(EVERY_BYTE);
        assertThat(stty(port, "sane speed")).contains("9600");
        try (Running relay = new Running(Map.of(), "relay", port, "-")) {
          // What comes before the port is set has been translated, and is thrown away.
          InputStream out = relay.process.getInputStream();
          await()
              .atMost(Running.PATIENCE)
              .until(
                  () -> {
                    receiver.getOutputStream().write('x');
                    return out.available() > 0;
                  });
          receiver.getOutputStream().write(EVERY_BYTE);
          while (out.read() == 'x') {}
          assertThat(out.readNBytes(255)).isEqualTo(Arrays.copyOfRange(EVERY_BYTE, 1, 256));
        }
      } finally {
        adapter.destroyForcibly().waitFor();
      }
    }
  }

  private static String stty(Path port, String settings) {
    return Run.of(new byte[0], "sh", "-c", "stty " + settings + " < \"$0\"", port)
        .succeeded()
        .out();
  }
}
