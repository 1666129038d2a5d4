package dev.bitcast.gnss;

import dev.bitcast.layout.runtime.Field;
import dev.bitcast.layout.runtime.PackedBits;
import dev.bitcast.layout.runtime.PackedColumns;
import dev.bitcast.rtcm.Msm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns of one MSM number, as its layout has them. */
record MsmColumns(
    Column wholeRange,
    Column partialRange,
    Column roughRate,
    Column channel,
    Column finePseudorange,
    Column finePhaseRange,
    Column fineRate,
    Column lock,
    Column halfCycle,
    Column cn0) {

  private static final int TYPES = 2048;
  private static final @Nullable MsmColumns[] BY_TYPE = new MsmColumns[TYPES];

  static MsmColumns of(Msm message) {
    MsmColumns known = BY_TYPE[message.type()];
    if (known == null) {
      // It is immutable, so threads that race here do no harm.
      known = learn(message);
      BY_TYPE[message.type()] = known;
    }
    return known;
  }

  private static MsmColumns learn(Msm message) {
    Map<String, Column> sent = new HashMap<>();
    for (List<?> group : List.of(message.satellites(), message.signals())) {
      int before = 0;
      for (Field field : fieldsOf(group)) {
        sent.put(field.name(), Column.of(field, before));
        before += field.width();
      }
    }
    Column lock = sent.getOrDefault("lockTimeIndicator", Column.NOT_SENT);
    return new MsmColumns(
        sent.getOrDefault("wholeRange", Column.NOT_SENT),
        sent.getOrDefault("partialRange", Column.NOT_SENT),
        sent.getOrDefault("roughRangeRate", Column.NOT_SENT),
        sent.getOrDefault("frequencyChannel", Column.NOT_SENT),
        sent.getOrDefault("finePseudorange", Column.NOT_SENT),
        sent.getOrDefault("finePhaseRange", Column.NOT_SENT),
        sent.getOrDefault("fineRangeRate", Column.NOT_SENT),
        sent.getOrDefault("extendedLockTimeIndicator", lock),
        sent.getOrDefault("halfCycleAmbiguity", Column.NOT_SENT),
        sent.getOrDefault("cn0", Column.NOT_SENT));
  }

  /** Returns the columns that a message's satellites or signals are sent in. */
  static List<Field> fieldsOf(List<?> group) {
    List<Field> fields = new ArrayList<>();
    ((PackedColumns<?>) group).show((field, start) -> fields.add(field));
    return fields;
  }

  /**
   * A field whose values are multiples of a step, with at most one that marks it invalid.
   *
   * @param before the bits that a row has in the columns before this one
   * @param mask the field's bits at the high end of a word
   * @param leadingStep the step of a value that is left there, which spares a shift
   * @param offset what is left to the caller to add; only the channel has one
   */
  record Column(
      int before,
      int width,
      long mask,
      double step,
      double leadingStep,
      double offset,
      int marker) {
    /** Reads the zeros behind the bits, and has NaN for a value, so it needs no branch. */
    static final Column NOT_SENT = new Column(0, 0, 0, Double.NaN, Double.NaN, 0, 0);

    static Column of(Field field, int before) {
      int width = field.width();
      double step = field.scale().factor() / field.scale().divisor();
      return new Column(
          before,
          width,
          -1L << -width,
          step,
          Math.scalb(step, width - Long.SIZE),
          field.decimal(0),
          (int) field.validity().marker());
    }

    boolean isSent() {
      return width > 0;
    }

    int start(PackedColumns<?> rows) {
      return isSent() ? rows.start() + before * rows.size() : (int) rows.bits().length();
    }

    int unsigned(PackedBits bits, int start, int row) {
      return (int) (word(bits, start, row) >>> -width);
    }

    long leading(PackedBits bits, int start, int row) {
      return word(bits, start, row) & mask;
    }

    /** In MSM, the lowest value of a signed field marks it invalid. */
    double signedValue(PackedBits bits, int start, int row) {
      long leading = leading(bits, start, row);
      return leading == Long.MIN_VALUE ? Double.NaN : (double) leading * leadingStep;
    }

    /** Returns a column of flags, the first in the highest bit. */
    long flags(PackedColumns<?> rows) {
      long first = word(rows.bits(), start(rows), 0) & (-1L << Integer.SIZE);
      return rows.size() <= Integer.SIZE
          ? first
          : first | word(rows.bits(), start(rows), Integer.SIZE) >>> Integer.SIZE;
    }

    private long word(PackedBits bits, int start, int row) {
      return bits.word(start + row * width);
    }
  }
}
