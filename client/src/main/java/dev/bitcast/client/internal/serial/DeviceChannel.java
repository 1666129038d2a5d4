package dev.bitcast.client.internal.serial;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.client.internal.net.BoundedWait;
import dev.bitcast.client.internal.net.Failures;
import dev.bitcast.client.internal.net.LinkFailure;
import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.client.internal.net.Medium;
import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.client.internal.net.SocketlessChannel;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;

/** Makes a {@link Device} a channel, with a thread for each direction so that no loop blocks. */
final class DeviceChannel extends SocketlessChannel {
  private static final ThreadFactory THREADS = new DefaultThreadFactory("bitcast-device", true);

  /** A driver that hangs must not hang the application. */
  private static final Duration LONGEST_CLOSE = Duration.ofSeconds(5);

  private final ExecutorService writer = Executors.newSingleThreadExecutor(THREADS);
  private final Semaphore readsInFlight = new Semaphore(16);
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final CountDownLatch freed = new CountDownLatch(1);
  private final Runnable closer = this::stopAndWait;
  private final PeerConnection connection;
  private final Device device;
  private boolean writing;

  DeviceChannel(PeerConnection connection, Device device) {
    this.connection = connection;
    this.device = device;
  }

  void open(Runnable ready) {
    serve(connection);
    // A caller's stream may block for ever, and is not the link's to free.
    if (connection.endpoint.medium() == Medium.STREAM) {
      onLoop(ready);
    } else if (connection.loop.devices.add(closer)) {
      THREADS.newThread(() -> hold(ready)).start();
    }
  }

  private void hold(Runnable ready) {
    try {
      device.open();
      use(ready);
    } catch (IOException | RuntimeException e) {
      LinkFailure failure =
          new LinkFailure(Kind.UNREACHABLE, connection.endpoint.name() + ": " + Failures.detail(e));
      // A port may be plugged in later, but a folder does not mend itself.
      onLoop(() -> connection.fail(failure.suggestingMistake(!device.talksBack())));
    } finally {
      connection.loop.devices.remove(closer);
      freed.countDown();
    }
  }

  private void use(Runnable ready) {
    try {
      onLoop(ready);
      byte[] buffer = new byte[4096];
      while (isRunning() && device.talksBack()) {
        if (readsInFlight.tryAcquire(100, MILLISECONDS)) {
          handOver(Arrays.copyOf(buffer, device.read(buffer)));
        }
      }
      stopped.await();
    } catch (IOException | InterruptedException | RuntimeException e) {
      onLoop(() -> connection.fail(e));
    } finally {
      writer.shutdown();
      device.close();
      // jSerialComm shares a port's handle by name, so a late write would reach the next owner.
      BoundedWait.uninterruptibly(LONGEST_CLOSE, writer::awaitTermination);
    }
  }

  private void handOver(byte[] bytes) {
    onLoop(
        () -> {
          readsInFlight.release();
          if (bytes.length > 0) {
            pipeline().fireChannelRead(Unpooled.wrappedBuffer(bytes)).fireChannelReadComplete();
          }
        });
  }

  @Override
  protected void doWrite(ChannelOutboundBuffer pending) {
    if (writing || !(pending.current() instanceof ByteBuf next)) {
      return;
    }
    writing = true;
    byte[] bytes = ByteBufUtil.getBytes(next);
    try {
      writer.execute(() -> write(bytes, pending));
    } catch (RejectedExecutionException linkIsClosing) {
      // Its end is on the way to the event loop, and fails the write.
    }
  }

  private void write(byte[] bytes, ChannelOutboundBuffer pending) {
    try {
      for (int done = 0; done < bytes.length && isRunning(); ) {
        int count = device.write(bytes, done);
        done += count;
        if (done < bytes.length) {
          onLoop(() -> pending.progress(count));
        }
      }
      onLoop(
          () -> {
            writing = false;
            pending.remove();
            if (isOpen()) {
              doWrite(pending);
            }
          });
    } catch (IOException | RuntimeException e) {
      onLoop(() -> connection.fail(e));
    }
  }

  private void onLoop(Runnable task) {
    boolean accepted =
        connection.loop.execute(
            () -> {
              if (isRunning()) {
                task.run();
              }
            });
    if (!accepted) {
      doClose();
    }
  }

  private boolean isRunning() {
    return stopped.getCount() > 0;
  }

  private void stop() {
    stopped.countDown();
    writer.shutdown();
  }

  private void stopAndWait() {
    stop();
    BoundedWait.uninterruptibly(LONGEST_CLOSE, freed::await);
  }

  @Override
  protected void doClose() {
    super.doClose();
    stop();
  }
}
