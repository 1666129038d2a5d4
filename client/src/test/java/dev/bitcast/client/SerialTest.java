package dev.bitcast.client;

import static dev.bitcast.client.Samples.GGA;
import static dev.bitcast.client.Samples.ICY;
import static org.assertj.core.api.Assertions.assertThat;

import com.fazecast.jSerialComm.SerialPort;
import dev.bitcast.testing.Corpus;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A pseudo-terminal stands in for the receiver; socat joins its far end to a scripted peer. */
class SerialTest {
  @RegisterExtension final Rig rig = new Rig();
  @TempDir Path folder;
  private final List<Process> adapters = new ArrayList<>();

  @AfterEach
  void unplug() throws InterruptedException {
    for (Process adapter : adapters) {
      adapter.destroy();
      adapter.waitFor();
    }
  }

  @Test
  void correctionsGoDownAndGgaComesBackAlsoAfterReplugging() throws Exception {
    String capture =
        Corpus.frames("ntrip2-dechunked-eph").stream()
            .map(Samples::text)
            .collect(Collectors.joining());
    Rig.Peer receiver = plugIn();
    OutputLink port = rig.output(rig.builder("serial://" + device() + "?baud=115200"));
    rig.input(rig.builder()).forwardTo(port);
    Rig.Peer caster = rig.caster.request().send(ICY);
    rig.until(() -> port.state() == LinkState.CONNECTED);
    receiver.send(GGA);
    caster.send(capture);
    rig.until(() -> receiver.heard.length() >= capture.length() && caster.heard.length() > 0);
    assertThat(receiver.heard).hasToString(capture);
    assertThat(caster.heard).hasToString(GGA);

    unplug();
    assertThat(rig.failure()).hasMessageContaining("unplugged");
    rig.advance(rig.retryIn);
    assertThat(rig.failure()).hasMessageContaining("no such port");
    Rig.Peer replugged = plugIn();
    rig.advance(rig.retryIn);
    rig.until(() -> port.state() == LinkState.CONNECTED);
    caster.send(Samples.FRAME);
    rig.until(() -> replugged.heard.toString().equals(Samples.FRAME));
  }

  @Test
  void readsABaseAndEndsItsThreadsWhenClosed() throws IOException {
    Rig.Peer base = plugIn();
    InputLink port = rig.input(rig.builder("serial://" + device()));
    StringBuilder received = rig.received(port);
    rig.until(() -> port.state() == LinkState.CONNECTED);
    String capture = Samples.text(Corpus.bytes("f9p-nmea-ubx-mixed"));
    base.send(capture);
    rig.until(() -> received.length() >= capture.length());
    assertThat(received).hasToString(capture);
    port.close();
    rig.until(() -> EnduranceTest.threads("bitcast-device") == 0);
  }

  @Test
  void closingFreesAWriteThatIsStuck() throws IOException {
    plugIn().channel.config().setAutoRead(false);
    OutputLink port = rig.output(rig.builder("serial://" + device()).lossless());
    rig.until(() -> port.state() == LinkState.CONNECTED);
    port.write(new byte[16 << 20]);
    rig.until(() -> EnduranceTest.threads("bitcast-device") == 2);
    port.close();
    rig.until(() -> EnduranceTest.threads("bitcast-device") == 0);
  }

  @Test
  void givesUpThePortWhenTheCallersGroupShutsDown() throws IOException {
    plugIn();
    InputLink port = rig.input(rig.builder("serial://" + device()));
    rig.until(() -> port.state() == LinkState.CONNECTED);
    var unused = rig.loop.shutdownGracefully(0, 0, TimeUnit.SECONDS);
    rig.until(() -> port.state() == LinkState.CLOSED);
    rig.until(() -> EnduranceTest.threads("bitcast-device") == 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void thePortIsFreeWhenCloseReturns(boolean onItsOwnLoop) throws IOException {
    plugIn();
    for (int round = 0; round < 3; round++) {
      String url = "serial://" + device();
      try (InputLink port =
          (onItsOwnLoop ? Link.builder(url) : rig.builder(url)).buildInput().start()) {
        rig.until(() -> port.state() == LinkState.CONNECTED);
      }
      SerialPort other = SerialPort.getCommPort(device().toString());
      assertThat(other.openPort(0)).isTrue();
      other.closePort();
    }
    assertThat(rig.failures).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPortThatTakesNoDataIsReported(boolean lossless) throws IOException {
    plugIn().channel.config().setAutoRead(false);
    LinkBuilder builder = rig.builder("serial://" + device());
    OutputLink port = rig.output(lossless ? builder.lossless() : builder);
    rig.until(() -> port.state() == LinkState.CONNECTED);
    port.write(new byte[16 << 20]);
    rig.advanceSeconds(14);
    assertThat(rig.failures).isEmpty();
    rig.until(
        () -> {
          rig.advanceSeconds(15);
          return !rig.failures.isEmpty();
        });
    assertThat(rig.failure()).hasMessageEndingWith("has taken no data for 15 s");
    assertThat(rig.states.contains(LinkState.WAITING)).isEqualTo(!lossless);
  }

  private Path device() {
    return folder.resolve("ttyGNSS");
  }

  private Rig.Peer plugIn() throws IOException {
    Rig.Server farEnd = rig.listen("127.0.0.1", null);
    String socat = Needs.program("socat").toString();
    adapters.add(
        new ProcessBuilder(socat, "PTY,rawer,link=" + device(), "TCP:" + farEnd.address()).start());
    Rig.Peer receiver = farEnd.accept();
    rig.until(() -> Files.exists(device()));
    return receiver;
  }
}
