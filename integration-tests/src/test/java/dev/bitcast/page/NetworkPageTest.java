package dev.bitcast.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.server.Caster;
import dev.bitcast.server.simulator.SimulatedBase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** The page of a network of 30 bases, of which some are in trouble. */
class NetworkPageTest extends PageFixture {
  private static final List<String> NAMES =
      List.of(
          ("ALDER ASH ASPEN BEECH BIRCH BRAMBLE BROOM CEDAR CHERRY CLOVER ELDER ELM FERN FIR GORSE"
                  + " HAZEL HEATHER HOLLY IVY JUNIPER LARCH LINDEN MAPLE OAK PINE POPLAR REED ROWAN"
                  + " WILLOW YEW")
              .split(" "));
  private static final byte[] EMPTY_FRAME = HexFormat.of().parseHex("d3000047ea4b");
  private static final String SETTINGS =
      """
        ASPEN: {open: true, pin: {position: "47.9, 11.3, 500"}}
        REED: {open: true, maintenance: true}
        OAK-RADIO: {open: true, derive: {from: OAK, keep: gps, msm4: true}}
        PAID: {nearest: {}}
      """;

  private final Map<String, GeodeticPosition> places = new HashMap<>();
  private final Map<String, SimulatedBase> bases = new LinkedHashMap<>();
  private final Map<String, OutputStream> uploads = new HashMap<>();
  private final Random random = new Random(4);
  private String withoutAntenna = "";

  @Test
  void showsWhatIsWrongWhereAndForWhom() throws IOException {
    start(
        SETTINGS
            + "accounts: {miller: {password: \"%s\", download: \"*\"}}\n"
                .formatted(Caster.hashPassword("field", 1000)));
    for (int i = 0; i < NAMES.size(); i++) {
      int row = i / 6;
      double latitude = 47.9 + 0.36 * row + 0.2 * random.nextDouble();
      double longitude = 10.2 + 0.6 * (i % 6) + 0.35 * random.nextDouble();
      connect(
          NAMES.get(i),
          new GeodeticPosition(latitude, longitude, 500),
          NAMES.get(i).equals("YEW") ? 3600 : 0);
    }
    run(3);
    for (int i = 0; i < 120; i++) {
      GeodeticPosition near = places.get(NAMES.get(random.nextInt(NAMES.size())));
      drive(
          "tractor " + i,
          near.latitude() + 0.07 * random.nextGaussian(),
          near.longitude() + 0.1 * random.nextGaussian(),
          i % 8 == 7 ? 5 : i % 40 == 0 ? 1 : 4);
    }
    uploads.remove("LARCH").close();
    uploads.remove("CEDAR").close();
    GeodeticPosition cedar = places.get("CEDAR");
    connect("CEDAR", new GeodeticPosition(cedar.latitude(), cedar.longitude(), 502), 0);
    withoutAntenna = "HAZEL";
    run(38);
    String login = Base64.getEncoder().encodeToString("miller:typo".getBytes(UTF_8));
    for (int attempt = 0; attempt < 2; attempt++) {
      refused(
          "GET /PAID HTTP/1.0\r\nUser-Agent: NTRIP AgOpenGPS/6\r\nAuthorization: Basic " + login);
    }
    refused("GET /OAKK HTTP/1.0\r\nUser-Agent: NTRIP u-blox");
    browser.emulate(1400, "light");
    openPage("");

    assertTheTableHasTheWorstFirstAndSorts();
    assertTheMapShowsEveryBaseAndLeadsToOne();
    awaitText("#incidentRows", "LARCHNo source is connected");
    awaitText("#incidentRows", "The base moved by 2.000 m");
    awaitText("#refusalRows", "2 times");
    browser.photograph("desktop");
    browser.emulate(390, "dark");
    await()
        .until(() -> (Long) browser.evaluate("document.querySelector('#map canvas').width") < 390);
    assertThat((Long) browser.evaluate("document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(390);
    browser.photograph("phone");

    browser.element("#refusalSearch").sendKeys("miller");
    browser.awaitTexts(
        "#refusalRows li", rows -> assertThat(rows).singleElement().asString().contains("PAID"));
    browser.element("#roverFix [value=float]").click();
    browser.awaitTexts(
        "td[data-label=Fix]", fixes -> assertThat(fixes).hasSize(15).containsOnly("float"));
    assertThat(browser.texts("#totals dd")).contains("120", "85 %");
    assertThat(browser.complaints()).isEmpty();
  }

  private void assertTheTableHasTheWorstFirstAndSorts() {
    browser.awaitTexts(
        "#mountpointRows a",
        names ->
            assertThat(names)
                .hasSize(33)
                .startsWith("ASPEN", "HAZEL", "LARCH", "YEW", "CEDAR", "REED"));
    assertThat(browser.texts("#mountpointRows .badge"))
        .startsWith("faulty", "faulty", "faulty", "faulty", "warning", "maintenance", "sound");
    assertThat(browser.texts("td[data-label=Finding]"))
        .startsWith(
            "The base is not at its pinned position",
            "The stream has stalled",
            "No source is connected");
    browser.awaitTexts(
        "#mountpointRows td[data-label=Rovers]",
        counts -> assertThat(counts).startsWith("0", "0", "0", "0"));

    browser.element("th[data-label=Rovers] button").click();
    browser.awaitTexts("#mountpointRows a", names -> assertThat(names).startsWith("NEAR"));
    browser.element("th[data-label=Mountpoint] button").click();
    browser.awaitTexts("#mountpointRows a", names -> assertThat(names).startsWith("ALDER"));
    browser.element("th[data-label=Mountpoint] button").click();
    browser.awaitTexts("#mountpointRows a", names -> assertThat(names).startsWith("YEW"));
    browser.element("th[data-label=Verdict] button").click();
    browser.awaitTexts("#mountpointRows a", names -> assertThat(names).startsWith("ASPEN"));
  }

  private void assertTheMapShowsEveryBaseAndLeadsToOne() throws IOException {
    browser.awaitTexts("#map .station", markers -> assertThat(markers).hasSize(30));
    assertThat(browser.texts("#map .station.bad")).hasSize(4);
    assertThat(browser.texts("#map .reach")).hasSize(25);
    browser.click("#map .station.warning", 0, 0);
    awaitText("#stream h2", "CEDAR");
    awaitText("#findings", "The base has moved");
    run(3);
    awaitText(".sky", "Galileo");
  }

  @Test
  void leadsFromARoverOnTheMapToItsRowAndEndsIt() throws IOException {
    start("");
    drive("other", 48.1, 11.1, 4);
    Socket middle = drive("middle", 48, 11, 5);
    drive("other", 47.9, 10.9, 4);
    openPage("");
    browser.awaitTexts("td[data-label=Agent]", agents -> assertThat(agents).hasSize(3));
    browser.awaitTexts(
        ".leaflet-control-scale-line",
        scale -> assertThat(scale).singleElement().asString().matches("\\d\\d km"));
    browser.click("#map", 0, 0);
    browser.awaitTexts(
        "td[data-label=Agent]", agents -> assertThat(agents).containsExactly("middle"));
    browser.element("#roverRows button").click();
    browser.acceptQuestion();
    assertThat(middle.getInputStream().readAllBytes()).asString(UTF_8).isBlank();
    awaitText("#roverRows", "No rover matches");
  }

  @Test
  void loadsTilesOnlyOnceTheOperatorNamesAServer() throws IOException {
    List<String> asked = new CopyOnWriteArrayList<>();
    HttpServer tiles =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    tiles.createContext(
        "/",
        exchange -> {
          asked.add(exchange.getRequestURI().getPath());
          byte[] image = "<svg xmlns='http://www.w3.org/2000/svg'/>".getBytes(UTF_8);
          exchange.getResponseHeaders().set("Content-Type", "image/svg+xml");
          exchange.sendResponseHeaders(200, image.length);
          exchange.getResponseBody().write(image);
          exchange.close();
        });
    tiles.start();
    try {
      start("");
      openPage("");
      awaitText("#mapNote", "Nobody has sent a position");
      assertThat(
              browser.evaluate(
                  "performance.getEntriesByType('resource').every(r => r.name.startsWith(location.origin))"))
          .isEqualTo(true);
      assertThat(browser.texts("#map img")).isEmpty();

      write(
          "admin: {tiles: {url: \"http://127.0.0.1:%d/t/{z}/{x}/{y}.svg\", attribution: \"<b>Ours</b>\"}}\n"
              .formatted(tiles.getAddress().getPort()));
      caster.reload();
      browser.open("about:blank");
      openPage("");
      awaitText("#mapNote small", "<b>Ours</b>");
      browser.awaitTexts(".leaflet-tile-loaded", loaded -> assertThat(loaded).isNotEmpty());
      assertThat(asked).isNotEmpty().allMatch(path -> path.matches("/t/\\d+/\\d+/\\d+\\.svg"));
      assertThat(browser.complaints()).isEmpty();
    } finally {
      tiles.stop(0);
    }
  }

  @Test
  void saysThatAReloadHasFailed() throws IOException {
    start("");
    log.expectingError("unknown key 'mountpionts'");
    write("mountpionts: {}\n");
    openPage("");
    awaitText("#alerts", "unknown key 'mountpionts'");
    await().until(() -> log.lines().stream().anyMatch(line -> line.startsWith("Keeping the old")));
  }

  private void connect(String name, GeodeticPosition place, int secondsLate) throws IOException {
    GpsTime start =
        GpsTime.fromUtc(clock.instant().plusSeconds(1 - secondsLate), LeapSeconds.builtIn());
    places.put(name, place);
    bases.put(name, new SimulatedBase(NAMES.indexOf(name), place, start, 1));
    uploads.put(name, caster.publish(name));
  }

  private void run(int seconds) throws IOException {
    URI health =
        URI.create("http://127.0.0.1:" + caster.adminAddress().orElseThrow().getPort() + "/ready");
    for (int i = 0; i < seconds; i++) {
      clock.advance(Duration.ofSeconds(1));
      for (Map.Entry<String, OutputStream> upload : uploads.entrySet()) {
        boolean isCut = upload.getKey().equals(withoutAntenna);
        ByteArrayOutputStream second = new ByteArrayOutputStream();
        for (RtcmMessage message : bases.get(upload.getKey()).next()) {
          second.write(isCut && message instanceof Msm ? EMPTY_FRAME : message.toFrameBytes());
        }
        second.writeTo(upload.getValue());
      }
      // The caster's own timer runs in real time, and would see only a few of these seconds.
      health.toURL().openStream().close();
    }
  }

  private Socket drive(String agent, double latitude, double longitude, int quality)
      throws IOException {
    String[] fields =
        Gga.of(new GeodeticPosition(latitude, longitude, 500), clock.instant())
            .sentence()
            .split("\\*", -1)[0]
            .split(",", -1);
    fields[6] = String.valueOf(quality);
    return send(
        "GET /NEAR HTTP/1.0\r\nUser-Agent: %s\r\nNtrip-GGA: %s\r\n"
            .formatted(agent, String.join(",", fields)));
  }

  private void refused(String request) throws IOException {
    try (Socket socket = new Socket(caster.address().getAddress(), caster.address().getPort())) {
      socket.getOutputStream().write((request + "\r\n\r\n").getBytes(UTF_8));
      socket.getInputStream().readAllBytes();
    }
  }
}
