package dev.bitcast.spec.internal.yaml;

/** A mistake in a layout file, on its way to the public exception. */
public final class LayoutMistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  LayoutMistake(String message) {
    super(message);
  }
}
