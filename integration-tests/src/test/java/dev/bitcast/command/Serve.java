package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A running {@code bitcast serve}, with an NTRIP and an admin port on loopback. */
public final class Serve implements AutoCloseable {
  public static final String ICY = "ICY 200 OK\r\n\r\n";

  final Process process;
  private final Path log = Files.createTempFile("serve", ".log");

  /** Starts the launcher through {@code wrapper}, which must execute it in its own place. */
  Serve(List<String> wrapper, Object... options) throws IOException {
    Stream<String> serve = Stream.of(Run.LAUNCHER, "serve", "--listen", "0", "--admin", "0");
    List<String> command =
        Stream.of(wrapper.stream(), serve, Stream.of(options).map(String::valueOf))
            .flatMap(words -> words)
            .toList();
    process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    await(() -> !process.isAlive() || log().matches("(?s).*listening on .*\n"));
    assertThat(process.isAlive()).as(log()).isTrue();
  }

  public static Serve with(Object... options) throws IOException {
    return new Serve(List.of(), options);
  }

  /** Returns what the configuration file holds for a password. */
  public static String hash(String password) {
    return Run.bitcast((password + "\n").getBytes(ISO_8859_1), "password")
        .succeeded()
        .out()
        .strip();
  }

  public static void await(Callable<Boolean> condition) {
    Awaitility.await().pollInSameThread().atMost(Duration.ofMinutes(1)).until(condition);
  }

  public String log() throws IOException {
    return Files.readString(log, ISO_8859_1);
  }

  public int port() throws IOException {
    return portAfter("listening on ");
  }

  public int tlsPort() throws IOException {
    return portAfter("TLS on ");
  }

  public String admin(String path) throws IOException {
    URI page = URI.create("http://127.0.0.1:" + portAfter("admin on http://") + path);
    try (InputStream in = page.toURL().openStream()) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }

  /** Returns the whole reply of the health check, whatever its status. */
  public String health() throws IOException {
    try (Socket admin = send(portAfter("admin on http://"), "GET /health HTTP/1.0\r\n\r\n")) {
      return new String(admin.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }

  /** Waits until so many connections are sources, or rovers. */
  public void awaitConnections(String role, int count) {
    await(() -> admin("/connections").split("\"role\":\"" + role, -1).length - 1 == count);
  }

  public Socket send(String request) throws IOException {
    return send(port(), request);
  }

  private static Socket send(int port, String request) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write(request.getBytes(ISO_8859_1));
    return socket;
  }

  /** Sends a request of NTRIP 1, and reads the reply that accepts it. */
  public Socket accepted(String request) throws IOException {
    Socket socket = send(request + "\r\n\r\n");
    assertThat(socket.getInputStream().readNBytes(ICY.length()))
        .asString(ISO_8859_1)
        .isEqualTo(ICY);
    return socket;
  }

  /** Ends the process without warning. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() throws IOException {
    kill();
    Files.delete(log);
  }

  private int portAfter(String words) throws IOException {
    Matcher line = Pattern.compile(words + "127\\.0\\.0\\.1:(\\d+)").matcher(log());
    assertThat(line.find()).as(log()).isTrue();
    return Integer.parseInt(line.group(1));
  }
}
