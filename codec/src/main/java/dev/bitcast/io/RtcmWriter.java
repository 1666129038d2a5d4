package dev.bitcast.io;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.rtcm.RtcmEncoder;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Writes messages, frames and epochs as RTCM 3 to a file or a stream. It is for one thread.
 *
 * <pre>{@code
 * try (RtcmWriter out = RtcmWriter.open(Path.of("copy.rtcm3"))) {
 *   out.write(message);
 * }
 * }</pre>
 *
 * <p>It holds nothing back: each call is one write of whole frames to the stream, or none if a
 * message cannot be encoded.
 */
public final class RtcmWriter implements Closeable, Flushable {
  private static final int FULL_PRECISION = 7;

  private final OutputStream out;
  private final ByteBuf frames = Unpooled.buffer();
  private EpochEncoder epochs = new EpochEncoder(FULL_PRECISION);

  private RtcmWriter(OutputStream out) {
    this.out = out;
  }

  /** Creates or replaces a file. The options are those of {@link Files#newOutputStream}. */
  public static RtcmWriter open(Path file, OpenOption... options) throws IOException {
    return new RtcmWriter(Files.newOutputStream(file, options));
  }

  /** Writes to a stream, which {@link #close} closes. */
  public static RtcmWriter open(OutputStream stream) {
    return new RtcmWriter(Objects.requireNonNull(stream, "stream"));
  }

  /** Sets how epochs become messages, which is as MSM7 unless set, and returns this writer. */
  public RtcmWriter epochEncoder(EpochEncoder encoder) {
    epochs = Objects.requireNonNull(encoder, "encoder");
    return this;
  }

  /**
   * Writes a message with its header and CRC.
   *
   * @throws IllegalArgumentException if the payload has more than 1,023 bytes
   */
  public void write(RtcmMessage message) throws IOException {
    write(List.of(message));
  }

  /** Writes a frame as it is. The frame stays the caller's. */
  public void write(RtcmFrame frame) throws IOException {
    out.write(ByteBufUtil.getBytes(frame.duplicate().content()));
  }

  /** Writes the stream's next epoch as MSM. */
  public void write(Epoch epoch) throws IOException {
    write(epochs.toMessages(epoch));
  }

  private void write(List<? extends RtcmMessage> messages) throws IOException {
    frames.clear();
    messages.forEach(message -> RtcmEncoder.writeFrame(message, frames));
    frames.readBytes(out, frames.readableBytes());
  }

  /** Flushes the stream, for one that has a buffer of its own. */
  @Override
  public void flush() throws IOException {
    out.flush();
  }

  /** Closes the file or stream. */
  @Override
  public void close() throws IOException {
    out.close();
  }
}
