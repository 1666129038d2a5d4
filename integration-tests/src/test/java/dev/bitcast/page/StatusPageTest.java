package dev.bitcast.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.Observation;
import dev.bitcast.server.Caster;
import dev.bitcast.stream.StreamInspector;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.Socket;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StatusPageTest extends PageFixture {
  private static final String MARKUP =
      "<img src=x onerror=alert(1)><script>alert(2)</script>&lt\"'";
  private static final GeodeticPosition EQUATOR = new GeodeticPosition(0, 10, 100);

  @Test
  void followsABaseFromItsSignalsThroughAStallToItsEnd() throws IOException {
    start("");
    openPage("");
    awaitText("#mapNote", "Nobody has sent a position");
    Socket base = source("BASE", "");
    awaitText("#findings", "No findings so far");

    byte[] sent = upload(base, EQUATOR, 3);
    browser.awaitTexts(
        ".sky title",
        bars -> assertThat(bars).containsExactlyInAnyOrderElementsOf(lastSignalsOf(sent)));
    assertThat(browser.texts(".sky rect")).hasSize(2 * lastSignalsOf(sent).size());
    assertThat(
            browser.evaluate(
                "[...document.querySelectorAll('.sky svg')].map(s => [+s.querySelector('.strength').textContent, Math.max(...[...s.querySelectorAll('rect')].map(r => r.getBBox().height))]).sort((a, b) => a[0] - b[0] || a[1] - b[1]).every(([, h], i, all) => i === 0 ? h < all.at(-1)[1] : h >= all[i - 1][1])"))
        .as("a stronger signal has a taller bar")
        .isEqualTo(true);
    awaitText(".messages", "1077GPS MSM7");

    // A longer step would look as if nobody had watched meanwhile, which ends the diagnosis.
    clock.advance(Duration.ofSeconds(8));
    awaitText("#findings", "The source is connected, but silent");
    awaitText("#stream .badge", "faulty");
    assertThat(browser.texts("#mountpointRows .badge")).containsExactly("faulty", "faulty");
    assertThat(browser.texts(".sky")).isEmpty();

    base.close();
    awaitText("#findings", "No source is connected");
    assertThat(browser.complaints()).isEmpty();

    caster.close();
    awaitText("#alerts", "The caster does not answer");
  }

  @Test
  void showsEachRoversBaseAndDistance() throws IOException {
    start("");
    upload(source("BASE", ""), EQUATOR, 1);
    rover("NEAR", "routed", 10.1);
    rover("BASE", "far", 11);
    send("GET /NEAR HTTP/1.0\r\n");

    openPage("#BASE");

    // A degree of the equator is 111.3 km.
    browser.awaitTexts(
        "td[data-label=Distance]",
        cells -> assertThat(cells).containsExactly("11.1 km", "111 km, far", "sent no position"));
    browser.awaitTexts(
        "td[data-label=Base]",
        cells -> assertThat(cells).containsExactly("BASE via NEAR", "BASE", "none via NEAR"));
    assertThat(browser.texts("[data-name=BASE] [data-label=Rovers]")).containsExactly("2");
    browser.element("#roverScope [value=selected]").click();
    browser.element("#roverOrder [value=farthest]").click();
    browser.awaitTexts(
        "td[data-label=Agent]", cells -> assertThat(cells).containsExactly("far", "routed"));
  }

  @Test
  void leadsFromADerivedMountpointToItsSource() throws IOException {
    start("  RADIO: {derive: {from: BASE, keep: gps, msm4: true}}\n");
    openPage("#RADIO");
    awaitText("#findings", "Nothing comes from BASE");

    Socket base = source("BASE", "");
    awaitText("#findings", "No findings so far");
    upload(base, EQUATOR, 3);

    awaitText(".messages", "1074GPS MSM4");
    assertThat(browser.texts(".sky figcaption span")).containsExactly("GPS");
    browser.element("#stream .facts a").click();
    awaitText("#stream h2", "BASE");
  }

  @Test
  void markupFromPeersStaysTextOnBothPages() throws IOException {
    start("");
    source("BASE", "Source-Agent: " + MARKUP + "\r\nSTR: " + MARKUP + ";" + MARKUP + "\r\n");
    rover("BASE", MARKUP, 10);

    openPage("#BASE");

    awaitText("td[data-label=Agent]", MARKUP);
    awaitText("#mountpointRows", MARKUP);
    awaitText("#stream header", MARKUP);
    awaitText("#stream .facts", MARKUP);
    try (Socket refused = new Socket(caster.address().getAddress(), caster.address().getPort())) {
      refused
          .getOutputStream()
          .write(("GET /NONE HTTP/1.0\r\nUser-Agent: " + MARKUP + "\r\n\r\n").getBytes(UTF_8));
      awaitText("#refusalRows", MARKUP);
    }
    assertThat(
            browser.evaluate(
                "(() => { try { document.createElement('p').innerHTML = '<i>'; } catch { return true; } })()"))
        .as("text cannot be made into markup")
        .isEqualTo(true);
    browser.complaints();
    assertThat(browser.texts("main img, main script")).isEmpty();

    browser.open("http://127.0.0.1:" + caster.address().getPort());

    assertThat(browser.texts("tbody tr:first-child td")).startsWith("BASE", MARKUP, "", MARKUP);
    assertThat(browser.texts("img, script")).isEmpty();
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void longListsComeWithTroubleFirstAndRoversAPageAtATime() throws IOException {
    start("  ZULU: {}\n");
    for (int i = 100; i < 220; i++) {
      source("B" + i, "");
      rover("B" + i, "tractor " + i, 10);
    }

    openPage("");

    browser.awaitTexts(
        "#mountpointRows a",
        names -> assertThat(names).hasSize(122).startsWith("NEAR", "ZULU", "B100"));
    browser.element("#roverPager button:last-child").click();
    awaitText("#roverPager", "26–50 of 120");
    browser.element("#roverSearch").sendKeys("TRACTOR 217");
    browser.awaitTexts("td[data-label=Base]", cells -> assertThat(cells).containsExactly("B217"));
    browser.element("#roverRows a").click();
    awaitText("#stream h2", "B217");
    browser.element("#mountpointSearch").sendKeys("offline");
    browser.awaitTexts("#mountpointRows a", names -> assertThat(names).containsExactly("ZULU"));
  }

  @Test
  void worksBehindTheToken() throws IOException {
    start("admin: {token: \"" + Caster.hashPassword("t0ken") + "\"}\n");
    source("BASE", "");

    browser.open("http://admin:t0ken@127.0.0.1:" + caster.adminAddress().orElseThrow().getPort());

    awaitText("#stream h2", "BASE");
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void fitsAPhoneAndFollowsItsColours() throws IOException {
    start("");
    String name = "W".repeat(100);
    Socket base = source(name, "STR: " + "w".repeat(200) + "\r\n");
    rover(name, "w".repeat(200), 10);
    openPage("#" + name);
    awaitText("#stream h2", name);
    upload(base, EQUATOR, 2);
    awaitText(".sky", "Galileo");
    assertFitsAPhoneInTheDark();

    browser.open("http://127.0.0.1:" + caster.address().getPort());
    assertFitsAPhoneInTheDark();
  }

  private static void assertFitsAPhoneInTheDark() {
    String background = "getComputedStyle(document.body).backgroundColor";
    browser.emulate(360, "light");
    Object light = browser.evaluate(background);
    browser.emulate(360, "dark");
    assertThat(browser.evaluate(background)).isNotEqualTo(light);
    assertThat((Long) browser.evaluate("document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(360);
  }

  /** Returns what each satellite's bars should say after the last epoch. */
  private static List<String> lastSignalsOf(byte[] stream) {
    StreamInspector inspector = StreamInspector.recorded(Clock.systemUTC());
    inspector.add(Unpooled.wrappedBuffer(stream));
    Map<String, String> bySatellite = new HashMap<>();
    for (Observation signal : inspector.report().signals()) {
      String words =
          String.format(Locale.ROOT, "%s %.1f dB-Hz", signal.code(), signal.cn0().orElseThrow());
      bySatellite.merge(signal.satellite(), words, (first, second) -> first + ", " + second);
    }
    assertThat(bySatellite).hasSizeGreaterThan(8);
    return bySatellite.entrySet().stream().map(e -> e.getKey() + ": " + e.getValue()).toList();
  }
}
