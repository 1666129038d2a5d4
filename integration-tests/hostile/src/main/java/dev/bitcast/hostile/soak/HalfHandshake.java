package dev.bitcast.hostile.soak;

import static dev.bitcast.hostile.Checks.require;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.SplittableRandom;
import javax.net.ssl.SSLSocket;

/** A socket that sends the start of a client's TLS handshake, up to any byte, and no more. */
final class HalfHandshake extends Socket {
  /** The shortest handshake has a hello, a change of cipher and a finish. */
  private static final int RECORDS = 3;

  private final SplittableRandom random;
  private int wholeRecordsLeft;
  private boolean stopped;

  HalfHandshake(SplittableRandom random) {
    this.random = random;
    wholeRecordsLeft = random.nextInt(RECORDS);
  }

  /** Runs the handshake of a TLS socket over this one, as far as it gets. It stays open. */
  void play(SSLSocket tls) throws IOException {
    try {
      tls.startHandshake();
    } catch (IOException e) {
      if (!stopped) {
        throw e;
      }
    }
    require(stopped && !isClosed() && !isOutputShutdown(), "the handshake is left unfinished");
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    return new FilterOutputStream(super.getOutputStream()) {
      @Override
      public void write(byte[] record, int offset, int length) throws IOException {
        if (!stopped) {
          stopped = wholeRecordsLeft-- == 0;
          out.write(record, offset, stopped ? random.nextInt(length) : length);
        }
        if (stopped) {
          throw new IOException("the handshake stops here");
        }
      }
    };
  }

  /** TLS would call this when its handshake fails, and so tell the caster. */
  @Override
  public void shutdownOutput() {}
}
