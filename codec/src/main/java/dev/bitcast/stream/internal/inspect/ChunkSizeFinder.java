package dev.bitcast.stream.internal.inspect;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;

/** Finds the size lines of HTTP chunks that were left in a stream. */
public final class ChunkSizeFinder {
  private static final int MAX_SIZE_DIGITS = 6;
  private static final int MAX_LINE = 80;
  private static final int MAX_OPEN_CHUNKS = 16;
  private static final int MIN_CHUNKS = 2;
  private static final int SPOILT = -1;

  private final InspectionTime time;

  /** The offsets at which size lines say that the next size line starts. */
  private final Deque<Long> chunkEnds = new ArrayDeque<>();

  private long bytes;
  private byte previous;

  private long lineStart;
  private int digits;
  private int size;
  private boolean inExtension;
  private long chunks;
  private long chunkAt = InspectionTime.NEVER;
  private int lastChunkSize;

  ChunkSizeFinder(InspectionTime time) {
    this.time = time;
  }

  void scan(byte[] block) {
    long start = bytes;
    for (int i = 0; i < block.length; i++) {
      // Nearly all of a stream is in lines that are no size line.
      while (digits == SPOILT && i < block.length - 1 && block[i] != '\n') {
        i++;
      }
      bytes = start + i + 1;
      scanLine(block[i]);
      previous = block[i];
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

  public boolean areFound() {
    return chunks >= MIN_CHUNKS && time.isRecent(chunkAt);
  }

  public long lines() {
    return chunks + 1;
  }

  public int lastSize() {
    return lastChunkSize;
  }
}
