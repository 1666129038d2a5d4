package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Peer.ICY;
import static dev.bitcast.server.Peer.basic;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.bitcast.ntrip.Gga;
import dev.bitcast.ntrip.internal.Pem;
import dev.bitcast.testing.Certificates;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a program can do with a caster. */
class EmbeddingTest extends CasterFixture {
  private final Caster.Builder builder =
      Caster.builder().listen("0").clock(clock).sourcePassword("secret");

  @Test
  void aProgramDecidesTheLoginsOfNamesThatAreNoAccount() throws IOException {
    List<String> asked = new CopyOnWriteArrayList<>();
    caster =
        builder
            .rover("own", "own")
            .logins(
                login -> {
                  asked.add(login.user() + " " + login + " " + login.agent());
                  return CompletableFuture.supplyAsync(
                      () ->
                          switch (login.password()) {
                            case "good" -> LoginDecision.allow();
                            case "unpaid" -> LoginDecision.forbidden();
                            default -> LoginDecision.unauthorized().withConnections(9);
                          });
                })
            .start();
    source("M");
    connect().send("SOURCE good /N\r\n\r\n").expect(ICY);
    rover("M", basic("ann:good"));
    assertThat(get("M", basic("ann:bad")).rest()).startsWith("HTTP/1.0 401 ");
    assertThat(get("M", basic("ann:unpaid")).rest()).startsWith("HTTP/1.0 403 ");
    assertThat(get("M", basic("own:good")).rest()).startsWith("HTTP/1.0 401 ");
    assertThat(get("M").rest()).startsWith("HTTP/1.0 401 ");
    assertThat(connect().send("SOURCE good /*\r\n\r\n").rest()).startsWith("ERROR");
    assertThat(asked)
        .hasSize(4)
        .startsWith(" LoginRequest[source of N] ", "ann LoginRequest[rover of M] NTRIP test");
  }

  @Test
  void aDecisionsTermsHoldAcrossAReload() throws IOException {
    LoginDecision terms =
        LoginDecision.allow()
            .withAccount("farm")
            .withConnections(1)
            .withExpiry(clock.instant().plusSeconds(20));
    caster =
        builder
            .mountpoint("NEAR", Map.of("nearest", Map.of("bases", List.of("A", "B"))))
            .logins(login -> completedFuture(terms.withBases(login.password())))
            .start();
    Peer source = source("A");
    assertThat(get("NEAR", basic("one:C")).rest()).endsWith("no_base_allowed\r\n");
    Peer rover = rover("A", basic("one:B"));
    assertThat(get("NEAR", basic("two:B")).rest()).endsWith("account_limit\r\n");
    caster.reload();
    source.send(epoch(1, 1));
    rover.expect(epoch(1, 1));
    advance(20);
    rover.expectClosed();
    awaitLog("user=\"farm\" mountpoint=\"A\"");
    awaitLog("end=\"account_expired\"");
  }

  @Test
  void peersWithoutANameShareALimitOnlyWithTheirOwnPassword() throws IOException {
    caster =
        builder.logins(login -> completedFuture(LoginDecision.allow().withConnections(1))).start();
    connect().send("SOURCE north /N\r\n\r\n").expect(ICY);
    connect().send("SOURCE south /S\r\n\r\n").expect(ICY);
    rover("N", "Authorization: Bearer one\r\n");
    rover("N", "Authorization: Bearer two\r\n");
    assertThat(get("S", "Authorization: Bearer one\r\n").rest()).endsWith("account_limit\r\n");
  }

  @Test
  void aDeciderThatThrowsBlocksOrNeverAnswersHarmsNobodyElse() throws Exception {
    Semaphore interrupted = new Semaphore(0);
    caster =
        builder
            .logins(
                login -> {
                  switch (login.password()) {
                    case "throws" -> throw new IOException("no database");
                    case "error" -> throw new AssertionError();
                    case "null" -> {
                      return null;
                    }
                    case "empty" -> {
                      return completedFuture(null);
                    }
                    case "never" -> {
                      return new CompletableFuture<>();
                    }
                    case "blocks" -> {
                      try {
                        new CountDownLatch(1).await();
                      } finally {
                        interrupted.release();
                      }
                    }
                    default -> {}
                  }
                  return completedFuture(LoginDecision.allow());
                },
                Duration.ofSeconds(2))
            .start();
    Peer source = source("M");
    List<Peer> unlucky = new ArrayList<>();
    for (String password : List.of("throws", "error", "null", "empty", "never")) {
      unlucky.add(get("M", basic("x:" + password)));
    }
    for (int i = 0; i < 30; i++) {
      unlucky.add(get("M", basic("user" + i + ":blocks")));
    }
    Peer rover = rover("M", basic("ann:fine"));
    source.send(epoch(1, 1));
    rover.expect(epoch(1, 1));
    for (Peer peer : unlucky) {
      assertThat(peer.rest()).startsWith("HTTP/1.0 503 ").endsWith("not_checked\r\n");
    }
    assertThat(interrupted.tryAcquire(30, 30, SECONDS)).isTrue();
    awaitLog("The login decider threw");
  }

  @Test
  void aListenerHearsTheWholeLifeOfAConnectionEvenIfItThrows() throws Exception {
    BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    caster =
        builder
            .rover("ann", "a")
            .listener(
                new CasterListener() {
                  @Override
                  public void connected(ConnectionInfo connection) {
                    heard.add("connected " + connection.user() + " " + connection.isSource());
                    throw new IllegalStateException();
                  }

                  @Override
                  public void position(ConnectionInfo rover, Gga gga) {
                    heard.add("at " + Math.round(gga.position().latitude()));
                  }

                  @Override
                  public void usage(ConnectionInfo connection) {
                    if (!connection.isSource()) {
                      heard.add("used " + connection.bytes() + " " + connection.duration());
                    }
                  }

                  @Override
                  public void disconnected(ConnectionInfo connection, String reason) {
                    heard.add(reason + " " + connection.bytes());
                  }

                  @Override
                  public void refused(ConnectionInfo peer, String reason) {
                    heard.add(reason + " " + peer.user());
                  }
                })
            .start();
    Peer source = source("M");
    assertThat(heard.poll(30, SECONDS)).isEqualTo("connected  true");
    get("M", basic("bob:b")).rest();
    assertThat(heard.poll(30, SECONDS)).isEqualTo("bad_login bob");
    Peer rover = rover("M", basic("ann:a"));
    assertThat(heard.poll(30, SECONDS)).isEqualTo("connected ann false");
    rover.send(
        (NearestBaseTest.gga(48, 11) + "\r\n").repeat(20) + NearestBaseTest.gga(50, 11) + "\r\n");
    assertThat(heard.poll(30, SECONDS)).isEqualTo("at 48");
    await(() -> "at 50".equals(heard.poll()));
    int size = epoch(1, 1).length;
    source.send(epoch(1, 1));
    rover.expect(epoch(1, 1));
    advance(10);
    assertThat(heard.poll(30, SECONDS)).isEqualTo("used " + size + " PT10S");

    ConnectionInfo listed = caster.connections().get(1);
    assertThat(listed.position()).isPresent();
    assertThat(caster.disconnect(listed.id())).isTrue();
    rover.expectClosed();
    assertThat(caster.disconnect(listed.id())).isFalse();
    caster.close();
    assertThat(heard)
        .containsExactly("ended by the program " + size, "the caster is shutting down " + size);
  }

  @Test
  void aListenerThatBlocksHoldsUpNoStream() throws IOException {
    Semaphore gate = new Semaphore(0);
    caster =
        builder
            .listener(
                new CasterListener() {
                  @Override
                  public void connected(ConnectionInfo connection) {
                    gate.acquireUninterruptibly();
                  }
                })
            .start();
    Peer source = source("M");
    Peer rover = rover("M");
    source.send(epoch(1, 1));
    rover.expect(epoch(1, 1));
    gate.release(2);
  }

  @Test
  void publishesWithoutASocketAndIsASourceLikeAnyOther() throws IOException {
    caster = builder.mountpoint("COPY", Map.of("derive", Map.of("from", "M"))).start();
    OutputStream out = caster.publish("M");
    Peer rover = rover("M");
    byte[] many = Frames.join(Collections.nCopies(100, epoch(1, 1)).toArray(byte[][]::new));
    out.write(many);
    rover.expect(many);
    assertThatIOException()
        .isThrownBy(() -> caster.publish("M"))
        .withMessageContaining("has a source");
    assertThatIOException()
        .isThrownBy(() -> caster.publish("COPY"))
        .withMessageContaining("derived");
    assertThatIllegalArgumentException().isThrownBy(() -> caster.publish("a/b"));

    advance(5);
    source("M");
    assertThatIOException().isThrownBy(() -> out.write(1)).withMessageContaining("took over");
    caster.publish("N").close();
    OutputStream last = caster.publish("N");
    caster.close();
    assertThatIOException()
        .isThrownBy(() -> last.write(1))
        .withMessageContaining("caster is closed");
    last.close();
  }

  @Test
  void aSubscriberThatBlocksOrThrowsLosesOnlyItsOwnOldEpochs() throws Exception {
    caster = builder.start();
    ByteArrayOutputStream quick = new ByteArrayOutputStream();
    ByteArrayOutputStream slow = new ByteArrayOutputStream();
    Semaphore gate = new Semaphore(0);
    MountpointSubscription first =
        caster.subscribe(
            "M",
            bytes -> {
              quick.writeBytes(bytes);
              Arrays.fill(bytes, (byte) 0);
              throw new IllegalStateException();
            });
    MountpointSubscription second =
        caster.subscribe(
            "M",
            bytes -> {
              slow.writeBytes(bytes);
              gate.acquireUninterruptibly();
            });
    int size = epoch(1, 1).length;
    try (OutputStream out = caster.publish("M")) {
      for (int i = 1; i <= 3; i++) {
        out.write(epoch(1, i));
        int sent = i * size;
        await(() -> quick.size() == sent && slow.size() > 0);
        advance(i == 2 ? 6 : 0);
      }
      first.close();
      out.write(epoch(1, 4));
    }
    gate.release(9);
    await(() -> slow.size() == 3 * size);
    assertThat(slow.toByteArray()).isEqualTo(Frames.join(epoch(1, 1), epoch(1, 3), epoch(1, 4)));
    assertThat(second.droppedBytes()).isEqualTo(size);
    assertThat(quick.toByteArray()).isEqualTo(Frames.join(epoch(1, 1), epoch(1, 2), epoch(1, 3)));
  }

  @Test
  void aSubscriberStartsARelayOnDemand() throws IOException {
    try (Caster upstream = Caster.builder().listen("0").start();
        OutputStream out = upstream.publish("UP")) {
      String url = "ntrip://127.0.0.1:" + upstream.address().getPort() + "/UP";
      caster =
          builder.mountpoint("M", Map.of("relay", Map.of("url", url, "on-demand", true))).start();
      ByteArrayOutputStream got = new ByteArrayOutputStream();
      opened.add(caster.subscribe("M", got::writeBytes));
      await(
          () -> {
            out.write(epoch(1, 1));
            return got.size() > 0;
          });
    }
  }

  @Test
  void mountpointsFromCodeWinOverTheFileAndAreCheckedLikeIt() throws IOException {
    builder.configuration(write("mountpoints: {A: {open: true}, '*': {open: true}}\n"));
    caster = builder.mountpoint("A", Map.of()).mountpoint("B*", Map.of("open", false)).start();
    for (String name : List.of("A", "B1", "C")) {
      source(name);
    }
    assertThat(table().streams())
        .extracting(entry -> entry.mountpoint() + " " + entry.needsAccount())
        .containsExactly("A true", "B1 true", "C false");
    assertThatIOException()
        .isThrownBy(builder.mountpoint("D", Map.of("opne", true))::check)
        .withMessage("a mountpoint given in code: unknown key 'opne'; did you mean 'open'?");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void takesTlsFromCode(boolean asContext) throws Exception {
    Certificates.openssl(
        folder, "req -x509 -nodes -subj /CN=a -newkey ed25519 -keyout a.key -out a.crt");
    if (asContext) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      char[] password = "x".toCharArray();
      store.setEntry(
          "a",
          Pem.identity(folder.resolve("a.crt"), folder.resolve("a.key")),
          new KeyStore.PasswordProtection(password));
      KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
      keys.init(store, password);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      builder.tls("0", context);
    } else {
      builder.tls("0", folder.resolve("a.crt"), folder.resolve("a.key"));
    }
    caster = builder.start();
    caster.reload();
    Peer peer =
        connect(
            Certificates.trusting(folder.resolve("a.crt")).createSocket(),
            caster.tlsAddress().orElseThrow());
    assertThat(peer.send("GET / HTTP/1.0\r\n\r\n").rest()).contains("ENDSOURCETABLE");
  }
}
