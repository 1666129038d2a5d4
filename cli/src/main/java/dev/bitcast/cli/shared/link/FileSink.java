package dev.bitcast.cli.shared.link;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.StandardOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** An OUT that is a path or standard output. */
final class FileSink extends OutputStream {
  private final String name;
  private volatile @Nullable OutputStream out;
  private volatile boolean readerGone;

  FileSink(String name) {
    this.name = name;
  }

  /**
   * Finds out now whether a file can be written, and empties it only for its first byte. A named
   * pipe blocks until it is read, so it is not tried.
   */
  void create() {
    if (name.equals("-")) {
      out = new StandardOutput();
      return;
    }
    Path path = Links.path(name);
    if (Files.isRegularFile(path) || Files.isDirectory(path) || !Files.exists(path)) {
      try {
        Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE).close();
      } catch (IOException e) {
        throw new Failure("cannot write " + name, e);
      }
    }
  }

  /** Tells whether the file still holds what was there before. */
  boolean keepsOldBytes() {
    return out == null && Links.isRegularFile(name) && Links.path(name).toFile().length() > 0;
  }

  /** Tells whether a write failed only because the other end of the pipe has had enough. */
  boolean readerGone() {
    return readerGone;
  }

  @Override
  public void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      open().write(bytes, offset, length);
    } catch (StandardOutput.ReaderGone e) {
      readerGone = true;
      throw new IOException("its reader has gone", e);
    }
  }

  @Override
  public void close() throws IOException {
    if (out != null) {
      out.close();
    }
  }

  private OutputStream open() {
    try {
      if (out == null) {
        out = Terminals.write(Links.path(name));
      }
      return out;
    } catch (IOException e) {
      throw new Failure("cannot write " + name, e);
    }
  }
}
