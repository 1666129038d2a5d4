package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.RtcmEncoder;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.testing.Corpus;
import dev.bitcast.testing.Needs;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class InspectTest {
  private static final byte[] ICY = "ICY 200 OK\r\n\r\n".getBytes(US_ASCII);

  /** Runs a command against a peer that sends these bytes and then keeps the connection open. */
  private static Run against(byte[] reply, Function<Integer, Run> command) throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Thread peer =
          new Thread(
              () -> {
                try (Socket socket = server.accept()) {
                  socket.getOutputStream().write(reply);
                  socket.getInputStream().transferTo(OutputStream.nullOutputStream());
                } catch (IOException e) {
                  // The command has gone.
                }
              });
      peer.setDaemon(true);
      peer.start();
      return command.apply(server.getLocalPort());
    }
  }

  @Test
  void aHealthyCaptureFitsAScreenAndPassesTheCheck() {
    Run run = Run.bitcast("inspect", "--check", Corpus.path("oem729-demo")).succeeded();

    assertThat(run.out())
        .contains("at 34.44010610, 132.41478040, 233.362 m", "JAVGRANT_G5T NONE", "NOV OEM729")
        .containsPattern("1127 BeiDou MSM7 +180 +1 s")
        .containsPattern("GPS +11 +1C +47 +11/11 +3h")
        .endsWith("No findings.\n");
    assertThat(run.out().lines().skip(1)).hasSizeLessThan(28).allMatch(line -> line.length() <= 80);
  }

  @Test
  void onlyASeriousFindingFailsAndOnlyWithCheck() {
    Path capture = Corpus.path("oem729-demo");
    Run checked = Run.bitcast("inspect", "--check", "--position", "35.68,139.77,40", capture);

    assertThat(checked.status()).isOne();
    assertThat(checked.out()).contains("SERIOUS   The base is too far away.", "Remedy");
    assertThat(
            Run.bitcast("inspect", "--position=35.68,139.77,40", "--position-interval=5", capture)
                .succeeded()
                .err())
        .contains("--position-interval has no effect");
    assertThat(Run.bitcast("inspect", "--check", Corpus.path("reach-l1")).succeeded().out())
        .contains("Warning   Legacy and MSM");
  }

  @Test
  void aDateTellsTheLeapSecondsOfARecording() {
    Path capture = Corpus.path("jenoba-msm5");

    Run.bitcast("inspect", "--check", "--date", "2018-06-01", capture).succeeded();
    assertThat(Run.bitcast("inspect", "--date", "2016-06-01", capture).out())
        .contains("GLONASS is out of step")
        .endsWith("\n");
  }

  @Test
  void printsOneJsonObjectForStandardInput() {
    assertThat(
            Run.bitcast(Corpus.bytes("gmsd-msm7-2012"), "inspect", "--json", "-").succeeded().out())
        .hasLineCount(1)
        .startsWith("{\"stationId\":611,\"latitude\":null,")
        .contains(
            "{\"type\":1077,\"name\":\"GPS MSM7\",\"count\":257,\"malformed\":0,\"period\":1.0}")
        .contains("{\"kind\":\"out-of-step\",\"serious\":true,");
  }

  @Test
  void namesFromTheStreamCannotSteerTheTerminal() {
    ByteBuf frame = Unpooled.buffer();
    RtcmEncoder.writeFrame(
        StationEquipment.builder().type(1007).stationId(1).antenna("A\033[2J\nB").build(), frame);

    assertThat(Run.bitcast(ByteBufUtil.getBytes(frame), "inspect", "-").succeeded().out())
        .contains("Antenna   A?[2J?B\n");
  }

  @Test
  void aStreamWithoutObservationsIsNotCalledSoundWithoutAWord() {
    assertThat(Run.bitcast("inspect", "--check", Corpus.path("icy-eph")).succeeded().out())
        .endsWith("There are no observations, which an RTK rover needs.\n");
  }

  @Test
  void whatCannotBeReadGetsOneLineAndNoReport() {
    Run missing = Run.bitcast("inspect", "missing.rtcm3");

    assertThat(missing.failure()).endsWith("no such file");
    assertThat(missing.out()).isEmpty();
  }

  @Test
  void certificatesWithoutTlsAreWrongUsage() throws IOException {
    Run run =
        against(
            ICY, port -> Run.bitcast("inspect", "--ca=ca.pem", "ntrip://127.0.0.1:" + port + "/B"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("need a link with TLS");
  }

  @Test
  void aRefusalIsAFailure() throws IOException {
    Run run =
        against(
            "HTTP/1.0 401 Unauthorized\r\n\r\n".getBytes(US_ASCII),
            port -> Run.bitcast("inspect", "ntrip://me:secret@127.0.0.1:" + port + "/BASE"));

    assertThat(run.failure()).doesNotContain("secret");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aSilentCasterMayBeWaitingForAPosition() throws IOException {
    Run run =
        against(
            ICY,
            port ->
                Run.bitcast("inspect", "--check", "--json", "ntrip://127.0.0.1:" + port + "/VRS"));

    assertThat(run.status()).isOne();
    assertThat(run.out()).contains("\"kind\":\"waiting-for-position\"");
  }

  @Test
  void updatesInPlaceOnATerminalAndLeavesTheLastReport() throws IOException {
    Needs.that(System.getProperty("os.name").equals("Linux"), "the script of util-linux");
    Path script = Needs.program("script");
    String command = "TERM=xterm '" + Run.LAUNCHER + "' inspect --seconds 3 tcp://127.0.0.1:";

    Run run =
        against(
            Corpus.bytes("f9t-msm7"),
            port -> Run.of(new byte[0], script, "-qec", command + port, "/dev/null"));

    assertThat(run.succeeded().out())
        .containsSubsequence(
            "\033[?1049h", "\033[H", "Ctrl-C stops.", "\033[?1049l", "Input", "latency");
  }
}
