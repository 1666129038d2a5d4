package dev.bitcast.spec;

/** A mistake in a layout file. The message gives the file, the line and what to write instead. */
public final class LayoutException extends RuntimeException {
  private static final long serialVersionUID = 1;

  LayoutException(String message) {
    super(message.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?"));
  }
}
