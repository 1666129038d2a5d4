package dev.bitcast.client;

import static dev.bitcast.client.Samples.CHUNKED;
import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.ICY;
import static dev.bitcast.client.Samples.chunk;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.bitcast.testing.Needs;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Threads and sockets are counted here; buffers are checked after every test class. */
class EnduranceTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void aHundredCutsStallsAndRestartsLeakNothingAndGiveOnlyWholeFrames() {
    InputLink link = rig.input(rig.builder());
    List<String> frames = new ArrayList<>();
    List<String> sent = new ArrayList<>();
    link.frames().listen(frame -> frames.add(Samples.text(frame)));
    rig.settle();
    long sockets = openFiles();
    long threads = threads("bitcast");
    Random random = new Random(1);
    String rest = "";
    for (int round = 0; round < 300; round++) {
      String whole = Samples.observation(1077, round, true, 100);
      int cut = random.nextInt(1, whole.length());
      String data = rest + whole + whole.substring(0, cut);
      rest = whole.substring(cut);
      sent.add(whole);
      Rig.Peer peer =
          rig.caster.request().send(round % 2 == 0 ? ICY + "\r\n\0" + data : CHUNKED + chunk(data));
      switch (round % 3) {
        case 0 -> peer.close();
        case 1 -> rig.advanceSeconds(15);
        default -> restartCaster(peer);
      }
      rig.failure();
      rig.advance(rig.retryIn);
    }
    assertThat(frames).isEqualTo(sent);
    rig.until(() -> openFiles() <= sockets);
    assertThat(threads("bitcast")).isLessThanOrEqualTo(threads);
  }

  @Test
  void aLinkEndsTheThreadsThatItOwnsAndABlockedConsumerDelaysNoOther() {
    long files = openFiles();
    for (int round = 0; round < 10; round++) {
      Semaphore gate = new Semaphore(0);
      AtomicInteger frames = new AtomicInteger();
      try (InputLink link = Link.builder("localhost", rig.caster.port, "BASE").buildInput()) {
        link.frames().listen(frame -> gate.acquireUninterruptibly());
        link.frames().listen(frame -> frames.incrementAndGet());
        link.start();
        rig.caster.request().send(ICY + FRAME).send(FRAME);
        rig.until(() -> frames.get() == 2);
      }
      gate.release(2);
    }
    rig.until(() -> threads("bitcast") == 0 && openFiles() <= files);
  }

  @Test
  @SuppressWarnings("deprecation") // What replaces it is not in Netty 4.1.
  void aThousandLinksRunOnTwoThreads() {
    Needs.given(system().getMaxFileDescriptorCount() > 2500, "2,500 file descriptors");
    EventLoopGroup group = new NioEventLoopGroup(2, new DefaultThreadFactory("two"));
    try {
      rig.until(() -> threads("bitcast") == 0);
      long before = threads("");
      AtomicInteger frames = new AtomicInteger();
      Duration longWait = Duration.ofMinutes(5);
      LinkBuilder builder =
          rig.builder()
              .listener(new LinkListener() {})
              .eventLoopGroup(group)
              .connectTimeout(longWait)
              .silenceTimeout(longWait);
      for (int i = 0; i < 1000; i++) {
        InputLink link = builder.buildInput();
        link.frames().listen(frame -> frames.incrementAndGet());
        rig.links.add(link.start());
        rig.caster.request().send(ICY + FRAME);
      }
      rig.until(() -> frames.get() == 1000);
      assertThat(threads("")).isLessThanOrEqualTo(before + 2);
      rig.links.forEach(Link::close);
      rig.until(() -> rig.links.stream().allMatch(link -> link.state() == LinkState.CLOSED));
      assertThat(group.isShuttingDown()).isFalse();
    } finally {
      group.shutdownGracefully(0, 1, SECONDS).syncUninterruptibly();
    }
  }

  private void restartCaster(Rig.Peer peer) {
    rig.caster.close();
    peer.close();
    rig.failure();
    rig.advance(rig.retryIn);
    rig.until(() -> !rig.failures.isEmpty());
    rig.caster = rig.new Server("127.0.0.1", rig.caster.port, null);
  }

  static long threads(String prefix) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith(prefix))
        .count();
  }

  private static long openFiles() {
    return system().getOpenFileDescriptorCount();
  }

  private static UnixOperatingSystemMXBean system() {
    Object system = ManagementFactory.getOperatingSystemMXBean();
    Needs.that(
        system instanceof UnixOperatingSystemMXBean, "a system that counts file descriptors");
    return (UnixOperatingSystemMXBean) system;
  }
}
