package dev.bitcast.hostile.soak;

import dev.bitcast.client.Link;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.hostile.Bytes;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Base64;

/** How the peers reach the caster. */
final class Wire {
  static final String PASSWORD = "soak";
  static final String LOGIN =
      "Authorization: Basic "
          + Base64.getEncoder().encodeToString(Bytes.of("soak:" + PASSWORD))
          + "\r\n";

  private Wire() {}

  static LinkBuilder link(InetSocketAddress caster, String mountpoint) {
    return Link.builder(caster.getHostString(), caster.getPort(), mountpoint)
        .user("soak")
        .password(PASSWORD);
  }

  static Socket connect(InetSocketAddress caster) throws IOException {
    Socket socket = new Socket();
    // Small, so that a stall soon reaches the caster.
    socket.setReceiveBufferSize(4096);
    socket.setSoTimeout(60_000);
    socket.connect(caster);
    return socket;
  }

  /** Reads the head of a reply. */
  static boolean isAccepted(InputStream in) throws IOException {
    if (!line(in).matches("(ICY|HTTP/1.1) 200 OK")) {
      return false;
    }
    while (!line(in).isEmpty()) {
      // No header matters here.
    }
    return true;
  }

  static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      line.append((char) next);
    }
    return line.toString().strip();
  }
}
