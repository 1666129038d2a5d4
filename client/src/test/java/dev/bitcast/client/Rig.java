package dev.bitcast.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslContext;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Real sockets on loopback, on a {@link SteppedLoop}. So a reply is split exactly where a test
 * splits it, and no test waits for a timer. Bytes are written as ISO-8859-1 strings.
 */
final class Rig implements BeforeEachCallback, AfterEachCallback, LinkListener {
  static final Instant NOON = Instant.parse("2026-01-05T12:00:00Z");

  final List<LinkState> states = new ArrayList<>();
  final Queue<LinkException> failures = new ArrayDeque<>();
  final List<Link> links = new ArrayList<>();
  SteppedLoop loop;
  final List<String> warnings = new ArrayList<>();
  Duration retryIn;
  long droppedBytes;

  /** The scripted caster that {@link #builder} points at. */
  Server caster;

  @Override
  public void beforeEach(ExtensionContext context) {
    loop = new SteppedLoop();
    caster = listen("127.0.0.1", null);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    closeLinks();
    var unused = loop.shutdownGracefully(0, 0, SECONDS);
    until(loop::isTerminated);
  }

  LinkBuilder builder() {
    return builder("ntrip://user:secret@" + caster.address() + "/BASE");
  }

  LinkBuilder builder(String url) {
    return Link.builder(url)
        .eventLoopGroup(loop)
        .listener(this)
        .clock(Clock.fixed(NOON, ZoneOffset.UTC));
  }

  InputLink input(LinkBuilder builder) {
    InputLink link = builder.buildInput();
    links.add(link);
    return link.start();
  }

  OutputLink output(LinkBuilder builder) {
    OutputLink link = builder.buildOutput();
    links.add(link);
    return link.start();
  }

  /** Returns what the link delivers as bytes from now on. */
  StringBuilder received(InputLink link) {
    StringBuilder received = new StringBuilder();
    link.bytes().listen(bytes -> received.append(new String(bytes, ISO_8859_1)));
    return received;
  }

  /** Runs a fresh scenario for each way of splitting: in two at every byte, and byte by byte. */
  void atEverySplit(String reply, Consumer<Consumer<Peer>> scenario) {
    for (int at = 0; at <= reply.length(); at++) {
      List<String> parts =
          at == 0 ? List.of(reply.split("")) : List.of(reply.substring(0, at), reply.substring(at));
      try {
        scenario.accept(peer -> parts.forEach(peer::send));
      } catch (AssertionError e) {
        throw new AssertionError("with the reply split at " + at, e);
      }
      closeLinks();
    }
  }

  LinkException failure() {
    until(() -> !failures.isEmpty());
    return failures.remove();
  }

  void until(BooleanSupplier condition) {
    long deadline = System.nanoTime() + SECONDS.toNanos(15);
    for (settle(); !condition.getAsBoolean(); settle()) {
      LockSupport.parkNanos(MILLISECONDS.toNanos(1));
      if (System.nanoTime() > deadline) {
        fail("waited in vain; states %s, failures %s", states, failures);
      }
    }
  }

  /** Handles all that is ready. On loopback, that is all that has been written. */
  void settle() {
    loop.runUntilIdle();
  }

  void advance(Duration time) {
    settle();
    loop.advance(time);
    settle();
  }

  void advanceSeconds(int seconds) {
    for (int i = 0; i < seconds; i++) {
      advance(Duration.ofSeconds(1));
    }
  }

  Server listen(String host, SslContext tls) {
    return new Server(host, 0, tls);
  }

  Peer connect(Link link) {
    until(() -> link.listenAddress().isPresent());
    Peer peer = new Peer();
    ChannelFuture connecting =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.SO_RCVBUF, 4096)
            .handler(peer)
            .connect(link.listenAddress().orElseThrow());
    until(connecting::isSuccess);
    settle();
    return peer;
  }

  private void closeLinks() {
    links.forEach(Link::close);
    settle();
    links.clear();
    states.clear();
    failures.clear();
    caster.waiting.clear();
  }

  @Override
  public void stateChanged(Link link, LinkState state) {
    states.add(state);
  }

  @Override
  public void failed(Link link, LinkException failure, Duration retryIn) {
    failures.add(failure);
    this.retryIn = retryIn;
  }

  @Override
  public void dropped(Link link, long bytes) {
    droppedBytes += bytes;
  }

  @Override
  public void warned(Link link, String warning) {
    warnings.add(warning);
  }

  final class Server {
    final Queue<Peer> waiting = new ArrayDeque<>();
    final Channel channel;
    final int port;

    Server(String host, int wantedPort, SslContext tls) {
      ChannelFuture binding =
          new ServerBootstrap()
              .group(loop)
              .channel(NioServerSocketChannel.class)
              .childOption(ChannelOption.TCP_NODELAY, true)
              .option(ChannelOption.SO_RCVBUF, 4096)
              .childHandler(
                  new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel accepted) {
                      if (tls != null) {
                        accepted.pipeline().addLast(tls.newHandler(accepted.alloc()));
                      }
                      Peer peer = new Peer();
                      accepted.pipeline().addLast(peer);
                      waiting.add(peer);
                    }
                  })
              .bind(host, wantedPort);
      until(binding::isDone);
      assertThat(binding.cause()).isNull();
      channel = binding.channel();
      port = ((InetSocketAddress) channel.localAddress()).getPort();
    }

    void close() {
      until(channel.close()::isDone);
    }

    String address() {
      return "127.0.0.1:" + port;
    }

    Peer accept() {
      until(() -> !waiting.isEmpty());
      return waiting.remove();
    }

    /** Accepts a connection and reads its request. */
    Peer request() {
      return accept().readRequest();
    }
  }

  final class Peer extends SimpleChannelInboundHandler<ByteBuf> {
    /** What has come since the request. */
    final StringBuilder heard = new StringBuilder();

    String request;
    Channel channel;

    Peer readRequest() {
      until(() -> heard.indexOf("\r\n\r\n") >= 0);
      request = heard.substring(0, heard.indexOf("\r\n\r\n") + 4);
      heard.delete(0, request.length());
      return this;
    }

    Peer send(String bytes) {
      ChannelFuture sent =
          channel.writeAndFlush(Unpooled.wrappedBuffer(bytes.getBytes(ISO_8859_1)));
      until(sent::isDone);
      settle();
      return this;
    }

    void close() {
      var unused = channel.close();
      settle();
    }

    @Override
    public void handlerAdded(ChannelHandlerContext ctx) {
      channel = ctx.channel();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, ByteBuf data) {
      heard.append(data.toString(ISO_8859_1));
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
      var unused = ctx.close();
    }
  }
}
