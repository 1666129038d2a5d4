package dev.bitcast.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.util.Base64;

/** A blocking socket that plays a source or a rover, byte for byte. */
record Peer(Socket socket) implements AutoCloseable {
  static final String ICY = "ICY 200 OK\r\n\r\n";
  static final String V2 = "Ntrip-Version: Ntrip/2.0\r\n";

  static String basic(String pair) {
    return "Authorization: Basic "
        + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8))
        + "\r\n";
  }

  Peer send(String text) throws IOException {
    return send(Frames.bytes(text));
  }

  Peer send(byte[]... parts) throws IOException {
    socket.getOutputStream().write(Frames.join(parts));
    return this;
  }

  byte[] read(int count) throws IOException {
    return socket.getInputStream().readNBytes(count);
  }

  Peer expect(String text) throws IOException {
    assertThat(new String(read(text.length()), ISO_8859_1)).isEqualTo(text);
    return this;
  }

  Peer expect(byte[]... parts) throws IOException {
    byte[] expected = Frames.join(parts);
    assertThat(read(expected.length)).isEqualTo(expected);
    return this;
  }

  String readUntil(String end) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int next;
        !text.toString().endsWith(end) && (next = socket.getInputStream().read()) >= 0; ) {
      text.append((char) next);
    }
    return text.toString();
  }

  String head() throws IOException {
    return readUntil("\r\n\r\n");
  }

  Peer accepted() throws IOException {
    assertThat(head()).matches("(?s)(ICY|HTTP/1.1) 200 OK\r\n.*");
    return this;
  }

  byte[] chunk() throws IOException {
    byte[] data = read(Integer.parseInt(readUntil("\r\n").trim(), 16));
    expect("\r\n");
    return data;
  }

  /** Reads to the end of the stream, and closes. */
  String rest() throws IOException {
    try (socket) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  void expectClosed() throws IOException {
    try {
      assertThat(rest()).isEmpty();
    } catch (SocketException reset) {
      assertThat(reset).hasMessageContaining("reset");
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
