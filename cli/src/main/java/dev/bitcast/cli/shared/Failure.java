package dev.bitcast.cli.shared;

import dev.bitcast.text.Printable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Ends a command with one line on standard error and exit status 1. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Failure(String message) {
    super(Printable.line(message));
  }

  /** Names what could not be done, like "cannot read base.rtcm3", and the cause in plain words. */
  public Failure(String action, IOException cause) {
    this(action + ": " + reason(cause));
  }

  /** The libraries say the same, in a class that is not exported. */
  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        cause instanceof FileSystemException file ? file.getReason() : cause.getMessage();
    String kind =
        cause instanceof FileAlreadyExistsException
            ? "a file of that name is in the way"
            : cause.getClass().getSimpleName();
    return Objects.requireNonNullElse(reason, kind);
  }
}
