package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitView;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.layout.FieldCoding;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Objects;

/** Reads a field through a coding, which may be a user's and is trusted with nothing. */
final class CodedFields {
  private CodedFields() {}

  /** Reads no further than {@code end}, and only what can be written again in the same bits. */
  static long read(BitReader in, long end, Field field, FieldCoding coding, long width) {
    long start = in.position();
    String problem;
    try {
      if (width < 0 || width > field.width()) {
        problem = "has a width of " + width + ", and " + field.width() + " is the limit";
      } else {
        long raw = coding.read(in, (int) width);
        if (in.position() > end) {
          problem = cutOff(end - start);
        } else if (field.fromBits(raw) != raw) {
          problem = "is " + raw + ", which does not fit " + field.width() + " bits";
        } else if (coding instanceof BuiltInCoding
            || writesTheSame(in, start, coding, raw, (int) width)) {
          return raw;
        } else {
          problem = "is " + raw + ", which its coding writes in other bits";
        }
      }
    } catch (IndexOutOfBoundsException e) {
      problem = cutOff(end - start);
    } catch (RuntimeException e) {
      problem = Objects.requireNonNullElse(e.getMessage(), e.getClass().getName());
    }
    throw new MalformedException(field.name(), start, problem);
  }

  private static String cutOff(long left) {
    return "needs more than the " + left + " bits that are left";
  }

  private static boolean writesTheSame(
      BitReader in, long start, FieldCoding coding, long raw, int width) {
    long bits = in.position() - start;
    ByteBuf scratch = Unpooled.buffer(Long.BYTES);
    try {
      BitWriter out = BitWriter.to(scratch, in.order());
      coding.write(out, raw, width);
      boolean isSame = bits > 0 && out.position() == bits;
      out.flush();
      BitReader again = BitView.of(scratch, in.order()).reader();
      BitReader sent = in.peek().seek(start);
      for (long left = bits; isSame && left > 0; left -= Integer.SIZE) {
        int step = (int) Math.min(left, Integer.SIZE);
        isSame = again.readBits(step) == sent.readBits(step);
      }
      return isSame;
    } finally {
      scratch.release();
    }
  }
}
