package dev.bitcast.command;

import static dev.bitcast.command.Serve.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Certificates;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only the caster's own process shows: signals, exit status and descriptors. */
class ServeTest {
  @TempDir Path folder;

  @Test
  void reloadsOnHangupAndEndsPolitelyOnTerm() throws Exception {
    Path file = Files.writeString(folder.resolve("caster.yaml"), "version: 1\n");
    try (Serve serve =
            Serve.with("--config", file, "--source-password", "secret", "--rover", "a:b");
        Socket source = serve.accepted("SOURCE secret /M");
        Socket rover = serve.accepted("GET /M HTTP/1.0\r\nAuthorization: Basic YTpi")) {
      Files.writeString(file, "version: 1\nmountpionts:\n");
      Run.of(new byte[0], "bash", "-c", "kill -HUP " + serve.process.pid()).succeeded();
      await(() -> serve.log().contains("bitcast: keeping the old settings: " + file + ":2: "));
      assertPasses(source, rover);

      serve.process.destroy();
      assertThat(serve.process.waitFor()).isZero();
      assertThat(rover.getInputStream().read()).isEqualTo(-1);
      assertThat(serve.log())
          .containsPattern("rover address=.* user=\"a\" .* end=\"the caster is shutting down\"")
          .doesNotContain("secret");
    }
  }

  @Test
  void tellsABadFileFromWrongUsage() throws IOException {
    Path file = Files.writeString(folder.resolve("caster.yaml"), "version: 1\nlisen: 2101\n");
    assertThat(Run.bitcast("serve", "--check", "--config", file).failure())
        .isEqualTo("bitcast: " + file + ":2: unknown key 'lisen'; did you mean 'listen'?");
    Run usage = Run.bitcast("serve", "--check", "--rover", "nocolon");
    assertThat(usage.status()).isEqualTo(2);
    assertThat(usage.err()).startsWith("bitcast: --rover: expected USER:PASSWORD");
  }

  @Test
  void takesAHashOfFewerRounds() throws IOException {
    byte[] password = {'b', '\n'};
    assertThat(Run.bitcast(password, "password", "--rounds", "999").failure())
        .contains("1000 to 9999999 rounds");
    String hash = Run.bitcast(password, "password", "--rounds", "1000").succeeded().out().strip();
    assertThat(hash).contains("$i=1000$");
    Path file =
        Files.writeString(
            folder.resolve("caster.yaml"),
            "version: 1\naccounts:\n  a:\n    upload: M\n    password: " + hash);
    try (Serve serve = Serve.with("--config", file)) {
      serve.accepted("SOURCE b /M").close();
    }
  }

  @Test
  void acceptsTheFileThatTheManualShows() throws IOException {
    String manual = Files.readString(Needs.projectRoot().resolve("docs/caster.md"));
    String list = manual.split("```csv\n", -1)[1].split("```", -1)[0];
    Path csv = Files.writeString(folder.resolve("accounts.csv"), list);
    assertThat(
            Run.bitcast("accounts", csv, folder.resolve("accounts.yaml")).succeeded().out().lines())
        .hasSize(4)
        .startsWith("user,password");
    List<String> blocks = List.of(manual.split("```yaml\n", -1));
    assertThat(blocks).hasSizeGreaterThan(1);
    Certificates.issue(folder.resolve("fullchain.pem"), folder.resolve("privkey.pem"));
    for (String block : blocks.subList(1, blocks.size())) {
      String settings = block.substring(0, block.indexOf("```"));
      Path file = Files.writeString(folder.resolve("caster.yaml"), settings);
      assertThat(Run.bitcast("serve", "--check", "--config", file).succeeded().err())
          .doesNotContain("may ");
    }
  }

  /** A transport that does not load here gives way to the next, so the first is not named. */
  @ParameterizedTest
  @ValueSource(strings = {"", "-Dbitcast.transport=nio"})
  void keepsStreamingWithoutDescriptorsAndThenAcceptsAgain(String options) throws Exception {
    String prlimit = Needs.program("prlimit").toString();
    List<String> wrapper = List.of("env", "JAVA_OPTS=" + options, prlimit, "--nofile=64");
    List<Socket> crowd = new ArrayList<>();
    try (Serve serve = new Serve(wrapper, "--source-password", "secret");
        Socket source = serve.accepted("SOURCE secret /M");
        Socket rover = serve.accepted("GET /M")) {
      for (int i = 0; i < 80; i++) {
        crowd.add(serve.send("GET /M\r\n\r\n"));
      }
      await(() -> failedAccepts(serve).size() >= 3);
      assertPasses(source, rover);
      // An acceptor that rests takes two seconds over these, and one that spins takes none.
      List<Instant> failures = failedAccepts(serve);
      assertThat(failures.get(2)).isAfter(failures.get(0).plusMillis(900));

      for (Socket socket : crowd) {
        socket.setSoLinger(true, 0);
        socket.close();
      }
      try (Socket newcomer = serve.accepted("GET /M")) {
        assertPasses(source, newcomer);
      }
      assertThat(serve.log()).doesNotContain("ERROR", "Exception");
    }
  }

  private static List<Instant> failedAccepts(Serve serve) throws IOException {
    return serve
        .log()
        .lines()
        .filter(line -> line.contains("Cannot accept connections"))
        .map(line -> Instant.parse(line.split(" ", 2)[0]))
        .toList();
  }

  private static void assertPasses(Socket source, Socket rover) throws IOException {
    source.getOutputStream().write('x');
    assertThat(rover.getInputStream().read()).isEqualTo('x');
  }
}
