package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** A loopback port whose connections a test answers itself. */
final class ScriptedCaster implements AutoCloseable {
  private static final int PATIENCE = (int) Running.PATIENCE.toMillis();

  private final ServerSocket port = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  String request = "";

  ScriptedCaster() throws IOException {
    port.setSoTimeout(PATIENCE);
  }

  String address() {
    return "127.0.0.1:" + port.getLocalPort();
  }

  Socket accept() throws IOException {
    Socket peer = port.accept();
    peer.setSoTimeout(PATIENCE);
    return peer;
  }

  Socket answer(String reply) throws IOException {
    Socket peer = accept();
    request = readUntil(peer, "\r\n\r\n");
    peer.getOutputStream().write(reply.getBytes(ISO_8859_1));
    return peer;
  }

  static String readUntil(Socket peer, String end) throws IOException {
    StringBuilder text = new StringBuilder();
    while (text.indexOf(end) < 0) {
      int next = peer.getInputStream().read();
      assertThat(next).as("the byte after '%s'", text).isNotNegative();
      text.append((char) next);
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    port.close();
  }
}
