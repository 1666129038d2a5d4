package dev.bitcast.cli.shared;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
import picocli.CommandLine.ExitCode;

/** Standard output that reports a failed write, which {@code System.out} would swallow. */
public final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);

  /** Ends a command quietly, as the reader of its output has had enough. */
  public static final class ReaderGone extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Runs a command's work, and returns its exit status. */
  public static int run(Work work) {
    try {
      return work.writeTo(new StandardOutput());
    } catch (ReaderGone e) {
      return ExitCode.OK;
    } catch (IOException e) {
      throw new Failure("cannot write the output", e);
    }
  }

  public interface Work {
    int writeTo(OutputStream out) throws IOException;
  }

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw isBrokenPipe(e) ? new ReaderGone() : new Failure("cannot write the output", e);
    }
  }

  /** Java gives only the system's message, in the user's language, so break a pipe and compare. */
  private static boolean isBrokenPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException known) {
      return Objects.equals(known.getMessage(), failure.getMessage());
    }
  }
}
