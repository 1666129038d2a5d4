package dev.bitcast.server.net;

import io.netty.channel.IoEventLoop;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.uring.IoUringIoHandler;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

/**
 * Loops on io_uring whose end does not corrupt the native heap. Netty 4.2.21 cancels the read of a
 * loop's wake-up descriptor and frees that read's buffer, to which the kernel may still write. It
 * does wait for the read if a wake-up is due, so each loop ends with one.
 */
final class UringLoops extends MultiThreadIoEventLoopGroup {
  UringLoops(int threads, ThreadFactory factory) {
    super(threads, factory, IoUringIoHandler.newFactory());
  }

  @Override
  protected IoEventLoop newChild(Executor executor, IoHandlerFactory handlers, Object... unused) {
    return new SingleThreadIoEventLoop(this, executor, handlers) {
      @Override
      protected void run() {
        super.run();
        // A wake-up from the loop's own thread is ignored.
        CompletableFuture.runAsync(ioHandler()::wakeup, executor).join();
      }
    };
  }
}
