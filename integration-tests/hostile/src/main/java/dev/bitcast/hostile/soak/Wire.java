package dev.bitcast.hostile.soak;

import dev.bitcast.client.Link;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.server.Caster;
import dev.bitcast.testing.Certificates;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.SplittableRandom;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/** How the peers reach the caster, with TLS or without. */
final class Wire {
  static final String PASSWORD = "soak";
  static final String LOGIN =
      "Authorization: Basic "
          + Base64.getEncoder().encodeToString(Bytes.of("soak:" + PASSWORD))
          + "\r\n";

  private final InetSocketAddress plainPort;
  private final InetSocketAddress tlsPort;
  private final Path certificate;
  private final SSLSocketFactory tls;
  private final Tally tally;

  Wire(Caster caster, Path certificate, Tally tally) throws IOException, GeneralSecurityException {
    plainPort = caster.address();
    tlsPort = caster.tlsAddress().orElseThrow();
    this.certificate = certificate;
    tls = Certificates.trusting(certificate);
    this.tally = tally;
  }

  /** What a peer does while it is connected. */
  interface Talk {
    void over(Socket socket) throws IOException, InterruptedException;
  }

  LinkBuilder link(String mountpoint, boolean secure) {
    InetSocketAddress caster = secure ? tlsPort : plainPort;
    LinkBuilder link =
        Link.builder(caster.getAddress().getHostAddress(), caster.getPort(), mountpoint)
            .user("soak")
            .password(PASSWORD);
    return secure ? link.tls(true).trustedCertificates(certificate) : link;
  }

  /** Connects and talks. Every other connection then ends in a reset. */
  void visit(boolean secure, SplittableRandom random, Talk talk)
      throws IOException, InterruptedException {
    try (Socket tcp = new Socket()) {
      connect(tcp, secure);
      Socket socket = secure ? withTls(tcp, random) : tcp;
      talk.over(socket);
      // Some peers say goodbye in TLS, and some only close the socket under it.
      if (!tally.maybeReset(tcp, random) && random.nextBoolean()) {
        socket.close();
      }
    } catch (IOException e) {
      countIfClosedByCaster(e);
    }
  }

  /** Stops in the middle of a handshake, and then leaves or waits for the caster to end it. */
  void breakHandshake(SplittableRandom random) throws IOException {
    try (HalfHandshake tcp = new HalfHandshake(random)) {
      connect(tcp, true);
      tcp.play(withTls(tcp, random));
      tally.halfHandshakes.increment();
      if (random.nextInt(4) == 0) {
        tally.stalls.increment();
        // If the caster waits for ever, this times out and fails the run.
        tcp.getInputStream().readAllBytes();
      } else {
        tally.maybeReset(tcp, random);
      }
    } catch (IOException e) {
      countIfClosedByCaster(e);
    }
  }

  private void connect(Socket tcp, boolean secure) throws IOException {
    // Small, so that a stall soon reaches the caster.
    tcp.setReceiveBufferSize(4096);
    tcp.setSoTimeout(60_000);
    tcp.connect(secure ? tlsPort : plainPort);
  }

  private SSLSocket withTls(Socket tcp, SplittableRandom random) throws IOException {
    // A handshake resumes the last session if that had the same version, and is whole otherwise.
    SSLSocket socket = (SSLSocket) tls.createSocket(tcp, "caster", tcp.getPort(), false);
    socket.setEnabledProtocols(new String[] {random.nextBoolean() ? "TLSv1.3" : "TLSv1.2"});
    return socket;
  }

  /** Any other failure is thrown, such as a TLS record that does not decrypt. */
  private void countIfClosedByCaster(IOException failure) throws IOException {
    Throwable cause = failure instanceof SSLException ? failure.getCause() : failure;
    if (!(cause instanceof SocketException || cause instanceof EOFException)) {
      throw failure;
    }
    tally.cutOff.increment();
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
