package dev.bitcast.client;

import dev.bitcast.client.LinkException.Reason;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.AbstractChannel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelMetadata;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPromise;
import io.netty.channel.DefaultChannelConfig;
import io.netty.channel.EventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.SocketAddress;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Device} a channel, with a thread for each direction so that no loop blocks. */
final class DeviceChannel extends AbstractChannel {
  private static final ChannelMetadata METADATA = new ChannelMetadata(false);
  private static final ThreadFactory THREADS = new DefaultThreadFactory("bitcast-device", true);

  private final ChannelConfig config = new DefaultChannelConfig(this);
  private final ExecutorService writer = Executors.newSingleThreadExecutor(THREADS);
  private final Semaphore readsInFlight = new Semaphore(16);
  private final Connection connection;
  private final Device device;
  private volatile boolean open = true;
  private boolean writing;

  private DeviceChannel(Connection connection, Device device) {
    super(null);
    this.connection = connection;
    this.device = device;
  }

  static void open(Connection connection, Device device, Runnable ready) {
    DeviceChannel channel = new DeviceChannel(connection, device);
    var unused = connection.context.loop.register(channel);
    connection.own(channel);
    connection.opened();
    THREADS.newThread(() -> channel.openAndRead(ready)).start();
  }

  private void openAndRead(Runnable ready) {
    try {
      device.open();
    } catch (IOException | RuntimeException e) {
      onLoop(() -> connection.fail(Reason.UNREACHABLE, Failures.detail(e)));
      return;
    }
    try {
      onLoop(ready);
      byte[] buffer = new byte[4096];
      while (open && device.talksBack()) {
        if (readsInFlight.tryAcquire(100, TimeUnit.MILLISECONDS)) {
          handOver(Arrays.copyOf(buffer, device.read(buffer)));
        }
      }
    } catch (IOException | InterruptedException | RuntimeException e) {
      onLoop(() -> connection.fail(e));
    } finally {
      device.close();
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
    writer.execute(
        () -> {
          try {
            device.write(bytes);
            onLoop(
                () -> {
                  writing = false;
                  pending.remove();
                  if (open) {
                    doWrite(pending);
                  }
                });
          } catch (IOException | RuntimeException e) {
            onLoop(() -> connection.fail(e));
          }
        });
  }

  private void onLoop(Runnable task) {
    boolean accepted =
        connection.context.execute(
            () -> {
              if (open) {
                task.run();
              }
            });
    if (!accepted) {
      doClose();
    }
  }

  @Override
  protected void doClose() {
    open = false;
    writer.shutdown();
  }

  @Override
  protected AbstractUnsafe newUnsafe() {
    return new AbstractUnsafe() {
      @Override
      public void connect(SocketAddress remote, SocketAddress local, ChannelPromise promise) {
        var unused = promise.setFailure(new UnsupportedOperationException());
      }
    };
  }

  @Override
  protected void doBind(SocketAddress local) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected void doDisconnect() {
    doClose();
  }

  @Override
  protected void doBeginRead() {}

  @Override
  protected boolean isCompatible(EventLoop loop) {
    return true;
  }

  @Override
  protected @Nullable SocketAddress localAddress0() {
    return null;
  }

  @Override
  protected @Nullable SocketAddress remoteAddress0() {
    return null;
  }

  @Override
  public ChannelConfig config() {
    return config;
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public boolean isActive() {
    return open;
  }

  @Override
  public ChannelMetadata metadata() {
    return METADATA;
  }
}
