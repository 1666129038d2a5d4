package dev.bitcast.server;

import static dev.bitcast.server.Frames.bytes;
import static dev.bitcast.server.Frames.epoch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.bitcast.testing.Certificates;
import java.io.IOException;
import java.net.Socket;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The test plays the balancer. The addresses in its headers are only text. */
class ProxyProtocolTest extends CasterFixture {
  private static final String BEHIND = OPEN + "balancers: [\"2001:db8::/32\", 127.0.0.0/8]\n";
  private static final String V2 = "0d0a0d0a000d0a515549540a";
  private static final String FILLER = "words that make this line longer than any may be";
  private static final String GUESS = "SOURCE guess /M\r\n\r\n";
  private static final String TABLE = "GET / HTTP/1.0\r\nUser-Agent: NTRIP test\r\n\r\n";

  @ParameterizedTest
  @CsvSource({
    "PROXY TCP4 192.0.2.7 192.0.2.1 4711 2101, 192.0.2.7:4711",
    "PROXY TCP6 2001:db8::7 2001:db8::1 4711 2101, [2001:db8::7]:4711",
    "PROXY TCP4 192.0.2.7 192.0.2.1 0 0, 192.0.2.7:0",
    "PROXY TCP6 2001:db8::7 2001:db8::1 0 2101, [2001:db8::7]:0",
    "PROXY UNKNOWN ::1 ::1 65535 65535, 127.0.0.1:",
    "PROXY UNKNOWN, 127.0.0.1:",
    V2 + "2111000cc0000207c000020112670835, 192.0.2.7:4711",
    V2 + "21110012c0000207c000020112670835ea0003016162, 192.0.2.7:4711",
    V2 + "20000000, 127.0.0.1:"
  })
  void logsTheRealAddressAndLosesNothingBehindTheHeader(String header, String address)
      throws IOException {
    byte[] first = header.startsWith(V2) ? HexFormat.of().parseHex(header) : bytes(header + "\r\n");
    start(BEHIND);
    Peer source = connect().send(first, bytes("SOURCE secret /M\r\n\r\n")).accepted();
    Peer rover = connect();
    for (byte part : first) {
      rover.send(new byte[] {part});
    }
    rover.send("GET /M HTTP/1.0\r\n\r\n").accepted().socket().shutdownOutput();
    source.send(epoch(1, 1)).close();
    rover.expect(epoch(1, 1));
    awaitLog("source address=" + address);
  }

  @Test
  void answersAPeerThatHalfClosesAtOnceAndLogsNoHealthCheck() throws IOException {
    start(BEHIND);
    for (int round = 0; round < 20; round++) {
      Peer check = connect().send(HexFormat.of().parseHex(V2 + "20000000"));
      check.socket().shutdownOutput();
      check.expectClosed();
      for (String address : List.of("192.0.2.7", "127.0.0.1")) {
        Peer peer = from(address, TABLE);
        peer.socket().shutdownOutput();
        assertThat(peer.rest()).contains("ENDSOURCETABLE");
      }
      Peer idle = from("192.0.2.8", "");
      idle.socket().shutdownOutput();
      idle.expectClosed();
    }
    caster.close();
    assertThat(log).filteredOn(line -> line.startsWith("request")).hasSize(60);
  }

  @Test
  void throttlesTheGuesserAndNotTheBalancer() throws IOException {
    start(BEHIND);
    for (int guess = 0; guess < 10; guess++) {
      assertThat(from("192.0.2.7", GUESS).rest()).contains("Bad Password");
    }
    Peer throttled = from("192.0.2.7", GUESS);

    assertThat(from("192.0.2.8", GUESS).rest()).contains("Bad Password");
    assertThat(throttled.socket().getInputStream().available()).isZero();
  }

  @Test
  void believesNoHeaderFromAnyoneElse() throws IOException {
    start(OPEN + "balancers: 127.0.0.2\n");
    assertThat(from("192.0.2.7", TABLE).rest()).doesNotContain("200 OK");
    awaitLog("address=127.0.0.1:");
    assertThat(connect().send(TABLE).rest()).contains("ENDSOURCETABLE");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TABLE,
        "PROXY TCP4 some.host 192.0.2.1 1 2\r\n" + TABLE,
        "PROXY TCP4 192.0.2.7 192.0.2.1 65536 2\r\n" + TABLE,
        "PROXY TCP4 192.0.2.7 192.0.2.1 -1 2\r\n" + TABLE,
        "PROXY TCP4 ::1 ::1 1 2\r\n" + TABLE,
        "POST /M HTTP/1.1\r\n\r\n",
        "PROXY UNKNOWN " + FILLER + FILLER + "\r\n" + TABLE
      })
  void closesABalancersConnectionWithoutAValidHeader(String sent) throws IOException {
    start(BEHIND);
    connect().send(sent).expectClosed();
    awaitLog("sent no valid PROXY header");
  }

  @Test
  void closesABalancersConnectionThatStaysSilent() throws IOException {
    start(BEHIND + "limits: {handshake-seconds: 1}\n");
    connect().send("PROXY TCP4").expectClosed();
  }

  @Test
  void readsTheHeaderAheadOfTls() throws Exception {
    Certificates.openssl(
        folder, "req -x509 -nodes -subj /CN=a -newkey ed25519 -keyout a.key -out a.crt");
    start(BEHIND + "tls: {listen: 0, certificate: a.crt, key: a.key}\n");
    Socket plain = new Socket();
    connect(plain, caster.tlsAddress().orElseThrow()).send(header("192.0.2.7"));
    Socket secure =
        Certificates.trusting(folder.resolve("a.crt"))
            .createSocket(plain, "a", plain.getPort(), true);
    assertThat(new Peer(secure).send(TABLE).rest()).contains("ENDSOURCETABLE");
    awaitLog("address=192.0.2.7:4711 tls=true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"balancer.example", "10.0.0.0/33", "10.0.0/8", "10.0.0.0/"})
  void refusesWhatIsNoAddressOrSubnet(String text) {
    assertThatIOException()
        .isThrownBy(() -> start("balancers: " + text + "\n"))
        .withMessageContaining("2: balancers: must be IP addresses or subnets");
  }

  private Peer from(String address, String request) throws IOException {
    return connect().send(header(address) + request);
  }

  private static String header(String address) {
    return "PROXY TCP4 " + address + " 192.0.2.1 4711 2101\r\n";
  }
}
