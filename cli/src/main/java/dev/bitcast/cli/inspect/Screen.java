package dev.bitcast.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.cli.shared.Failure;
import java.io.Console;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output, which on a terminal can show a page that changes in place. */
final class Screen {
  private static final String OTHER_PAGE = "\033[?1049h";
  private static final String USUAL_PAGE = "\033[?1049l";
  private static final String HOME = "\033[H";
  private static final String CLEAR_LINE = "\033[K";
  private static final String CLEAR_BELOW = "\033[J";

  private final OutputStream out;
  private final boolean updates;
  private boolean isShown;

  Screen(OutputStream out, boolean updates) {
    this.out = out;
    this.updates = updates;
  }

  @SuppressWarnings("SystemConsoleNull") // Both kinds of Java are dealt with.
  static boolean isTerminal() {
    Console console = System.console();
    if (console == null || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      // From Java 22 there may be a console without a terminal, and this method tells.
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  boolean updates() {
    return updates;
  }

  void redraw(String page) {
    write((isShown ? "" : OTHER_PAGE) + HOME + page.replace("\n", CLEAR_LINE + "\n") + CLEAR_BELOW);
    isShown = true;
  }

  /** Brings back what the terminal showed before. */
  void restore() {
    if (isShown) {
      isShown = false;
      write(USUAL_PAGE);
    }
  }

  void write(String text) {
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new Failure("cannot write the output", e);
    }
  }
}
