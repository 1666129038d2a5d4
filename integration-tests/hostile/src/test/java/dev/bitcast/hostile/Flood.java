package dev.bitcast.hostile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.stream.Stream;

/** A start, and then one text over and over: twice what the heap of these tests could hold. */
final class Flood implements Iterable<byte[]> {
  static final int PIECE = 4096;
  static final long SIZE = 128 << 20;

  private final byte[] start;
  private final byte[] piece;
  private long taken;

  Flood(String start, String repeated) {
    this.start = Bytes.of(start.translateEscapes());
    String unit = repeated.translateEscapes();
    piece = Bytes.of(unit.repeat(Math.max(1, PIECE / unit.length())));
  }

  /** Checks that the reader has stopped within a few pieces of the limit. */
  void assertStoppedAt(long limit) {
    assertThat(taken).as("bytes taken").isLessThanOrEqualTo(limit + 4 * PIECE);
  }

  @Override
  public Iterator<byte[]> iterator() {
    return Stream.iterate(start, next -> taken < SIZE, last -> piece).map(this::counted).iterator();
  }

  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
  InputStream stream() {
    Iterator<byte[]> pieces = iterator();
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          @Override
          public boolean hasMoreElements() {
            return pieces.hasNext();
          }

          @Override
          public InputStream nextElement() {
            return new ByteArrayInputStream(pieces.next());
          }
        });
  }

  private byte[] counted(byte[] next) {
    taken += next.length;
    return next;
  }
}
