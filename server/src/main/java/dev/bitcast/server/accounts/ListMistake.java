package dev.bitcast.server.accounts;

import dev.bitcast.text.Printable;

/** Something wrong on a line of the list. Its message starts with the line's number. */
public final class ListMistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  ListMistake(int line, String problem) {
    super(line + ": " + Printable.line(problem.substring(0, Math.min(problem.length(), 400))));
  }
}
