package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.NatsProcess.JETSTREAM;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.bitcast.testing.Certificates;
import io.nats.client.NKey;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a real NATS server demands of a caster, and the other way round. */
class ClusterAccessTest extends ClusterFixture {
  @Test
  void saysThatJetStreamIsOff() throws IOException {
    refused(nats("").url(), "", "JetStream is off");
    String accounts = "accounts {A {users: [{user: u, password: p}]}}\n";
    refused(nats(JETSTREAM + accounts).url(), "user: u, password: p", "JetStream is off");
  }

  @Test
  void logsInWithAPasswordOrAToken() throws IOException {
    String url = nats(JETSTREAM + "authorization {user: me, password: \"p@ss+/,%\"}").url();
    refused(url, "", "refuses the credentials");
    refused(url, "user: me, password: wrong", "refuses the credentials");
    awaitCluster(
        node(url.replace("//", "//me:p@ss+/%2C%@")),
        node(null, cluster("servers: \"" + url + "\", user: me, password: \"p@ss+/,%\"")));

    url = nats("jetstream {store_dir: other}\nauthorization {token: t0ken}").url();
    awaitCluster(node(url.replace("//", "//t0ken@")), node(url, cluster("token: t0ken")));
    assertThat(log).noneMatch(line -> line.contains("p@ss") || line.contains("t0ken"));
  }

  @Test
  void needsOnlyTheDocumentedSubjectsAndSaysWhenOneIsForbidden() throws IOException {
    String users =
        """
        authorization {users: [
          {user: enough, password: p, permissions: {
            publish: ["bitcast.>", "$KV.bitcast-leases.>", "$JS.API.>", "_INBOX.>"],
            subscribe: ["bitcast.>", "_INBOX.>"]}},
          {user: deaf, password: p, permissions: {subscribe: ["_INBOX.>"]}}]}
        """;
    String url = nats(JETSTREAM + users).url();
    String enough = cluster("user: enough, password: p");
    streamBetween(node(url, enough), node(url, enough));
    node(url, cluster("user: deaf, password: p"));
    awaitLog("Permissions Violation");
  }

  @Test
  void logsInWithACredentialsFile() throws Exception {
    NKey operator = NKey.createOperator(null);
    NKey system = NKey.createAccount(null);
    NKey account = NKey.createAccount(null);
    NKey user = NKey.createUser(null);
    String unlimited = "\"subs\":-1,\"data\":-1,\"payload\":-1";
    String limits =
        ",\"limits\":{\"conn\":-1,\"disk_storage\":-1,\"streams\":-1," + unlimited + "}";
    String settings =
        "operator: %s\nsystem_account: %s\nresolver: MEMORY\nresolver_preload {%s: %s\n%s: %s\n}\n"
            .formatted(
                jwt(operator, operator, "operator", ""),
                id(system),
                id(system),
                jwt(operator, system, "account", ""),
                id(account),
                jwt(operator, account, "account", limits));
    String url = nats(JETSTREAM + settings).url();
    String credentials =
        """
        -----BEGIN NATS USER JWT-----
        %s
        ------END NATS USER JWT------

        -----BEGIN USER NKEY SEED-----
        %s
        ------END USER NKEY SEED------
        """
            .formatted(jwt(account, user, "user", "," + unlimited), new String(user.getSeed()));
    Files.writeString(folder.resolve("plain.creds"), credentials);
    Files.writeString(folder.resolve("windows.creds"), credentials.replace("\n", " \r\n"), UTF_16);
    Files.writeString(folder.resolve("half.creds"), credentials.substring(0, 200));
    awaitCluster(
        node(url, cluster("credentials: plain.creds")),
        node(url, cluster("credentials: windows.creds")));
    refused(url, "credentials: half.creds", "half.creds holds no NATS user JWT and seed");
    refused(url, "credentials: none.creds", "none.creds: no such file");
  }

  @Test
  void checksTheServersNameAndShowsItsOwnCertificate() throws Exception {
    for (String name : List.of("nats", "node")) {
      Certificates.openssl(
          folder,
          "req -x509 -nodes -subj /CN=%1$s -addext subjectAltName=DNS:localhost -newkey rsa:2048"
                  .formatted(name)
              + " -keyout %1$s.key -out %1$s.crt".formatted(name));
    }
    String tls = "tls {cert_file: nats.crt, key_file: nats.key, ca_file: node.crt, verify: true}";
    int port = nats(JETSTREAM + tls).port();
    String url = "tls://localhost:" + port;
    String mutual = "tls: {ca: nats.crt, certificate: node.crt, key: node.key}";
    streamBetween(node(url, cluster(mutual)), node(url, cluster(mutual)));

    refused("tls://127.0.0.1:" + port, mutual, "No subject alternative names matching");
    refused(url, "", "unable to find valid certification path");
    refused("nats://localhost:" + port, "", "requires TLS");
    refused(nats("").url(), mutual, "offers no TLS");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name: x                                   | 'servers' is missing",
        "servers: \"http://u:hidden@127.0.0.1:1\"  | a NATS server is written nats://",
        "servers: \"127.0.0.1:70000\"              | a NATS server is written nats://",
        "servers: \"127.0.0.1:1\", name: a.b       | name: must be 1 to 32 letters",
        "servers: \"127.0.0.1:1\", user: u         | 'password' is missing",
        "servers: \"127.0.0.1:1\", tls: {key: k}   | key: needs 'certificate'",
        "servers: \"127.0.0.1:1\", tls: {ca: gone} | gone: no such file"
      })
  void namesAMistakeInTheSettings(String settings, String message) throws IOException {
    Caster.Builder builder = Caster.builder().configuration(write(cluster(settings)));
    assertThatIOException()
        .isThrownBy(builder::check)
        .withMessageContaining(message)
        .withMessageNotContaining("hidden");
  }

  private void streamBetween(Caster from, Caster to) throws IOException {
    awaitCluster(from, to);
    Peer source = on(from).source("M");
    Peer rover = listing(to, "M").rover("M");
    source.send(epoch(1, 1));
    rover.expect(epoch(1, 1));
  }

  private void refused(String url, String settings, String message) {
    assertThatIOException()
        .isThrownBy(() -> node(url, cluster(settings)))
        .withMessageContaining(message);
  }

  private static String cluster(String settings) {
    return OPEN + "cluster: {" + settings + "}\n";
  }

  private static String id(NKey key) throws Exception {
    return new String(key.getPublicKey());
  }

  private static String jwt(NKey issuer, NKey subject, String type, String more) throws Exception {
    String claims =
        "{\"iss\":\"%s\",\"sub\":\"%s\",\"nats\":{\"type\":\"%s\",\"version\":2%s}}"
            .formatted(id(issuer), id(subject), type, more);
    Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
    String signed =
        base64.encodeToString("{\"typ\":\"JWT\",\"alg\":\"ed25519-nkey\"}".getBytes(UTF_8))
            + "."
            + base64.encodeToString(claims.getBytes(UTF_8));
    return signed + "." + base64.encodeToString(issuer.sign(signed.getBytes(UTF_8)));
  }
}
