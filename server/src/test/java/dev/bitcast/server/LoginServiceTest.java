package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Peer.ICY;
import static dev.bitcast.server.Peer.basic;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The test plays the operator's service. */
class LoginServiceTest extends CasterFixture {
  private static final String YES = "{\"allow\": true}";

  private final List<String> requests = new CopyOnWriteArrayList<>();
  private ServerSocket service;
  private Peer source;
  private volatile int status = 200;
  private volatile String answer = YES;
  private volatile String beforeDrops;
  private final CountDownLatch hungUp = new CountDownLatch(1);

  @BeforeEach
  void startBoth() throws IOException {
    service = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    opened.add(service);
    new Thread(this::serve).start();
    start(
        BASE_ACCOUNT
            + "limits: {source-silence-seconds: 86400, source-grace-seconds: 86400}\n"
            + "login-service: {url: 'http://127.0.0.1:%d/login', token: t0k, timeout-seconds: 3}\n"
                .formatted(service.getLocalPort()));
    source = source("M");
  }

  @Test
  void asksOnceAMinuteAndOnlyOfTheSameQuestion() throws IOException {
    rover("M", basic("an\"n:p\u00e4ss"));
    assertThat(requests.get(0))
        .startsWith("POST /login HTTP/1.1\r\n")
        .contains("Authorization: Bearer t0k\r\n")
        .endsWith(
            "{\"role\":\"rover\",\"user\":\"an\\\"n\",\"password\":\"p\u00e4ss\",\"mountpoint\":\"M\","
                + "\"address\":\"127.0.0.1\",\"tls\":false,\"agent\":\"NTRIP test\"}");
    answer = "{\"allow\": false}";
    advance(59);
    rover("M", basic("an\"n:p\u00e4ss"));
    assertThat(requests).hasSize(1);
    assertThat(get("M", basic("an\"n:other")).rest()).startsWith("HTTP/1.0 401 ");
    advance(1);
    assertThat(get("M", basic("an\"n:p\u00e4ss")).rest()).startsWith("HTTP/1.0 401 ");
    answer = YES;
    assertThat(get("M", basic("an\"n:p\u00e4ss")).rest()).startsWith("HTTP/1.0 401 ");
    advance(10);
    rover("M", basic("an\"n:p\u00e4ss"));
    connect().send("SOURCE key /N\r\n\r\n").expect(ICY);
    assertThat(requests).hasSize(5).last().asString().contains("\"role\":\"source\",\"user\":\"\"");
  }

  @Test
  void whileItIsDownAnEarlierYesCountsForAnHourAndAnOverruledOneDoesNot() throws IOException {
    Peer connected = rover("M", basic("ann:a"));
    rover("M", basic("bob:b"));
    advance(60);
    status = 403;
    assertThat(get("M", basic("bob:b")).rest()).endsWith("forbidden\r\n");
    service.close();
    advance(3539);
    rover("M", basic("ann:a"));
    for (String login : List.of("ann:wrong", "bob:b", "new:n")) {
      assertThat(get("M", basic(login)).rest()).startsWith("HTTP/1.0 503 ");
    }
    advance(1);
    assertThat(get("M", basic("ann:a")).rest()).startsWith("HTTP/1.0 503 ");
    source.send(epoch(1, 1));
    connected.expect(epoch(1, 1));
    awaitLog("The login service cannot be reached");
  }

  @Test
  void anOutageGivesNoFreeGuessesAtWhatIsRemembered() throws IOException {
    rover("M", basic("ann:a"));
    status = 503;
    for (int guess = 0; guess < 10; guess++) {
      assertThat(get("M", basic("ann:" + guess)).rest()).startsWith("HTTP/1.0 503 ");
    }
    Peer right = get("M", basic("ann:a"));
    table();
    assertThat(right.socket().getInputStream().available()).isZero();
    advance(1);
    right.expect(ICY);
  }

  @Test
  void aServiceThatHangsIsDownToo() throws IOException {
    rover("M", basic("ann:a"));
    advance(60);
    status = 0;
    Peer stranger = get("M", basic("bob:b"));
    rover("M", basic("ann:a"));
    assertThat(stranger.rest()).startsWith("HTTP/1.0 503 ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X-Slow: ",
        "Connection: close\r\n\r\n",
        "Transfer-Encoding: chunked\r\n\r\nffff\r\n"
      })
  void hangsUpOnAServiceThatDripsItsAnswer(String start) throws Exception {
    beforeDrops = "HTTP/1.1 200 OK\r\n" + start;
    assertThat(get("M", basic("ann:a")).rest()).startsWith("HTTP/1.0 503 ");
    assertThat(hungUp.await(20, SECONDS)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200 | <html>Welcome</html>                          | not_checked
          200 | {}                                            | not_checked
          200 | {"allow": "true"}                             | not_checked
          200 | {"allow": false, "allow": true}               | not_checked
          200 | {"allow": true} {"allow": false}              | not_checked
          200 | {"allow": true, "connections": 0}             | not_checked
          200 | {"allow": true, "expires": "soon"}            | not_checked
          200 | {"more": {"allow": true}}                     | not_checked
          302 | {"allow": true}                               | not_checked
          500 | {"allow": true}                               | not_checked
          401 | {"allow": true}                               | bad_login
          200 | {"allow": true, "expires": "2027-01-14"}      | account_expired
          """)
  void nothingButAClearYesLetsAnyoneIn(int code, String body, String reason) throws IOException {
    status = code;
    answer = body;
    assertThat(get("M", basic("ann:a")).rest()).endsWith(reason + "\r\n");
    assertThat(requests).hasSize(1);
  }

  @Test
  void takesTermsAndRefusesAnAnswerPastItsLimit() throws IOException {
    answer =
        "{\"plan\": [1, {}], \"account\": \"farm\", \"connections\": 1, \"expires\": null, \"allow\": true}";
    rover("M", basic("one:a"));
    assertThat(get("M", basic("two:b")).rest()).endsWith("account_limit\r\n");
    answer = YES + " ".repeat(65_536);
    assertThat(get("M", basic("three:c")).rest()).endsWith("not_checked\r\n");
  }

  private void drip(Peer caller) {
    try {
      while (!service.isClosed()) {
        caller.send(" ");
        LockSupport.parkNanos(MILLISECONDS.toNanos(50));
      }
    } catch (IOException gone) {
      hungUp.countDown();
    }
  }

  /** With the status 0 it answers nothing. */
  private void serve() {
    while (!service.isClosed()) {
      try (Peer caller = new Peer(service.accept())) {
        String head = caller.head();
        int length = Integer.parseInt(head.replaceAll("(?s).*Content-Length: (\\d+).*", "$1"));
        requests.add(head + new String(caller.read(length), UTF_8));
        if (beforeDrops != null) {
          drip(caller.send(beforeDrops));
        } else if (status == 0) {
          caller.rest();
        } else {
          caller.send(
              "HTTP/1.1 %d X\r\nLocation: /other\r\nConnection: close\r\n\r\n%s"
                  .formatted(status, answer));
        }
      } catch (IOException gone) {
        // The caster has given up, or the test is over.
      }
    }
  }
}
