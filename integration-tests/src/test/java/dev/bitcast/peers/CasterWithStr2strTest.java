package dev.bitcast.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.command.Serve;
import dev.bitcast.testing.Corpus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.testcontainers.containers.GenericContainer;

class CasterWithStr2strTest {
  private static final int PATIENCE_MILLIS = 60_000;

  @Test
  void oneStr2strUploadsARealCaptureAndAnotherDownloadsIt() throws IOException {
    byte[] capture = Corpus.bytes("rtkbase-msm5-msm7");
    try (Serve serve = Serve.with("--source-password", "secret", "--rover", "rover:field");
        ServerSocket baseReceiver = listen();
        ServerSocket roverReceiver = listen();
        GenericContainer<?> up =
            copy(tcp(baseReceiver), "ntrips://:secret@127.0.0.1:" + serve.port() + "/BASE");
        GenericContainer<?> down =
            copy("ntrip://rover:field@127.0.0.1:" + serve.port() + "/BASE", tcp(roverReceiver))) {
      up.start();
      serve.awaitConnections("source", 1);
      down.start();
      serve.awaitConnections("rover", 1);
      try (Socket base = baseReceiver.accept();
          Socket rover = roverReceiver.accept()) {
        rover.setSoTimeout(PATIENCE_MILLIS);
        // RTKLIB ends the reply at its status line, and passes the blank line on as data.
        assertThat(rover.getInputStream().readNBytes(2)).containsExactly('\r', '\n');
        base.getOutputStream().write(capture);
        assertThat(rover.getInputStream().readNBytes(capture.length)).isEqualTo(capture);
      }
    }
  }

  private static GenericContainer<?> copy(String in, String out) {
    // No timeout, as the other container may take long to start.
    return Str2str.container("-in", in, "-out", out, "-s", "0", "-d", "500");
  }

  private static ServerSocket listen() throws IOException {
    ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    socket.setSoTimeout(PATIENCE_MILLIS);
    return socket;
  }

  private static String tcp(ServerSocket socket) {
    return "tcpcli://127.0.0.1:" + socket.getLocalPort();
  }
}
