package dev.bitcast.stream;

import dev.bitcast.frame.SkippedBytes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;

/** What only a stream's bytes show: damaged frames, and the chunk sizes of HTTP. */
final class RawBytes {
  private static final int MAX_SIZE_DIGITS = 6;
  private static final int MAX_LINE = 80;
  private static final int MAX_OPEN_CHUNKS = 16;
  private static final int MIN_CHUNKS = 2;
  private static final int MIN_DAMAGED = 3;
  private static final int SPOILT = -1;

  /** The frames by which a live stream's damage is judged, roughly. */
  private static final int RECENT_FRAMES = 500;

  private final InspectionTime time;

  /** The offsets at which size lines say that the next size line starts. */
  private final Deque<Long> chunkEnds = new ArrayDeque<>();

  private long bytes;
  private byte previous;
  private long frames;
  private long foreign;
  private long damaged;
  private long recentFrames;
  private long recentDamaged;

  private long lineStart;
  private int digits;
  private int size;
  private boolean inExtension;
  private long chunks;
  private long chunkAt = InspectionTime.NEVER;
  private int lastChunkSize;

  RawBytes(InspectionTime time) {
    this.time = time;
  }

  void scan(byte[] block) {
    for (byte each : block) {
      bytes++;
      scanLine(each);
      previous = each;
    }
  }

  private void scanLine(byte next) {
    if (next == '\n') {
      if (digits > 0 && size > 0 && bytes - lineStart <= MAX_LINE && previous == '\r') {
        noteSizeLine();
      }
      lineStart = bytes;
      digits = 0;
      size = 0;
      inExtension = false;
    } else if (digits != SPOILT && !inExtension && next != '\r') {
      if (HexFormat.isHexDigit(next) && digits < MAX_SIZE_DIGITS) {
        digits++;
        size = 16 * size + HexFormat.fromHexDigit(next);
      } else if (next == ';') {
        inExtension = true;
      } else {
        digits = SPOILT;
      }
    }
  }

  /** Noise can look like one size line, but not like one just where another says it will be. */
  private void noteSizeLine() {
    if (chunkEnds.remove(lineStart)) {
      chunks++;
      chunkAt = time.now();
      lastChunkSize = size;
    }
    chunkEnds.add(bytes + size + 2);
    if (chunkEnds.size() > MAX_OPEN_CHUNKS) {
      chunkEnds.remove();
    }
  }

  void noteFrame() {
    frames++;
    if (++recentFrames > RECENT_FRAMES && time.isLive()) {
      recentFrames /= 2;
      recentDamaged /= 2;
    }
  }

  void note(SkippedBytes gap) {
    foreign += gap.length();
    damaged += gap.badCrcs();
    recentDamaged += gap.badCrcs();
  }

  long bytes() {
    return bytes;
  }

  long frames() {
    return frames;
  }

  long foreign() {
    return foreign;
  }

  long damaged() {
    return damaged;
  }

  void diagnose(Findings findings) {
    long all = recentDamaged + recentFrames;
    if (chunks >= MIN_CHUNKS && time.matters(chunkAt)) {
      boolean cutsFrames = recentDamaged > 0 && 50 * recentDamaged >= all;
      findings.add(
          Finding.Kind.CHUNK_SIZES,
          cutsFrames,
          "HTTP chunk sizes are left in the stream",
          "%s size lines were seen, the last for %s bytes. %s"
              .formatted(
                  chunks + 1,
                  lastChunkSize,
                  cutsFrames
                      ? "They broke at least " + damaged + " frames."
                      : "So far they fall between frames."),
          "The program that fetches or uploads the stream does not decode NTRIP 2. Set it to NTRIP"
              + " 1, or use bitcast relay.");
    } else if (recentDamaged >= MIN_DAMAGED && 50 * recentDamaged >= all) {
      findings.add(
          Finding.Kind.DAMAGED_FRAMES,
          10 * recentDamaged >= all,
          "Frames arrive damaged",
          damaged + " of " + (damaged + frames) + " frames failed their CRC.",
          "Check the serial cable or radio, and that its baud rate can carry the stream; relay"
              + " --msm4 makes it smaller.");
    } else if (frames == 0 && foreign > 0) {
      findings.add(
          Finding.Kind.NOT_RTCM3,
          true,
          "The stream is not RTCM 3",
          bytes + " bytes came, with no valid frame among them.",
          "Turn on the base's RTCM 3 output, and check the baud rate. Given a recording, bitcast"
              + " decode says what it looks like.");
    }
  }
}
