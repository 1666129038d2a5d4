package example;

import dev.bitcast.client.InputLink;
import dev.bitcast.client.Link;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.client.LinkException;
import dev.bitcast.client.LinkListener;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.server.Caster;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.SequenceInputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.event.EventListener;

/** Runs the Java of docs/recipes.md and docs/embedding.md, and plays their peers. */
public final class Main {
  private static final Path CAPTURE = Path.of("base.rtcm3");
  static String casterUrl;

  private Main() {}

  public static void main(String[] args) throws Exception {
    casterUrl = args[0];
    files();
    datagrams();
    spring();
    casters();
  }

  private static void files() throws Exception {
    Recipes.example1();
    Recipes.example2();
    Recipes.example3();
    Recipes.example4();
    Recipes.example5();
    try (RtcmReader in = RtcmReader.open(Path.of("observations.rtcm3"))) {
      for (RtcmMessage message : in.messages()) {
        System.out.println("written " + message.type());
        Recipes.example6(message);
      }
    }
  }

  private static void datagrams() throws Exception {
    CompletableFuture<StationPosition> position = new CompletableFuture<>();
    EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try {
      Recipes.example7(
          group,
          new SimpleChannelInboundHandler<StationPosition>() {
            @Override
            public void channelActive(ChannelHandlerContext ctx) throws IOException {
              byte[] bytes = Files.readAllBytes(CAPTURE);
              try (DatagramSocket base = new DatagramSocket()) {
                base.send(new DatagramPacket(bytes, bytes.length, ctx.channel().localAddress()));
              }
            }

            @Override
            protected void channelRead0(ChannelHandlerContext ctx, StationPosition message) {
              position.complete(message);
            }
          });
      System.out.println("over UDP " + position.get().type());
    } finally {
      group.shutdownGracefully(0, 0, TimeUnit.SECONDS);
    }
  }

  static final class Positions {
    final CompletableFuture<StationPosition> first = new CompletableFuture<>();

    @EventListener
    void take(StationPosition position) {
      first.complete(position);
    }
  }

  private static void spring() throws Exception {
    try (AnnotationConfigApplicationContext context =
        new AnnotationConfigApplicationContext(Recipes.Corrections.class, Positions.class)) {
      System.out.println("in Spring " + context.getBean(Positions.class).first.get().type());
    }
  }

  private static void casters() throws Exception {
    Embedding.example1();

    try (Caster caster = Embedding.example2().start()) {
      LinkBuilder rover =
          Link.builder("127.0.0.1", caster.tlsAddress().orElseThrow().getPort(), "TOWN")
              .tls(true)
              .trustedCertificates(Path.of("fullchain.pem"));
      System.out.println("over TLS " + download(caster, "TOWN", rover));
    }

    try (Caster caster =
        Embedding.example3(
                (user, password) -> CompletableFuture.completedFuture(password.equals("right")),
                Instant.now().plus(Duration.ofDays(1)))
            .listen("127.0.0.1:0")
            .start()) {
      for (String password : new String[] {"right", "wrong"}) {
        System.out.println(password + " " + download(caster, "BASE", rover(caster, password)));
      }
    }

    try (Caster caster = Embedding.example4().listen("127.0.0.1:0").rover("ann", "field").start()) {
      download(caster, "BASE", rover(caster, "field"));
    }

    try (Caster caster = Caster.builder().listen("127.0.0.1:0").start();
        InputStream receiver =
            new SequenceInputStream(Files.newInputStream(CAPTURE), endingAtNextPrint())) {
      Embedding.example5(caster, receiver);
    }
  }

  /** The example unsubscribes at the end of its input, which must wait for its consumer. */
  private static InputStream endingAtNextPrint() {
    CompletableFuture<Integer> end = new CompletableFuture<>();
    System.setOut(
        new PrintStream(System.out) {
          @Override
          public void println(String line) {
            super.println(line);
            end.complete(-1);
          }
        });
    return new InputStream() {
      @Override
      public int read() {
        return end.join();
      }
    };
  }

  private static LinkBuilder rover(Caster caster, String password) {
    return Link.builder("127.0.0.1", caster.address().getPort(), "BASE")
        .user("ann")
        .password(password);
  }

  /** Feeds a mountpoint until the rover has a frame or has failed, and says which. */
  private static String download(Caster caster, String mountpoint, LinkBuilder rover)
      throws Exception {
    CompletableFuture<String> outcome = new CompletableFuture<>();
    rover.position(new GeodeticPosition(48.1, 11.6, 500));
    rover.listener(
        new LinkListener() {
          @Override
          public void failed(Link link, LinkException failure, Duration retryIn) {
            outcome.complete(failure.reason().name());
          }
        });
    try (OutputStream source = caster.publish(mountpoint);
        InputLink link = rover.buildInput()) {
      link.frames().listen(frame -> outcome.complete("gets frames"));
      link.start();
      while (!outcome.isDone()) {
        Files.copy(CAPTURE, source);
        Thread.sleep(100);
      }
    }
    return outcome.get();
  }
}
