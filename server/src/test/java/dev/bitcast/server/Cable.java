package dev.bitcast.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;

/** The way from one caster to NATS, which a test can cut or block. */
final class Cable implements AutoCloseable {
  final AtomicLong bytesToCaster = new AtomicLong();
  private final ServerSocket entry = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile CompletableFuture<?> unblocked = CompletableFuture.completedFuture(true);
  private boolean cut;

  /** Sees, and may change or hold up, what is read in either direction. */
  volatile UnaryOperator<String> tap = UnaryOperator.identity();

  Cable(int port) throws IOException {
    run(
        () -> {
          while (true) {
            connect(entry.accept(), port);
          }
        });
  }

  String url() {
    return "nats://127.0.0.1:" + entry.getLocalPort();
  }

  int connections() {
    return sockets.size() / 2;
  }

  synchronized void cut() throws IOException {
    cut = true;
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  /** Keeps the bytes and delivers them after {@link #mend}, as a congested network does. */
  void block() {
    unblocked = new CompletableFuture<>();
  }

  synchronized void mend() {
    cut = false;
    unblocked.complete(null);
  }

  @Override
  public void close() throws IOException {
    entry.close();
    cut();
    threads.shutdownNow();
  }

  private synchronized void connect(Socket caster, int port) throws IOException {
    if (cut) {
      caster.close();
      return;
    }
    Socket nats = new Socket(InetAddress.getLoopbackAddress(), port);
    sockets.addAll(List.of(caster, nats));
    run(() -> copy(caster, nats, new AtomicLong()));
    run(() -> copy(nats, caster, bytesToCaster));
  }

  private Void copy(Socket from, Socket to, AtomicLong count) throws Exception {
    to.setTcpNoDelay(true);
    byte[] buffer = new byte[1 << 16];
    try {
      for (int length; (length = from.getInputStream().read(buffer)) > 0; ) {
        unblocked.get();
        count.addAndGet(length);
        to.getOutputStream()
            .write(Frames.bytes(tap.apply(new String(buffer, 0, length, ISO_8859_1))));
      }
    } finally {
      to.shutdownOutput();
    }
    return null;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A task ends when its socket is closed.
  private void run(Callable<Void> task) {
    threads.submit(task);
  }
}
