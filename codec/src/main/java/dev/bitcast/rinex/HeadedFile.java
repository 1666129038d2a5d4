package dev.bitcast.rinex;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file whose header can be replaced while its body grows. A longer header moves the body. So that
 * a large one rarely has to move, the header gets blank comments to spare while it is still small.
 */
final class HeadedFile implements Closeable {
  private static final long SMALL_BODY = 16 << 20;
  private static final int SPARE_LINES = 8;
  private static final int BLOCK_BYTES = 1 << 18;

  private final Path path;

  // Unlike a channel, it survives the interrupt that may end a recording.
  private @Nullable RandomAccessFile file;
  private int headerBytes;
  private long bodyBytes;
  private boolean hasSpareLines;

  HeadedFile(Path path) {
    this.path = path;
  }

  /** Returns whether {@link #setHeader} must be called before more is appended. */
  boolean wantsHeader() {
    return file == null || (bodyBytes > SMALL_BODY && !hasSpareLines);
  }

  /** Takes a header without its last line. */
  void setHeader(HeaderLines header) throws IOException {
    int room = headerBytes / HeaderLines.LINE_BYTES - 1;
    if (bodyBytes > SMALL_BODY && (!hasSpareLines || header.count() > room)) {
      hasSpareLines = true;
      room = Math.max(room, header.count() + SPARE_LINES);
    }
    while (header.count() < room) {
      header.add("COMMENT", "");
    }
    header.end();
    byte[] bytes = header.toBytes();
    moveBody(bytes.length);
    write(0, bytes, bytes.length);
  }

  void append(byte[] text, int size) throws IOException {
    extend(text, size);
    bodyBytes += size;
  }

  private void extend(byte[] text, int size) throws IOException {
    try {
      write(headerBytes + bodyBytes, text, size);
    } catch (IOException full) {
      // Half an epoch would make the whole file unreadable for some programs.
      open().setLength(headerBytes + bodyBytes);
      throw full;
    }
  }

  private void moveBody(int start) throws IOException {
    if (start > headerBytes && bodyBytes > 0) {
      // A full disk must show before any of the body is overwritten.
      extend(new byte[start - headerBytes], start - headerBytes);
      byte[] block = new byte[BLOCK_BYTES];
      for (long left = bodyBytes; left > 0; ) {
        int size = (int) Math.min(block.length, left);
        left -= size;
        open().seek(headerBytes + left);
        open().readFully(block, 0, size);
        write(start + left, block, size);
      }
    }
    headerBytes = start;
  }

  private void write(long position, byte[] bytes, int size) throws IOException {
    open().seek(position);
    open().write(bytes, 0, size);
  }

  private RandomAccessFile open() throws IOException {
    if (file == null) {
      // This empties the file, and names a failure more exactly.
      Files.newOutputStream(path).close();
      file = new RandomAccessFile(path.toFile(), "rw");
    }
    return file;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
