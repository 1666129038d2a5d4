package dev.bitcast.benchmarks;

import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.server.simulator.SimulatedBase;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What the benchmarks read. */
final class Inputs {
  /** Stands for ten minutes of a simulated base, in place of a capture's path. */
  static final String SIMULATED = "simulated";

  static final Path ROOT = Path.of(System.getProperty("bitcast.root", ".")).toAbsolutePath();
  static final Path CORPUS = ROOT.resolveSibling("shared").resolve("corpus");

  private Inputs() {}

  static byte[] capture(String name) {
    try {
      return name.equals(SIMULATED)
          ? new SimulatedBase(
                  1, new GeodeticPosition(48, 11, 500), new GpsTime(1_400_000_000_000L), 1)
              .stream(600).readAllBytes()
          : Files.readAllBytes(Path.of(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns those of the corpus's captures that are there, or else the simulated one. */
  static List<String> fromCorpus(String... names) {
    List<String> found =
        Stream.of(names)
            .map(name -> CORPUS.resolve(name + ".rtcm3"))
            .filter(Files::exists)
            .map(Path::toString)
            .toList();
    return found.isEmpty() ? List.of(SIMULATED) : found;
  }

  /** Returns a buffer of Netty's default allocator, as a socket would fill it. */
  static ByteBuf buffer(String memory, byte[] bytes) {
    ByteBufAllocator allocator = ByteBufAllocator.DEFAULT;
    return (memory.equals("direct")
            ? allocator.directBuffer(bytes.length)
            : allocator.heapBuffer(bytes.length))
        .writeBytes(bytes);
  }

  /** Returns what comes out of handlers; frames are not pooled, and need no release. */
  static <T> List<T> decoded(byte[] capture, Class<T> type, ChannelHandler... handlers) {
    EmbeddedChannel channel = new EmbeddedChannel(handlers);
    channel.config().setAllocator(new UnpooledByteBufAllocator(false));
    channel.writeInbound(Unpooled.wrappedBuffer(capture));
    channel.finish();
    return channel.inboundMessages().stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** A comparison means nothing unless both sides read the same values. */
  static void requireSame(long ours, long... theirs) {
    if (LongStream.of(theirs).anyMatch(sum -> sum != ours)) {
      throw new IllegalStateException("we read " + ours + ", the peers " + Arrays.toString(theirs));
    }
  }

  /** The week does not matter for speed. */
  static EpochDecoder epochDecoder() {
    return EpochDecoder.recorded(new GpsTime(1_400_000_000_000L)).build();
  }
}
