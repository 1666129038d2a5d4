package dev.bitcast.io;

import dev.bitcast.io.internal.ForeignFormat;
import dev.bitcast.io.internal.paste.NotationChoice;
import dev.bitcast.rtcm.MalformedMessage;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameScanner;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.UnknownMessage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/**
 * Reads RTCM 3 from a file or a stream, as messages, frames or epochs.
 *
 * <pre>{@code
 * try (RtcmReader in = RtcmReader.open(Path.of("base.rtcm3"))) {
 *   for (RtcmMessage message : in.messages()) {
 *     System.out.println(message);
 *   }
 *   in.warnings().forEach(System.err::println);
 * }
 * }</pre>
 *
 * <p>It reads whatever {@code bitcast decode} reads; {@link FrameReader} has the forms and the
 * rules. Nothing that it returns needs a release.
 */
public final class RtcmReader extends FrameReader {
  private RtcmReader(String name, InputStream in, boolean isFile) {
    super(
        new FrameSource(
            name, in, isFile, RtcmFrameScanner::new, (head, badCrcs) -> noFrames(head)));
  }

  /** Opens a file, which may be a named pipe. */
  public static RtcmReader open(Path file) throws IOException {
    return new RtcmReader(file.toString(), Files.newInputStream(file), Files.isRegularFile(file));
  }

  /** Reads from a stream, such as a socket's, which {@link #close} closes. */
  public static RtcmReader open(InputStream stream) {
    return new RtcmReader(A_STREAM, Objects.requireNonNull(stream, "stream"), false);
  }

  @Override
  public Iterable<RtcmFrame> frames() {
    return () -> iterator(RtcmFrame.class::cast);
  }

  /**
   * Like {@link #frames}, with each frame decoded. No frame is left out: one that has no layout
   * gives an {@link UnknownMessage}, and one that contradicts it a {@link MalformedMessage}.
   */
  public Iterable<RtcmMessage> messages() {
    return () -> iterator(frame -> RtcmMessage.decode(frame.payload()));
  }

  /** Returns the observations of the rest of the input, which then gives no frames or messages. */
  public EpochReader epochs() {
    takeOver();
    return new EpochReader(source, (RtcmFrame) frames.takeAhead());
  }

  private static String noFrames(byte[] head) {
    Optional<String> kind =
        NotationChoice.unsplitHex(head)
            .or(() -> ForeignFormat.of(head))
            .or(() -> NotationChoice.describe(head, ForeignFormat::of));
    boolean isOneFrame = kind.orElse("").endsWith(ForeignFormat.BROKEN_FRAME);
    return "has no RTCM 3 frames"
        + looksLike(kind)
        + (isOneFrame ? asOneFrame(head, RtcmMessage::parseFrame) : "");
  }
}
