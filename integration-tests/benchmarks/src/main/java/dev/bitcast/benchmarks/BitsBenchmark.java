package dev.bitcast.benchmarks;

import com.igormaznitsa.jbbp.io.JBBPBitInputStream;
import com.igormaznitsa.jbbp.io.JBBPBitNumber;
import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitView;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.bits.HuffmanCode;
import io.kaitai.struct.ByteBufferKaitaiStream;
import io.kaitai.struct.KaitaiStream;
import io.netty.buffer.ByteBuf;
import it.unimi.dsi.io.InputBitStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.compress.utils.BitInputStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** One operation moves {@link #FIELDS} fields or symbols, or appends {@link #APPEND_BYTES}. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class BitsBenchmark {
  static final int FIELDS = 1 << 20;
  static final long APPEND_BYTES = 1L << 30;

  private static final int STRING_BYTES = 64 << 10;

  /** 256 MiB, which no cache holds, as none would hold the whole gigabyte. */
  private static final int STRINGS_PER_BUFFER = 4096;

  private static final int LONGEST_CODE = 9;

  @Param({"heap", "direct"})
  public String memory;

  private final byte[] widths = new byte[FIELDS];
  private final byte[] noise = new byte[4 * FIELDS];
  private final int[] codesOfLength = new int[LONGEST_CODE + 1];
  private int[] symbolsByCode;
  private HuffmanCode code;
  private ByteBuf source;
  private ByteBuf target;

  @Setup
  public void setUp(Blackhole sink) throws IOException {
    MixedProfile.warmUp(sink);
    Random random = new Random(1);
    random.nextBytes(noise);
    for (int i = 0; i < FIELDS; i++) {
      widths[i] = (byte) (1 + random.nextInt(Integer.SIZE));
    }
    // Deflate's fixed code for literals and lengths. It is complete, so any bits spell symbols.
    int[] lengths =
        IntStream.range(0, 288)
            .map(symbol -> symbol < 144 || symbol >= 280 ? 8 : symbol < 256 ? 9 : 7)
            .toArray();
    IntStream.of(lengths).forEach(length -> codesOfLength[length]++);
    symbolsByCode =
        IntStream.range(0, lengths.length)
            .boxed()
            .sorted(Comparator.comparing(symbol -> lengths[symbol]))
            .mapToInt(symbol -> symbol)
            .toArray();
    code = HuffmanCode.fromLengths(lengths);
    source = Inputs.buffer(memory, noise);
    target = Inputs.buffer(memory, new byte[(STRINGS_PER_BUFFER + 1) * STRING_BYTES]);
    Inputs.requireSame(huffman(), huffmanBitByBit());
    Inputs.requireSame(
        read(), readWithCommonsCompress(), readWithDsiutils(), readWithKaitai(), readWithJbbp());
  }

  @TearDown
  public void tearDown() {
    source.release();
    target.release();
  }

  @Benchmark
  public long read() {
    BitReader in = BitView.of(source).reader();
    long sum = 0;
    for (byte width : widths) {
      sum += in.readBits(width);
    }
    return sum;
  }

  @Benchmark
  public long readWithCommonsCompress() throws IOException {
    try (BitInputStream in =
        new BitInputStream(new ByteArrayInputStream(noise), ByteOrder.BIG_ENDIAN)) {
      long sum = 0;
      for (byte width : widths) {
        sum += in.readBits(width);
      }
      return sum;
    }
  }

  @Benchmark
  public long readWithDsiutils() throws IOException {
    try (InputBitStream in = new InputBitStream(noise)) {
      long sum = 0;
      for (byte width : widths) {
        sum += Integer.toUnsignedLong(in.readInt(width));
      }
      return sum;
    }
  }

  @Benchmark
  public long readWithKaitai() throws IOException {
    try (KaitaiStream in = new ByteBufferKaitaiStream(noise)) {
      long sum = 0;
      for (byte width : widths) {
        sum += in.readBitsIntBe(width);
      }
      return sum;
    }
  }

  /** JBBP reads at most eight bits at once. */
  @Benchmark
  public long readWithJbbp() throws IOException {
    try (JBBPBitInputStream in = JbbpBenchmark.stream(noise)) {
      long sum = 0;
      for (byte width : widths) {
        long value = 0;
        for (int left = width; left > 0; left -= Byte.SIZE) {
          int part = Math.min(left, Byte.SIZE);
          value = (value << part) | in.readBits(JBBPBitNumber.decode(part));
        }
        sum += value;
      }
      return sum;
    }
  }

  @Benchmark
  public long write() {
    BitWriter out = BitWriter.to(target.clear());
    for (int i = 0; i < FIELDS; i++) {
      out.writeBits((i * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - widths[i]), widths[i]);
    }
    out.flush();
    return target.getLong(target.writerIndex() - Long.BYTES);
  }

  @Benchmark
  public long huffman() {
    BitReader in = BitView.of(source).reader();
    long sum = 0;
    for (int i = 0; i < FIELDS; i++) {
      sum += code.read(in);
    }
    return sum;
  }

  @Benchmark
  public long huffmanBitByBit() {
    BitReader in = BitView.of(source).reader();
    long sum = 0;
    for (int i = 0; i < FIELDS; i++) {
      int rank = 0;
      int shorter = 0;
      for (int length = 1; ; length++) {
        rank = 2 * rank + (int) in.readBits(1);
        if (rank < codesOfLength[length]) {
          break;
        }
        rank -= codesOfLength[length];
        shorter += codesOfLength[length];
      }
      sum += symbolsByCode[shorter + rank];
    }
    return sum;
  }

  @Benchmark
  public long append() {
    BitView string = BitView.of(source).slice(0, 8L * STRING_BYTES - 2);
    long sum = 0;
    for (long done = 0; done < APPEND_BYTES; done += STRINGS_PER_BUFFER * (long) STRING_BYTES) {
      // An odd start and even lengths keep every string off the byte borders.
      BitWriter out = BitWriter.to(target.clear()).writeBits(1, 1);
      for (int i = 0; i < STRINGS_PER_BUFFER; i++) {
        out.writeView(string);
      }
      out.flush();
      sum += target.getLong(target.writerIndex() - Long.BYTES);
    }
    return sum;
  }

  @Benchmark
  public long appendWithWriteBytes() {
    long sum = 0;
    for (long done = 0; done < APPEND_BYTES; done += STRINGS_PER_BUFFER * (long) STRING_BYTES) {
      target.clear();
      for (int i = 0; i < STRINGS_PER_BUFFER; i++) {
        target.writeBytes(source, 0, STRING_BYTES);
      }
      sum += target.getLong(target.writerIndex() - Long.BYTES);
    }
    return sum;
  }
}
