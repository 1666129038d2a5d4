package dev.bitcast.server.net;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.channel.uring.IoUring;
import io.netty.channel.uring.IoUringIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import org.junit.jupiter.api.Test;

class UringLoopsTest {
  /** With Netty's own group, the C library aborts the JVM within some hundred rounds. */
  @Test
  void endWithoutCorruptingTheNativeHeap() throws InterruptedException {
    assumeTrue(IoUring.isAvailable(), "needs io_uring");
    for (int round = 0; round < 1000; round++) {
      UringLoops loops = new UringLoops(2, new DefaultThreadFactory("test"));
      // Relays choose their kind of socket by this.
      assertThat(loops.isIoType(IoUringIoHandler.class)).isTrue();
      loops.submit(() -> {}).sync();
      assertThat(loops.shutdownGracefully(0, 1, SECONDS).await(30, SECONDS)).isTrue();
    }
  }
}
