package dev.bitcast.ntrip.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a file of settings whole. */
public final class SmallFiles {
  private SmallFiles() {}

  /** Tells whether a file starts with the mark of UTF-16, in which PowerShell saves text. */
  public static boolean isUtf16(byte[] bytes) {
    return bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[0] ^ bytes[1]) == 1;
  }

  /** Fails with a message that names the file and the cause in plain words. */
  public static byte[] read(Path file, int maxBytes) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new IOException("it is larger than " + maxBytes + " bytes");
      }
      return bytes;
    } catch (IOException e) {
      throw new IOException("cannot read " + file + ": " + reason(e), e);
    }
  }

  /** Returns why a file cannot be used, in plain words and without its name. */
  public static String reason(IOException cause) {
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
    return requireNonNullElse(reason, kind);
  }
}
