package dev.bitcast.ntrip.internal;

import java.util.List;
import java.util.Optional;

/**
 * The first line and the headers of a request or reply, read as ISO-8859-1. It is immutable. It may
 * hold a password, so {@code toString} shows none of it.
 */
public final class HeaderBlock {
  private final String startLine;
  private final List<String> lines;

  HeaderBlock(String startLine, List<String> lines) {
    this.startLine = startLine;
    this.lines = List.copyOf(lines);
  }

  /** Returns the request line or status line. */
  public String startLine() {
    return startLine;
  }

  /** Returns the lines after the first, including any that is no header, such as a bare GGA. */
  public List<String> lines() {
    return lines;
  }

  /** Returns the trimmed value of the first header of that name, in any case. */
  public Optional<String> header(String name) {
    for (String line : lines) {
      int colon = line.indexOf(':');
      if (colon > 0 && line.substring(0, colon).trim().equalsIgnoreCase(name)) {
        return Optional.of(line.substring(colon + 1).trim());
      }
    }
    return Optional.empty();
  }

  /** Tells whether the body is declared to be chunked. */
  public boolean isChunked() {
    return header("Transfer-Encoding").filter(v -> v.matches("(?is).*\\bchunked\\b.*")).isPresent();
  }
}
