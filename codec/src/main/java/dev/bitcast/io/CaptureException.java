package dev.bitcast.io;

import java.io.IOException;

/** An input was read, but cannot be used: it has no frame, is cut off, or is ambiguous. */
public final class CaptureException extends IOException {
  private static final long serialVersionUID = 1;

  /** The message without the input's name. */
  private final String problem;

  CaptureException(String name, String problem) {
    super(name + " " + problem);
    this.problem = problem;
  }

  /** Returns the message without the input's name, like "has no RTCM 3 frames: it looks like". */
  public String problem() {
    return problem;
  }
}
