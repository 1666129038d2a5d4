package dev.bitcast.stream.internal.inspect;

import dev.bitcast.io.internal.ForeignFormat;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameScanner;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into frames, and notes what only its bytes show: damage and foreign formats. */
public final class ByteChecks {
  private static final int BLOCK_BYTES = 4096;
  private static final long HALF_LIFE_MILLIS = 10_000;

  /** Fewer in a recording may be the join of two. */
  private static final int BURST_FRAMES = 10;

  /** How much of a stream fails its CRC. */
  public enum Damage {
    NONE,
    SOME,
    HEAVY;

    static Damage of(double damaged, double intact) {
      double share = damaged < 2 ? 0 : damaged / (damaged + intact);
      return share >= 0.1 ? HEAVY : share >= 0.02 ? SOME : NONE;
    }
  }

  public final ChunkSizeFinder chunks;

  private final InspectionTime time;
  private final Consumer<RtcmFrame> out;
  private final RtcmFrameScanner scanner = new RtcmFrameScanner();

  /** The first bytes, until a frame comes. */
  private @Nullable ByteArrayOutputStream head = new ByteArrayOutputStream();

  private int namedHeadSize;
  private Optional<String> format = Optional.empty();
  private long bytes;
  private long frames;
  private long damaged;
  private double recentFrames;
  private double recentDamaged;
  private long halvedAt;
  private boolean hasHadBurst;

  ByteChecks(InspectionTime time, Consumer<RtcmFrame> out) {
    this.time = time;
    this.out = out;
    chunks = new ChunkSizeFinder(time);
  }

  void add(ByteBuf buffer) {
    for (int from = buffer.readerIndex(); from < buffer.writerIndex(); from += BLOCK_BYTES) {
      byte[] block =
          ByteBufUtil.getBytes(buffer, from, Math.min(BLOCK_BYTES, buffer.writerIndex() - from));
      bytes += block.length;
      if (head != null && head.size() < ForeignFormat.HEAD_BYTES) {
        head.writeBytes(block);
      }
      chunks.scan(block);
      scanner.add(block, 0, block.length);
      takeFrames();
    }
  }

  void add(RtcmFrame frame) {
    bytes += frame.content().readableBytes();
    count(frame);
  }

  /** A live stream must not look stalled while a false header holds up its frames. */
  void catchUp() {
    if (time.isLive() && scanner.heldBytes() > 0) {
      scanner.lookPastFalseHeaders();
      takeFrames();
    }
  }

  void end() {
    scanner.finish();
    takeFrames();
  }

  private void takeFrames() {
    for (RtcmFrame frame; (frame = scanner.next()) != null; ) {
      countDamage();
      count(frame);
    }
    countDamage();
  }

  private void count(RtcmFrame frame) {
    head = null;
    frames++;
    recentFrames++;
    if (time.now() - halvedAt >= HALF_LIFE_MILLIS) {
      halvedAt = time.now();
      recentFrames /= 2;
      recentDamaged /= 2;
    }
    out.accept(frame);
  }

  private void countDamage() {
    recentDamaged += (double) (scanner.badCrcs() - damaged);
    damaged = scanner.badCrcs();
    hasHadBurst |= isInBurst();
  }

  private boolean isInBurst() {
    return recentDamaged >= BURST_FRAMES && Damage.of(recentDamaged, recentFrames) == Damage.HEAVY;
  }

  public long bytes() {
    return bytes;
  }

  public long frames() {
    return frames;
  }

  public long foreign() {
    return scanner.skippedBytes();
  }

  /** Without one valid frame, what looks like a damaged one is a chance in another format. */
  public long damaged() {
    return frames == 0 ? 0 : damaged;
  }

  public Damage damage() {
    if (frames == 0 || damaged < FaultTally.MIN_CASES) {
      return Damage.NONE;
    }
    if (time.isLive() || isInBurst()) {
      return Damage.of(recentDamaged, recentFrames);
    }
    Damage whole = Damage.of((double) damaged, (double) frames);
    return whole == Damage.NONE && hasHadBurst ? Damage.SOME : whole;
  }

  /** Returns whether something, such as chunk sizes, breaks a fiftieth of the frames. */
  public boolean breaksFrames() {
    double broken = time.isLive() ? recentDamaged : (double) damaged;
    return broken >= 1 && 49 * broken >= (time.isLive() ? recentFrames : (double) frames);
  }

  /** Returns words that can follow "it looks like", while no frame has come. */
  public Optional<String> foreignFormat() {
    if (head != null && head.size() != namedHeadSize) {
      namedHeadSize = head.size();
      format = ForeignFormat.of(head.toByteArray());
    }
    return format;
  }
}
