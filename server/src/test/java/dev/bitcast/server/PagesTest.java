package dev.bitcast.server;

import static dev.bitcast.server.Frames.position;
import static dev.bitcast.server.NearestBaseTest.gga;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagesTest extends CasterFixture {
  private static final String BROWSER =
      """
      User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0\r
      Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8\r
      """;

  @Test
  void aBrowserGetsTheListedMountpointsAsAPageAndNothingAboutRovers() throws IOException {
    startWithAdmin(OPEN + "  HIDDEN: {open: true, listed: false}\n");
    sourceThatSent("NORTH", position(1005, 1, 60, 11));
    source("SOUTH");
    source("HIDDEN");
    rover("NORTH", gga(61.25, 12.75));

    assertThat(ntripPort("/", BROWSER))
        .contains("Content-Type: text/html", "Content-Security-Policy: default-src 'none'")
        .contains(">NORTH<", ">60.00, 11.00<", ">SOUTH<")
        .doesNotContain("HIDDEN", "61.25", "12.75", "127.0.0.1");
    assertThat(ntripPort("/?STR;SOUTH", BROWSER)).contains(">SOUTH<").doesNotContain("NORTH");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "User-Agent: Mozilla/5.0 QGIS/34400\r\n",
        "User-Agent: Mozilla/5.0\r\nAccept: */*\r\nSec-Fetch-Mode: cors\r\n",
        "User-Agent: Mozilla/3.0 (compatible; Indy Library)\r\nAccept: text/html, */*\r\n",
        "User-Agent: Mozilla/5.0\r\nAccept: text/html, image/gif, image/jpeg, */*; q=.2\r\n",
        "User-Agent: Mozilla/5.0 NTRIP App\r\nAccept: text/html\r\n",
        BROWSER + "Ntrip-Version: Ntrip/2.0\r\n"
      })
  void aClientThatCallsItselfMozillaGetsThePlainTable(String headers) throws IOException {
    start(OPEN);
    source("M");

    assertThat(ntripPort("/", headers)).contains("\r\n\r\nSTR;M;").endsWith("ENDSOURCETABLE\r\n");
  }

  @Test
  void distanceIsToThePositionInTheStreamNotInTheTable() throws IOException {
    startWithAdmin(OPEN + "  M: {open: true, table: {position: \"10.0, 10.0\"}}\n");
    sourceThatSent("M", position(1005, 1, 0, 0));
    rover("M", gga(0, 0.1));

    // A tenth of a degree of the equator, whose radius is 6,378,137 m.
    await(() -> admin("/page/state").contains("\"distance\":11131.9"));
  }

  @Test
  void thePageAndItsStateNeedTheToken() throws IOException {
    start("admin: {listen: 0, token: <t0ken>}\n");
    for (String path : new String[] {"/", "/page/status.js", "/page/state", "/page/map"}) {
      assertThat(admin(path)).startsWith("HTTP/1.1 401 ");
      assertThat(admin(path, "Authorization: Bearer t0ken\r\n"))
          .startsWith("HTTP/1.1 200 ")
          .contains("Content-Security-Policy: default-src 'none'");
    }
  }

  @Test
  void letsThePageLoadFromTheTileServerAlone() throws IOException {
    start(
        "admin: {listen: 0, tiles: {url: \"https://{s}.tiles.example/{z}/{x}/{y}.png?key=a;b\"}}\n");
    assertThat(admin("/")).contains("img-src 'self' data: https://*.tiles.example; connect-src");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tiles.example/{z}/{x}/{y}.png",
        "https://tiles.example/",
        "https://a.example;script-src/{z}/{x}/{y}",
        "https://tiles.example/{z}/{x}/{y}?key={key}"
      })
  void refusesATileAddressThatCannotWork(String url) {
    assertThatIOException()
        .isThrownBy(() -> start("admin: {listen: 0, tiles: {url: \"" + url + "\"}}\n"))
        .withMessageContaining("url: must be like");
  }

  @Test
  void answersOddRequestsPlainly() throws IOException {
    startWithAdmin(OPEN);
    source("M");

    assertThat(admin("/page/state?roverPage=x")).startsWith("HTTP/1.1 400 ");
    assertThat(admin("/page/state?selected=%zz")).startsWith("HTTP/1.1 400 ");
    assertThat(admin("/page/PageFiles.class")).startsWith("HTTP/1.1 404 ");
    assertThat(admin("/page/state?selected=NONE&mountpointPage=2147483647&roverPage=-1"))
        .contains("\"name\":\"M\"")
        .doesNotContain("selected");
  }

  private String ntripPort(String target, String headers) throws IOException {
    return connect().send("GET " + target + " HTTP/1.1\r\nHost: x\r\n" + headers + "\r\n").rest();
  }
}
