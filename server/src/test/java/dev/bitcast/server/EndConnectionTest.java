package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The admin port ends a connection for its operator, and for no foreign web page. */
class EndConnectionTest extends CasterFixture {
  @ParameterizedTest
  @CsvSource({
    "DELETE, Host: localhost, 204",
    "DELETE, Host: localhost:1~Origin: http://localhost:1, 204",
    "DELETE, Host: 127.0.0.1~Origin: https://proxy.example~Sec-Fetch-Site: same-origin, 204",
    "DELETE, Host: localhost:1~Origin: http://localhost:2, 403",
    "DELETE, Host: localhost~Origin: null, 403",
    "DELETE, Host: localhost~Sec-Fetch-Site: cross-site, 403",
    "DELETE, Host: localhost~Sec-Fetch-Site: same-site, 403",
    "DELETE, Host: rebound.example~Sec-Fetch-Site: same-origin, 403",
    "OPTIONS, Origin: http://other.example~Access-Control-Request-Method: DELETE, 405",
    "POST, X-HTTP-Method-Override: DELETE, 405",
    "GET, Host: localhost, 404"
  })
  void endsOnlyOnItsOwnPagesRequest(String method, String headers, int status) throws IOException {
    startWithAdmin(OPEN);
    Peer source = source("M");
    Peer rover = rover("M");
    long id = caster.connections().get(1).id();
    assertThat(ask(method, id, headers))
        .startsWith("HTTP/1.1 " + status)
        .doesNotContainIgnoringCase("Access-Control-Allow");
    if (status == 204) {
      rover.expectClosed();
      awaitLog("end=\"ended by the operator\"");
      assertThat(ask(method, id, headers)).startsWith("HTTP/1.1 404");
    } else {
      source.send(epoch(1, 1));
      rover.expect(epoch(1, 1));
    }
  }

  @Test
  void theListGivesTheIdToEnd() throws IOException {
    startWithAdmin(OPEN);
    source("M");
    Peer rover = rover("M");
    Matcher listed =
        Pattern.compile("\"role\":\"rover\".*?\"id\":(\\d+)").matcher(admin("/connections"));
    assertThat(listed.find()).isTrue();
    assertThat(ask("DELETE", Long.parseLong(listed.group(1)), "Host: localhost"))
        .startsWith("HTTP/1.1 204");
    rover.expectClosed();
  }

  @Test
  void needsTheTokenWhereThereIsOne() throws IOException {
    start(OPEN + "admin: {listen: 0, token: <token>}\n");
    Peer source = source("M");
    long id = caster.connections().get(0).id();
    assertThat(ask("DELETE", id, "Host: localhost")).startsWith("HTTP/1.1 401");
    assertThat(ask("DELETE", id, "Authorization: Bearer token"))
        .startsWith("HTTP/1.1 204")
        .endsWith("\r\n\r\n");
    source.expectClosed();
  }

  private String ask(String method, long id, String headers) throws IOException {
    return connect(new Socket(), caster.adminAddress().orElseThrow())
        .send(
            method
                + " /connections/"
                + id
                + " HTTP/1.1\r\n"
                + headers.replace("~", "\r\n")
                + "\r\n\r\n")
        .rest();
  }
}
