package dev.bitcast.server;

import static java.time.Duration.ofSeconds;

import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.server.config.Secret;
import dev.bitcast.testing.CapturedLog;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A caster on loopback whose clock moves only when a test says so. */
abstract class CasterFixture {
  /** In a configuration, {@code <word>} stands for the hash of that password. */
  static final String BASE_ACCOUNT =
      """
      accounts:
        base: {password: <secret>, upload: "*"}
      """;

  static final String OPEN = BASE_ACCOUNT + "mountpoints:\n  \"*\": {open: true}\n";

  private static final Map<String, String> HASHES = new HashMap<>();

  @TempDir Path folder;
  Caster caster;

  @RegisterExtension
  final CapturedLog captured =
      CapturedLog.allOf("dev.bitcast.server").expectingError("Keeping the old settings");

  final List<String> log = captured.lines();
  final List<AutoCloseable> opened = new ArrayList<>();
  private final AtomicLong millis = new AtomicLong(1_800_000_000_000L);

  final Clock clock =
      new Clock() {
        @Override
        public Instant instant() {
          return Instant.ofEpochMilli(millis.get());
        }

        @Override
        public ZoneId getZone() {
          return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
          throw new UnsupportedOperationException();
        }
      };

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable resource : opened) {
      resource.close();
    }
    if (caster != null) {
      caster.close();
    }
  }

  void start(String settings) throws IOException {
    caster = Caster.builder().configuration(write(settings)).listen("0").clock(clock).start();
  }

  void startWithAdmin(String settings) throws IOException {
    start(settings + "admin: {listen: 0}\n");
  }

  Path write(String settings) throws IOException {
    String text =
        Pattern.compile("<(\\S+?)>")
            .matcher(settings)
            .replaceAll(
                word ->
                    HASHES
                        .computeIfAbsent(word.group(1), p -> Secret.hash(p, 1000))
                        .replace("$", "\\$"));
    return Files.writeString(folder.resolve("caster.yaml"), "version: 1\n" + text);
  }

  void advance(int seconds) {
    millis.addAndGet(seconds * 1000L);
  }

  void advanceTo(long time) {
    millis.accumulateAndGet(time, Math::max);
  }

  Peer connect() throws IOException {
    return connect(new Socket(), caster.address());
  }

  Peer connect(Socket socket, InetSocketAddress address) throws IOException {
    opened.add(socket);
    socket.connect(address);
    socket.setSoTimeout(30_000);
    socket.setTcpNoDelay(true);
    return new Peer(socket);
  }

  Peer source(String mountpoint) throws IOException {
    return connect().send("SOURCE secret /" + mountpoint + "\r\n\r\n").expect(Peer.ICY);
  }

  /** Sends a request of NTRIP 1, or with {@link Peer#V2} among the headers one of NTRIP 2. */
  Peer get(String target, String... headers) throws IOException {
    return connect()
        .send(
            "GET /"
                + target
                + " HTTP/1.0\r\nUser-Agent: NTRIP test\r\n"
                + String.join("", headers)
                + "\r\n");
  }

  Peer rover(String mountpoint, String... headers) throws IOException {
    return get(mountpoint, headers).accepted();
  }

  Sourcetable table() throws IOException {
    return Sourcetable.parse(get("").rest());
  }

  String admin(String path, String... headers) throws IOException {
    return connect(new Socket(), caster.adminAddress().orElseThrow())
        .send("GET " + path + " HTTP/1.1\r\n" + String.join("", headers) + "\r\n")
        .rest();
  }

  /** Sends, and returns once the caster has passed it on. The source must not have sent before. */
  Peer sourceThatSent(String mountpoint, byte[]... frames) throws IOException {
    Peer source = source(mountpoint);
    try (Peer witness = rover(mountpoint, Peer.V2)) {
      source.send(frames);
      int missing = Frames.join(frames).length;
      while (missing > 0) {
        missing -= witness.chunk().length;
      }
    }
    return source;
  }

  /** Waits until the caster has accepted a socket, and so has started its deadline. */
  void awaitAccepted(Peer peer) {
    await(() -> admin("/connections").contains(":" + peer.socket().getLocalPort() + "\""));
  }

  void awaitLog(String text) {
    await(() -> log.stream().anyMatch(line -> line.contains(text)));
  }

  static void await(Callable<Boolean> condition) {
    Awaitility.await().pollInSameThread().atMost(ofSeconds(30)).until(condition);
  }
}
