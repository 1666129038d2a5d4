package dev.bitcast.layout;

/**
 * Receives the values of a {@link Message}, in the shape of a JSON object and on the caller's
 * thread. Names are those of the accessors; the elements of a list have the empty name.
 */
public interface ValueVisitor {
  /** Receives a whole number. */
  void integer(String name, long value);

  /** Receives a whole number from 2^63 to 2^64 - 1, which as a long is negative. */
  void unsigned(String name, long bits);

  /** Receives a number that may have a fraction. The sign of a zero matters. */
  void decimal(String name, double value);

  /** Receives a boolean. */
  void flag(String name, boolean value);

  /** Receives a text, which may hold any character. */
  void text(String name, String value);

  /** Receives a value that is not sent, or is marked as invalid. */
  void absent(String name);

  /** Starts a list of numbers, flags or rows. */
  void startList(String name);

  /** Ends the innermost list. */
  void endList();

  /** Starts an element of a list that has named values of its own. */
  void startRow();

  /** Ends the innermost row. */
  void endRow();
}
