package dev.bitcast.client;

import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.HTTP;
import static dev.bitcast.client.Samples.ICY;
import static dev.bitcast.client.Samples.TABLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.client.internal.net.BoundedWait;
import dev.bitcast.testing.Needs;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollEventLoopGroup;
import io.netty.util.concurrent.GlobalEventExecutor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Links on real event loops, and in a JVM of their own where that is the only way. */
@SuppressWarnings("deprecation") // What replaces these groups is not in Netty 4.1.
class ThreadsTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void runsOnTheCallersNativeGroup() {
    Needs.given(Epoll.isAvailable(), "epoll");
    EventLoopGroup group = new EpollEventLoopGroup(1);
    try (InputLink link =
            Link.builder("ntrip://" + rig.caster.address() + "/M")
                .eventLoopGroup(group)
                .buildInput()
                .start();
        InputLink port =
            Link.builder("udp-listen://127.0.0.1:0").eventLoopGroup(group).buildInput().start()) {
      rig.caster.request().send(ICY + FRAME);
      rig.until(() -> link.counters().frames() == 1 && port.state() == LinkState.LISTENING);
    } finally {
      group.shutdownGracefully(0, 1, SECONDS).syncUninterruptibly();
    }
  }

  @Test
  void closesFromNettysGlobalThreadAndFromAnInterruptedOne() throws Exception {
    InputLink link = listening(new LinkListener() {});
    GlobalEventExecutor.INSTANCE.submit(link::close).get();
    assertThat(link.state()).isEqualTo(LinkState.CLOSED);
    InputLink other = listening(new LinkListener() {});
    Thread.currentThread().interrupt();
    other.close();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(other.state()).isEqualTo(LinkState.CLOSED);
  }

  @Test
  void aListenerClosesAnotherLinkWithoutWaitingForItsListener() throws InterruptedException {
    CountDownLatch firstHasEnded = new CountDownLatch(1);
    AtomicBoolean timedOut = new AtomicBoolean();
    InputLink second =
        listening(
            whenClosed(
                () ->
                    BoundedWait.uninterruptibly(
                        Duration.ofSeconds(4),
                        (time, unit) -> timedOut.getAndSet(!firstHasEnded.await(time, unit)))));
    listening(whenClosed(second::close)).close();
    firstHasEnded.countDown();
    second.close();
    assertThat(timedOut).isFalse();
  }

  @Test
  void listenersStayOnTheirLoopWhenDescriptorsRunOut() throws Exception {
    assertThat(run("ulimit -n 128", WithoutDescriptors.class))
        .contains("cannot connect", "cannot listen", "open files")
        .doesNotContain("globalEventExecutor");
  }

  @Test
  void movesToTheNextAddressAfterAConnectionThatCarriedNothing(@TempDir Path folder)
      throws Exception {
    Rig.Server working = rig.listen("127.0.0.1", null);
    Needs.that(System.getProperty("os.name").equals("Linux"), "a second loopback address");
    Rig.Server dead = rig.new Server("127.0.0.2", working.port, null);
    Path hosts =
        Files.writeString(folder.resolve("hosts"), "127.0.0.2 two.test\n127.0.0.1 two.test\n");
    Process rover =
        start(
            "true",
            "-Djdk.net.hosts.file=" + hosts,
            Rover.class.getName(),
            "ntrip://two.test:" + working.port + "/M");
    try {
      dead.request().close();
      assertThat(working.request().send(HTTP + TABLE).request)
          .startsWith("GET / ")
          .contains("Ntrip/2.0");
      dead.request().close();
      assertThat(working.request().request).startsWith("GET /M ").contains("Ntrip/2.0");
    } finally {
      rover.destroyForcibly().waitFor();
    }
  }

  private InputLink listening(LinkListener listener) {
    InputLink link =
        Link.builder("tcp-listen://127.0.0.1:0").listener(listener).buildInput().start();
    rig.until(() -> link.state() == LinkState.LISTENING);
    return link;
  }

  private static LinkListener whenClosed(Runnable action) {
    return new LinkListener() {
      @Override
      public void stateChanged(Link link, LinkState state) {
        if (state == LinkState.CLOSED) {
          action.run();
        }
      }
    };
  }

  private static String run(String setUp, Class<?> main) throws Exception {
    Process process = start(setUp, main.getName());
    try {
      assertThat(process.waitFor(60, SECONDS)).isTrue();
      return new String(process.getInputStream().readAllBytes(), UTF_8);
    } finally {
      process.destroyForcibly();
    }
  }

  private static Process start(String setUp, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.addAll(List.of(Needs.program("sh").toString(), "-c", setUp + " && exec \"$@\"", "sh"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  static final class Rover {
    public static void main(String[] url) {
      LinkBuilder builder =
          Link.builder(url[0]).backoff(Duration.ofMillis(1), Duration.ofMillis(1));
      builder.fetchSourcetable().handle((table, failure) -> table).join();
      builder.buildInput().start();
    }
  }

  static final class WithoutDescriptors {
    public static void main(String[] unused) throws Exception {
      BlockingQueue<String> failures = new LinkedBlockingQueue<>();
      LinkListener listener =
          new LinkListener() {
            @Override
            public void failed(Link link, LinkException failure, Duration retryIn) {
              failures.add(Thread.currentThread().getName() + ": " + failure.getMessage());
            }
          };
      // One port is held and the other closed, so both links fail, and load their classes, before.
      try (ServerSocket held = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
          Socket closed = new Socket()) {
        closed.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        for (String url :
            List.of(
                "tcp-listen://127.0.0.1:" + held.getLocalPort(),
                "tcp://127.0.0.1:" + closed.getLocalPort())) {
          Duration delay = Duration.ofMillis(20);
          Link.builder(url).backoff(delay, delay).listener(listener).buildInput().start();
        }
        awaitBoth(failures, "");
        List<InputStream> files = new ArrayList<>();
        Thread hoarder = new Thread(() -> hoard(files));
        hoarder.start();
        awaitBoth(failures, "open files").forEach(System.out::println);
      }
      System.exit(0);
    }

    private static void hoard(List<InputStream> files) {
      while (files.size() < 128) {
        try {
          files.add(new FileInputStream("/dev/null"));
        } catch (IOException noneLeft) {
          LockSupport.parkNanos(1_000_000);
        }
      }
    }

    private static Collection<String> awaitBoth(BlockingQueue<String> failures, String words)
        throws InterruptedException {
      Map<Boolean, String> found = new HashMap<>();
      while (found.size() < 2) {
        String next = failures.take();
        if (next.contains(words)) {
          found.put(next.contains("cannot listen"), next);
        }
      }
      return found.values();
    }
  }
}
