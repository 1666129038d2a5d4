package dev.bitcast.server.stream;

import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.stream.Exchange.Claim;
import dev.bitcast.server.stream.Exchange.Denial;
import dev.bitcast.server.stream.Exchange.Publisher;
import io.netty.buffer.Unpooled;
import io.netty.util.concurrent.EventExecutor;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A source without a socket. Any thread may write, and waits until the event loop has the bytes.
 */
public final class ProgramSource extends OutputStream {
  /** As much as one read of a socket, so that a large write keeps the loop from nobody. */
  private static final int SLICE = 16 << 10;

  private static final String STOPPED = "the caster is closed";

  private final String mountpoint;
  private final Supplier<Mountpoint> settings;
  private final EventExecutor loop;
  private volatile @Nullable String endReason;

  /** Belongs to the event loop. */
  private @Nullable Inlet inlet;

  public ProgramSource(String mountpoint, Supplier<Mountpoint> settings, EventExecutor loop) {
    this.mountpoint = mountpoint;
    this.settings = settings;
    this.loop = loop;
  }

  /** Takes the mountpoint, and blocks meanwhile. */
  public ProgramSource open(Exchange exchange, Uptime uptime, Inspectors inspectors)
      throws IOException {
    requireOpen();
    Claim claim =
        exchange
            .claim(mountpoint, settings.get().staleMillis(), () -> end("another source took over"))
            .toCompletableFuture()
            .join();
    if (!(claim instanceof Publisher publisher)) {
      throw failure(claim == Denial.IN_USE ? "it has a source" : "the caster can take no more");
    }
    try {
      StreamEntry undeclared = StreamEntry.builder(mountpoint).build();
      onLoop(() -> inlet = new Inlet(loop, uptime, inspectors, publisher, undeclared));
    } catch (IOException e) {
      close();
      publisher.close();
      throw e;
    }
    return this;
  }

  @Override
  public void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    requireOpen();
    for (int done = 0; done < length; done += SLICE) {
      int start = offset + done;
      byte[] slice = Arrays.copyOfRange(bytes, start, start + Math.min(SLICE, length - done));
      onLoop(() -> publish(slice));
      requireOpen();
    }
  }

  /** Returns once the mountpoint is free. */
  @Override
  public void close() {
    end("the stream is closed");
    try {
      loop.submit(() -> {}).awaitUninterruptibly();
    } catch (RejectedExecutionException stopped) {
      // The mountpoint has gone with the caster.
    }
  }

  private void publish(byte[] slice) {
    if (inlet != null) {
      inlet.framesOnly(settings.get().framesOnly());
      inlet.add(Unpooled.wrappedBuffer(slice));
      inlet.flush();
    }
  }

  private void end(String reason) {
    if (endReason == null) {
      endReason = reason;
    }
    try {
      loop.execute(
          () -> {
            if (inlet != null) {
              inlet.close();
              inlet = null;
            }
          });
    } catch (RejectedExecutionException stopped) {
      // The mountpoint has gone with the caster.
    }
  }

  private void requireOpen() throws IOException {
    if (!settings.get().takesUploads()) {
      end("it is a nearest, relay or derived mountpoint");
    }
    String reason = loop.isShuttingDown() ? STOPPED : endReason;
    if (reason != null) {
      throw failure(reason);
    }
  }

  private void onLoop(Runnable task) throws IOException {
    try {
      loop.submit(task).get();
    } catch (RejectedExecutionException stopped) {
      throw failure(STOPPED);
    } catch (ExecutionException e) {
      throw new IOException("cannot publish " + mountpoint, e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private IOException failure(String reason) {
    return new IOException("cannot publish " + mountpoint + ": " + reason);
  }
}
