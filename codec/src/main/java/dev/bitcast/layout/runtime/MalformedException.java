package dev.bitcast.layout.runtime;

import java.util.Locale;

/** Unwinds the reading of a payload that contradicts its layout. It never reaches users. */
public final class MalformedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** See {@link #field()}. */
  private final String field;

  /** See {@link #bit()}. */
  private final long bit;

  /** See {@link #reason()}. */
  private final String reason;

  /** Takes what the accessors give. */
  public MalformedException(String field, long bit, String reason) {
    // A peer can send these at will, so they skip the cost of a stack trace.
    super(reason, null, false, false);
    this.field = field;
    this.bit = bit;
    this.reason = reason;
  }

  /** Returns the name of the field at which reading stopped. */
  public String field() {
    return field;
  }

  /** Returns where that field starts, from the start of the payload. */
  public long bit() {
    return bit;
  }

  /** Returns what is wrong there. */
  public String reason() {
    return reason;
  }

  // These texts are made here because the JIT compiler inlines no method of an exception. In a
  // reader they would use up its budget as soon as one payload is malformed, and slow all others.

  static MalformedException tooShort(String field, long bit, long needed, long left) {
    return new MalformedException(
        field, bit, "needs " + needed + " bits, but " + Math.max(0, left) + " are left");
  }

  static MalformedException negativeCount(String field, long bit, long count) {
    return new MalformedException(field, bit, "has a count of " + count);
  }

  static MalformedException tooManyCells(String field, long bit, int cells) {
    return new MalformedException(field, bit, "has " + cells + " cells, and 64 is the limit");
  }

  static MalformedException regionTooLong(String field, long bit, long bytes, long left) {
    return new MalformedException(
        field, bit, "gives a size of " + bytes + " bytes, but " + left + " are left");
  }

  static MalformedException wrongCheck(String field, long bit, long sent, long right) {
    return new MalformedException(
        field, bit, String.format(Locale.ROOT, "is 0x%X, but the bytes give 0x%X", sent, right));
  }

  static MalformedException notAsWanted(String field, long bit, long raw, long wanted) {
    return new MalformedException(field, bit, "is " + raw + ", but must be " + wanted);
  }
}
