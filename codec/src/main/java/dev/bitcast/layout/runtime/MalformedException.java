package dev.bitcast.layout.runtime;

/** Unwinds the reading of a payload that contradicts its layout. It never reaches users. */
public final class MalformedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String field;
  private final long bit;
  private final String reason;

  public MalformedException(String field, long bit, String reason) {
    // A peer can send these at will, so they skip the cost of a stack trace.
    super(reason, null, false, false);
    this.field = field;
    this.bit = bit;
    this.reason = reason;
  }

  public String field() {
    return field;
  }

  public long bit() {
    return bit;
  }

  public String reason() {
    return reason;
  }
}
