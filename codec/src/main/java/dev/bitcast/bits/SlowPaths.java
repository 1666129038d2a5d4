package dev.bitcast.bits;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Calls the rare paths of reader and writer so that the JIT compiler cannot inline them. Once it
 * has, the common path is part of a method too big to inline, and every field costs twice the time.
 */
final class SlowPaths {
  // The compiler sees through a final handle, but not through the elements of an array.
  private static final MethodHandle[] HANDLES = {
    find(BitReader.class, "peekBits", MethodType.methodType(long.class, int.class)),
    find(BitSink.class, "writeChecked", MethodType.methodType(void.class, long.class, int.class))
  };

  private SlowPaths() {}

  static long peekBits(BitReader reader, int width) {
    try {
      return (long) HANDLES[0].invokeExact(reader, width);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static void writeChecked(BitSink sink, long value, int width) {
    try {
      HANDLES[1].invokeExact(sink, value, width);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }

  private static MethodHandle find(Class<?> owner, String name, MethodType type) {
    try {
      return MethodHandles.lookup().findVirtual(owner, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}
