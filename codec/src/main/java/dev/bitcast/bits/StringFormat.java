package dev.bitcast.bits;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * How a string is laid out, for {@link BitReader#readString} and {@link BitWriter#writeString}. It
 * is immutable and any thread may use it.
 *
 * <p>Bytes that are not valid in the charset, and text that would not read back as it was written,
 * throw {@link IllegalArgumentException}. A NUL is as wide as the charset makes it.
 */
public final class StringFormat {
  private enum Kind {
    FIXED,
    TRUNCATED,
    TERMINATED,
    PREFIXED
  }

  private final Kind kind;
  private final Charset charset;

  /** The bytes of a fixed field, or the bits of a prefix. */
  private final int size;

  private final int nulBytes;

  private StringFormat(Kind kind, int size, Charset charset) {
    if (size < 0) {
      throw new IllegalArgumentException("a string cannot have " + size + " bytes");
    }
    this.kind = kind;
    this.size = size;
    this.charset = charset;
    // A difference, which leaves out any byte order mark.
    this.nulBytes =
        charset.canEncode() ? "\0\0".getBytes(charset).length - "\0".getBytes(charset).length : 1;
  }

  /** Returns a field that is padded with NUL and read up to the first. Longer text throws. */
  public static StringFormat fixed(int byteCount, Charset charset) {
    return new StringFormat(Kind.FIXED, byteCount, charset);
  }

  /** Like {@link #fixed}, but longer text is cut after the last code point that fits. */
  public static StringFormat truncated(int byteCount, Charset charset) {
    return new StringFormat(Kind.TRUNCATED, byteCount, charset);
  }

  /** Returns text that a NUL ends. */
  public static StringFormat terminated(Charset charset) {
    return new StringFormat(Kind.TERMINATED, 0, charset);
  }

  /** Returns text after an unsigned field of 1 to 32 bits that counts its bytes. */
  public static StringFormat prefixed(int width, Charset charset) {
    if (width < 1 || width > Integer.SIZE) {
      throw new IllegalArgumentException("a length prefix has 1 to 32 bits, not " + width);
    }
    return new StringFormat(Kind.PREFIXED, width, charset);
  }

  String read(BitReader in) {
    long offset = in.position();
    byte[] bytes =
        switch (kind) {
          case FIXED, TRUNCATED -> beforeNul(in.readBytes(size));
          case TERMINATED -> readTerminated(in);
          case PREFIXED -> {
            BitView text = in.readView(8 * in.readBits(size));
            yield text.getBytes(0, (int) (text.length() / 8));
          }
        };
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(
          "the string at offset " + offset + " is not valid " + charset, e);
    }
  }

  void write(BitWriter out, String text) {
    long offset = out.position();
    byte[] bytes = encode(text, offset);
    if (kind == Kind.PREFIXED) {
      out.require(size + 8L * bytes.length);
      out.writeBits(bytes.length, size).writeBytes(bytes);
      return;
    }
    if (beforeNul(bytes).length < bytes.length) {
      throw new IllegalArgumentException(
          "the string at offset " + offset + " holds a NUL, which would end it");
    }
    if (kind == Kind.TRUNCATED && bytes.length > size) {
      bytes = longestStart(text, offset);
    } else if (kind == Kind.FIXED && bytes.length > size) {
      throw new IllegalArgumentException(
          "a string of %s bytes at offset %s is over the limit of %s bytes"
              .formatted(bytes.length, offset, size));
    }
    out.writeBytes(Arrays.copyOf(bytes, kind == Kind.TERMINATED ? bytes.length + nulBytes : size));
  }

  private byte[] readTerminated(BitReader in) {
    BitReader ahead = in.peek();
    int count = 0;
    while (ahead.readBits(8 * nulBytes) != 0) {
      count += nulBytes;
    }
    byte[] bytes = in.readBytes(count);
    in.seek(ahead.position());
    return bytes;
  }

  private byte[] beforeNul(byte[] bytes) {
    for (int i = 0; i < bytes.length; i += nulBytes) {
      int unit = 0;
      for (int j = i; j < Math.min(i + nulBytes, bytes.length); j++) {
        unit |= bytes[j];
      }
      if (unit == 0) {
        return Arrays.copyOf(bytes, i);
      }
    }
    return bytes;
  }

  /** Encodes each candidate whole, as some charsets end a text with bytes that reset a shift. */
  private byte[] longestStart(String text, long offset) {
    byte[] best = {};
    int fits = 0;
    int tooLong = text.codePointCount(0, text.length());
    while (tooLong - fits > 1) {
      int middle = (fits + tooLong) >>> 1;
      byte[] bytes = encode(text.substring(0, text.offsetByCodePoints(0, middle)), offset);
      if (bytes.length <= size) {
        fits = middle;
        best = bytes;
      } else {
        tooLong = middle;
      }
    }
    return best;
  }

  private byte[] encode(String text, long offset) {
    try {
      ByteBuffer encoded = charset.newEncoder().encode(CharBuffer.wrap(text));
      byte[] bytes = new byte[encoded.remaining()];
      encoded.get(bytes);
      return bytes;
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(
          "the string at offset " + offset + " has a character that " + charset + " lacks", e);
    }
  }
}
