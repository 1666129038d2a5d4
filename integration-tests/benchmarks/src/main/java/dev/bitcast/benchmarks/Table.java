package dev.bitcast.benchmarks;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Prints figures as a Markdown table, a row at a time. */
record Table(PrintWriter out) {
  /** How the cost of one operation, which handles {@code count} things, is shown. */
  record Unit(String name, double count, String per) {
    static Unit time(long count, String per) {
      return new Unit("ns", (double) count, per);
    }

    static Unit speed(long bytes) {
      return new Unit("MB/s", (double) bytes, "a byte");
    }

    boolean isSpeed() {
      return name.equals("MB/s");
    }

    Figure of(Jmh.Cost cost) {
      return cost.nanos().map(nanos -> isSpeed() ? 1000 * count / nanos : nanos / count);
    }
  }

  void head() {
    out.println("JDK " + Runtime.version().feature() + "\n");
    line("Work", "Bitcast", "Peer", "The peer's", "Times as fast", "Range", "Allocates");
    out.println("|---".repeat(7) + "|");
  }

  void row(String work, Jmh.Cost ours, String peer, Figure theirs, Unit unit) {
    String allocated = "%s B %s".formatted(digits(ours.bytes() / unit.count), unit.per);
    row(work, unit.of(ours), peer, theirs, unit, allocated);
  }

  /** The range is that of our runs, against the peer's median. */
  void row(String work, Figure ours, String peer, Figure theirs, Unit unit, String allocated) {
    Figure ratio = ours.map(own -> unit.isSpeed() ? own / theirs.median() : theirs.median() / own);
    line(
        work,
        digits(ours.median()) + " " + unit.name,
        peer,
        digits(theirs.median()) + " " + unit.name,
        digits(ratio.median()),
        range(ratio),
        allocated);
  }

  void rowWithoutPeer(String work, Figure ours, String unit) {
    line(work, digits(ours.median()) + " " + unit, "", "", "", range(ours) + " " + unit, "");
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static String range(Figure figure) {
    return digits(figure.least()) + " to " + digits(figure.most());
  }

  private static String digits(double value) {
    if (Double.isNaN(value)) {
      return "n/a";
    }
    MathContext digits = new MathContext(value < 100 ? 2 : 3);
    return value < 0.005 ? "0" : new BigDecimal(value).round(digits).toPlainString();
  }

  private void line(String... cells) {
    out.println("| " + String.join(" | ", cells) + " |");
  }
}
