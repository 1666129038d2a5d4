package dev.bitcast.io;

import dev.bitcast.frame.FrameScanner;
import dev.bitcast.io.internal.BlockInput;
import dev.bitcast.io.internal.Head;
import dev.bitcast.io.internal.SavedReply;
import dev.bitcast.io.internal.paste.NotationChoice;
import dev.bitcast.io.internal.paste.PastedText;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a capture as people have it: plain, gzipped, a saved reply, or pasted as text. */
final class CaptureInput extends BlockInput {
  private static final int GZIP_READ_BYTES = 32 << 10;

  private final String name;
  private final InputStream source;
  private final Supplier<? extends FrameScanner> scanners;
  private Head head;
  private @Nullable GZIPInputStream gzip;
  private @Nullable SavedReply reply;
  private @Nullable PastedText paste;
  private @Nullable InputStream bytes;

  CaptureInput(String name, InputStream source, Supplier<? extends FrameScanner> scanners) {
    this.name = name;
    this.source = source;
    this.scanners = scanners;
    this.head = new Head(source);
  }

  /** Returns the first bytes, with nothing but gzip undone. */
  byte[] head() {
    return head.bytes();
  }

  boolean isChunked() {
    return reply != null && reply.isChunked();
  }

  List<String> warnings() {
    return paste == null ? List.of() : paste.warnings();
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    try {
      if (bytes == null) {
        bytes = unwrap();
      }
      return bytes.read(into, offset, length);
    } catch (EOFException e) {
      throw head.startsWith(0x1F, 0x8B) || gzip != null
          ? new CaptureException(name, "is cut off: its gzip data ends too soon")
          : e;
    }
  }

  @Override
  public int available() throws IOException {
    return bytes == null ? 0 : bytes.available();
  }

  @Override
  public void close() throws IOException {
    try (source) {
      if (gzip != null) {
        gzip.close();
      }
    }
  }

  private InputStream unwrap() throws IOException {
    if (head.startsWith(0x1F, 0x8B, 0x08)) {
      gzip = gunzip(head);
      head = new Head(gzip);
    }
    reply = new SavedReply(head);
    Head content = new Head(reply);
    NotationChoice choice = NotationChoice.of(content, scanners);
    if (choice.isAmbiguous()) {
      throw new CaptureException(
          name,
          "is ambiguous: its numbers give frames both as hex and as decimals; write hex with 0x, or"
              + " decimals with commas between them");
    }
    paste = choice.read(content);
    if (paste == null) {
      return content;
    }
    // A packet dump of NTRIP 2 holds a reply too.
    reply = new SavedReply(paste);
    return reply;
  }

  private static GZIPInputStream gunzip(InputStream packed) throws IOException {
    InputStream withMoreToCome =
        new FilterInputStream(packed) {
          /** Gzip files may be joined, and Java looks for a next one only if bytes are at hand. */
          @Override
          public int available() {
            return 1;
          }
        };
    return new GZIPInputStream(withMoreToCome, GZIP_READ_BYTES) {
      /** Java says 1 until the end, even if a read would wait. */
      @Override
      public int available() {
        return 0;
      }
    };
  }
}
