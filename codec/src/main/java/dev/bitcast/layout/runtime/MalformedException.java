package dev.bitcast.layout.runtime;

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
}
