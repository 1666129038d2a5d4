package dev.bitcast.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.server.Caster;
import dev.bitcast.server.simulator.SimulatedBase;
import dev.bitcast.testing.CapturedLog;
import dev.bitcast.testing.SettableClock;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A caster whose clock a test moves, and a browser to look at its pages. */
abstract class PageFixture {
  static Browser browser;

  @RegisterExtension final CapturedLog log = CapturedLog.warningsOf("dev.bitcast.server");
  @TempDir Path folder;
  private final List<Socket> sockets = new ArrayList<>();
  Caster caster;

  final SettableClock clock = new SettableClock(Instant.parse("2026-03-04T12:00:00Z"));

  @BeforeAll
  static void startBrowser() {
    browser = new Browser();
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void resetBrowser() {
    browser.emulate(1280, "light");
    browser.complaints();
  }

  @AfterEach
  void stopCaster() throws IOException {
    browser.open("about:blank");
    for (Socket socket : sockets) {
      socket.close();
    }
    caster.close();
  }

  Path write(String moreSettings) throws IOException {
    String settings =
        "version: 1\nmountpoints:\n  \"*\": {open: true}\n  NEAR: {open: true, nearest: {}}\n";
    return Files.writeString(folder.resolve("caster.yaml"), settings + moreSettings);
  }

  void start(String moreSettings) throws IOException {
    Path file = write(moreSettings);
    caster =
        Caster.builder()
            .configuration(file)
            .listen("0")
            .admin("0")
            .sourcePassword("secret")
            .clock(clock)
            .start();
  }

  void openPage(String fragment) {
    browser.open(
        "http://127.0.0.1:" + caster.adminAddress().orElseThrow().getPort() + "/" + fragment);
  }

  static void awaitText(String selector, String text) {
    browser.awaitTexts(
        selector, found -> assertThat(found).singleElement().asString().contains(text));
  }

  Socket source(String mountpoint, String headers) throws IOException {
    return send("SOURCE secret /" + mountpoint + "\r\n" + headers);
  }

  void rover(String mountpoint, String agent, double longitude) throws IOException {
    String gga =
        Gga.of(new GeodeticPosition(0, longitude, 100), clock.instant()).sentence().strip();
    send(
        "GET /%s HTTP/1.0\r\nUser-Agent: %s\r\nNtrip-GGA: %s\r\n"
            .formatted(mountpoint, agent, gga));
  }

  Socket send(String request) throws IOException {
    Socket socket = new Socket(caster.address().getAddress(), caster.address().getPort());
    sockets.add(socket);
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write((request + "\r\n").getBytes(UTF_8));
    assertThat(socket.getInputStream().readNBytes(10)).asString(UTF_8).isEqualTo("ICY 200 OK");
    return socket;
  }

  byte[] upload(Socket source, GeodeticPosition site, int seconds) throws IOException {
    GpsTime start = GpsTime.fromUtc(clock.instant().minusSeconds(seconds), LeapSeconds.builtIn());
    byte[] stream = new SimulatedBase(1, site, start, 0).stream(seconds).readAllBytes();
    source.getOutputStream().write(stream);
    return stream;
  }
}
