package dev.bitcast.bits.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * A method that the JIT compiler cannot inline. It sees through a constant handle, but not through
 * the field of an ordinary object.
 */
public final class NotInlined {
  public final MethodHandle handle;

  /** Takes a method that throws no checked exception. */
  public NotInlined(MethodHandles.Lookup caller, Class<?> owner, String name, MethodType type) {
    try {
      handle = caller.findVirtual(owner, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  /** Returns what a call has thrown, to be thrown on. */
  public static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }
}
