package dev.bitcast.benchmarks;

import com.igormaznitsa.jbbp.JBBPParser;
import com.igormaznitsa.jbbp.compiler.conversion.JBBPToJavaConverter;
import com.igormaznitsa.jbbp.io.JBBPBitInputStream;
import com.igormaznitsa.jbbp.io.JBBPBitOrder;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationPosition;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.tools.ToolProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One operation decodes {@link #MESSAGES} payloads of 1005, by generated code on both sides. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class JbbpBenchmark {
  static final int MESSAGES = 1000;

  /** A bit field of JBBP has at most eight bits, so wider ones come in pieces. */
  private static final String LAYOUT =
      "ubyte type1; bit:4 type2; bit:4 station1; ubyte station2; bit:6 year; bit:4 flags;"
          + " bit:6 x1; int x2; bit:2 oscillator; bit:6 y1; int y2; bit:2 quarter; bit:6 z1; int z2;";

  private static final String USE =
      """
      private static long join(byte high, int low) {
        return ((long) high << 58 >> 26) | Integer.toUnsignedLong(low);
      }
      public long decode(JBBPBitInputStream in) throws IOException {
        Jbbp1005 m = new Jbbp1005().read(in);
        return (m.station1 << 8 | m.station2) + Math.round(
            join(m.x1, m.x2) / 1e4 + join(m.y1, m.y2) / 1e4 + join(m.z1, m.z2) / 1e4);
      }
      """;

  /** What the class that JBBP generates is called through. */
  public interface Peer {
    long decode(JBBPBitInputStream in) throws IOException;
  }

  private final List<byte[]> payloads = new ArrayList<>();
  private final List<ByteBuf> buffers = new ArrayList<>();
  private Peer peer;

  static JBBPBitInputStream stream(byte[] bytes) {
    return new JBBPBitInputStream(new ByteArrayInputStream(bytes), JBBPBitOrder.MSB0_DIRECT);
  }

  @Setup
  public void setUp(Blackhole sink) throws IOException, ReflectiveOperationException {
    MixedProfile.warmUp(sink);
    Random random = new Random(1);
    for (int i = 0; i < MESSAGES; i++) {
      byte[] bytes = new byte[19];
      random.nextBytes(bytes);
      ByteBuf payload = Unpooled.wrappedBuffer(bytes);
      buffers.add(payload.setShort(0, (1005 << 4) | (bytes[1] & 15)));
      payloads.add(ByteBufUtil.getBytes(payload));
    }
    peer = generate();
    Inputs.requireSame(bitcast(), jbbp());
  }

  private static Peer generate() throws IOException, ReflectiveOperationException {
    String source =
        JBBPToJavaConverter.makeBuilder(JBBPParser.prepare(LAYOUT, JBBPBitOrder.MSB0_DIRECT))
            .setMainClassPackage("peer")
            .setMainClassName("Jbbp1005")
            .setMainClassImplements(Peer.class.getCanonicalName())
            .setMainClassCustomText(USE)
            .build()
            .convert();
    Path folder = Files.createTempDirectory("jbbp");
    Path file = Files.writeString(folder.resolve("Jbbp1005.java"), source);
    if (ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-d", "" + folder, "" + file)
        != 0) {
      throw new IOException("JBBP's code does not compile: " + file);
    }
    URL[] classPath = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classPath, Peer.class.getClassLoader())) {
      return loader
          .loadClass("peer.Jbbp1005")
          .asSubclass(Peer.class)
          .getConstructor()
          .newInstance();
    } finally {
      Path classes = folder.resolve("peer");
      for (Path made : List.of(classes.resolve("Jbbp1005.class"), classes, file, folder)) {
        Files.delete(made);
      }
    }
  }

  @Benchmark
  public long bitcast() {
    long sum = 0;
    for (ByteBuf payload : buffers) {
      StationPosition base = (StationPosition) RtcmMessage.decode(payload);
      sum += base.stationId() + Math.round(base.ecefX() + base.ecefY() + base.ecefZ());
    }
    return sum;
  }

  @Benchmark
  public long jbbp() throws IOException {
    long sum = 0;
    for (byte[] payload : payloads) {
      sum += peer.decode(stream(payload));
    }
    return sum;
  }
}
