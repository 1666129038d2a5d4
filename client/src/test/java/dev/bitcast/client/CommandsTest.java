package dev.bitcast.client;

import static dev.bitcast.client.Samples.FRAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final ReceiverCommands COMMANDS =
      ReceiverCommands.parse("# raw data\nunlogall\n!WAIT 20000\n\n!HEX 01 ff\n@\nunlog\n");
  private static final String SENT = "unlogall\r\n\1\u00FF";

  @RegisterExtension final Rig rig = new Rig();

  @Test
  void anInputSendsThemAtEachConnectionAndAwaitsDataOnlyThen() {
    rig.input(receiver());
    for (int connection = 0; connection < 2; connection++) {
      Rig.Peer peer = rig.caster.accept();
      rig.advanceSeconds(19);
      assertThat(peer.heard).hasToString("unlogall\r\n");
      rig.advanceSeconds(15);
      assertThat(peer.heard).hasToString(SENT);
      assertThat(rig.failures).isEmpty();
      rig.advanceSeconds(1);
      assertThat(rig.failure()).hasMessageEndingWith("no data for 15 s");
      rig.advance(rig.retryIn);
    }
    assertThat(COMMANDS.unsent()).isOne();
  }

  @Test
  void anOutputSendsThemBeforeItsStream() {
    OutputLink link = rig.output(receiver().lossless());
    link.write(Samples.bytes(FRAME));
    CompletableFuture<Void> finished = link.finish();
    Rig.Peer peer = rig.caster.accept();
    rig.advanceSeconds(20);
    rig.until(finished::isDone);
    assertThat(peer.heard).hasToString(SENT + FRAME);
  }

  @Test
  void neitherACasterNorAFallbackGetsThem() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rig.builder().commands(COMMANDS).buildInput());
    Rig.Server spare = rig.listen("127.0.0.1", null);
    rig.input(receiver().fallback(Link.builder("tcp://" + spare.address())));
    rig.caster.accept().close();
    Rig.Peer other = spare.accept();
    rig.settle();
    assertThat(other.heard).isEmpty();
  }

  /** The bytes are those of gpsd's {@code ubxtool} for the same settings. */
  @ParameterizedTest
  @CsvSource({
    "CFG-MSGOUT-UBX_RXM_RAWX_USB 1 CFG-RATE-MEAS 200, b562068a0f0000070000a70291200101002130c8001b92",
    "CFG-TMODE-ECEF_Y -85560020, b562068a0c0000070000040003402c75e6fa6bb2",
    "CFG-UART2OUTPROT-RTCM3X 1, b562068a09000007000004007610012bf8",
    "0x40030004 -85560020, b562068a0c0000070000040003402c75e6fa6bb2"
  })
  void setsTheKeysOfAUbloxReceiver(String pairs, String expected) {
    String sent =
        ReceiverCommands.parse("!ubx cfg-valset 0 7 0 0 " + pairs).script.steps().get(0).bytes();
    assertThat(HexFormat.of().formatHex(Samples.bytes(sent))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileAsWindowsSavesItMeansTheSame(String charset, @TempDir Path folder) throws IOException {
    String text = "\uFEFFunlogall \r\n # f\u00FCr\r\n!wait\u00A020000 # ms\r\n!HEX 1\t0xFF";
    Path file = Files.writeString(folder.resolve("a.cmd"), text, Charset.forName(charset));
    assertThat(ReceiverCommands.read(file).script.steps()).isEqualTo(COMMANDS.script.steps());
  }

  @ParameterizedTest
  @CsvSource({
    "!HEX 1G, bytes like",
    "!HEX 123, bytes like",
    "!WAIT 1s, milliseconds",
    "!BRATE 9600, baud=",
    "!STQ RESTART, HEX",
    "!UBX CFG-FXN 1, !HEX",
    "!UBX CFG-RATE 70000, 16 bits",
    "!UBX CFG-RATE -32769, 16 bits",
    "!UBX CFG-RATE 0.5, whole numbers",
    "!UBX CFG-VALSET 0 1 0 0 CFG-RATE-MEAS, write it like",
    "!UBX CFG-VALSET 0 1 0 0 CFG-NONE 1, its id",
    "log \u201Ccom1\u201D, ASCII"
  })
  void namesTheLineOfAMistake(String line, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReceiverCommands.parse("a\r\n\r\n" + line))
        .withMessageStartingWith("line 3: ")
        .withMessageContaining(advice);
  }

  @Test
  void refusesNothingAndTooMuch() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReceiverCommands.parse("# none\n@\nstop"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReceiverCommands.parse("a\n".repeat(140_000)))
        .withMessageContaining("256 KiB");
  }

  private LinkBuilder receiver() {
    return rig.builder("tcp://" + rig.caster.address()).commands(COMMANDS);
  }
}
