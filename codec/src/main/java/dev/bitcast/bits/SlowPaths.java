package dev.bitcast.bits;

import static java.lang.invoke.MethodHandles.lookup;
import static java.lang.invoke.MethodType.methodType;

import dev.bitcast.bits.internal.NotInlined;

/**
 * Calls the rare paths of reader and writer so that the JIT compiler cannot inline them. Once it
 * has, the common path is part of a method too big to inline, and every field costs twice the time.
 */
final class SlowPaths {
  private static final NotInlined PEEK =
      new NotInlined(lookup(), BitReader.class, "peekBits", methodType(long.class, int.class));
  private static final NotInlined WRITE =
      new NotInlined(
          lookup(), BitSink.class, "writeChecked", methodType(void.class, long.class, int.class));

  private SlowPaths() {}

  static long peekBits(BitReader reader, int width) {
    try {
      return (long) PEEK.handle.invokeExact(reader, width);
    } catch (Throwable e) {
      throw NotInlined.unchecked(e);
    }
  }

  static void writeChecked(BitSink sink, long value, int width) {
    try {
      WRITE.handle.invokeExact(sink, value, width);
    } catch (Throwable e) {
      throw NotInlined.unchecked(e);
    }
  }
}
