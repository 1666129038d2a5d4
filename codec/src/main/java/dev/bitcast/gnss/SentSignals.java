package dev.bitcast.gnss;

import java.util.Arrays;

/**
 * Signals in the order of their keys, in metres and metres a second, as a GLONASS channel may
 * become known only later in their epoch. An absent range is NaN. It is filled again and again.
 */
final class SentSignals {
  /** Pseudorange and phase range. */
  static final int VALUES = 2;

  /** An epoch seldom has this many signals more than the one before. */
  private static final int SPARE = 2;

  double[] values;
  int[] rates;
  long[] details;
  int size;

  SentSignals(int capacity) {
    values = new double[VALUES * capacity];
    rates = new int[capacity];
    details = new long[capacity];
  }

  /** Returns whether every key is below one. */
  boolean endsBefore(int key) {
    return size == 0 || key(size - 1) < key;
  }

  /** Adds rows that are yet to be set, and returns the first. */
  int append(int count) {
    makeRoom(size, count);
    return size - count;
  }

  /** Takes a {@link SentRate}. */
  void set(int row, double pseudorange, double phaseRange, int rate, long itsDetails) {
    values[VALUES * row] = pseudorange;
    values[VALUES * row + 1] = phaseRange;
    rates[row] = rate;
    details[row] = itsDetails;
  }

  /** Takes the signals of a message. Those that follow each other here too are moved at once. */
  void addAll(SentSignals more) {
    for (int next = 0; next < more.size; ) {
      int place = placeFor(more.key(next));
      if (place < size && key(place) == more.key(next)) {
        merge(place, more, next++);
        continue;
      }
      int end = place == size ? more.size : more.placeFor(key(place));
      makeRoom(place, end - next);
      copy(more, next, place, end - next);
      next = end;
    }
  }

  private int key(int row) {
    return Details.key(details[row]);
  }

  /** Returns the first row whose key is not lower. */
  int placeFor(int key) {
    int low = endsBefore(key) ? size : 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (key(middle) < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void makeRoom(int place, int count) {
    if (size + count > details.length) {
      resize(size + count + size / 8);
    }
    if (place < size) {
      copy(this, place, place + count, size - place);
    }
    size += count;
  }

  private void resize(int capacity) {
    values = Arrays.copyOf(values, VALUES * capacity);
    rates = Arrays.copyOf(rates, capacity);
    details = Arrays.copyOf(details, capacity);
  }

  /** Gives away the arrays, and starts again with room for as many signals. */
  SignalColumns handOver() {
    int count = size;
    if (details.length > count + count / 2 + SPARE) {
      resize(count);
    }
    SignalColumns columns = new SignalColumns(values, rates, details, count);
    values = new double[VALUES * (count + SPARE)];
    rates = new int[count + SPARE];
    details = new long[count + SPARE];
    size = 0;
    return columns;
  }

  void copy(SentSignals source, int from, int to, int count) {
    System.arraycopy(source.values, VALUES * from, values, VALUES * to, VALUES * count);
    System.arraycopy(source.rates, from, rates, to, count);
    System.arraycopy(source.details, from, details, to, count);
  }

  /** Takes the values of a finer message, and from a coarser one those that are missing. */
  private void merge(int row, SentSignals more, int moreRow) {
    long held = details[row];
    long offered = more.details[moreRow];
    boolean isFiner = Details.valuesRank(offered) >= Details.valuesRank(held);
    double pseudorange = more.values[VALUES * moreRow];
    if (Double.isNaN(values[VALUES * row]) || (isFiner && !Double.isNaN(pseudorange))) {
      values[VALUES * row] = pseudorange;
    }
    if (SentRate.isAbsent(rates[row]) || (isFiner && !SentRate.isAbsent(more.rates[moreRow]))) {
      rates[row] = more.rates[moreRow];
    }
    if (Details.cn0Steps(held) == 0 || (isFiner && Details.cn0Steps(offered) != 0)) {
      held = Details.withCn0Of(held, offered);
    }
    if (isFiner) {
      held = Details.withValuesRankOf(held, offered);
    }
    double phase = more.values[VALUES * moreRow + 1];
    boolean hasNone = Double.isNaN(values[VALUES * row + 1]);
    boolean isFinerPhase = Details.phaseRank(offered) >= Details.phaseRank(held);
    if (Double.isNaN(phase) ? hasNone && isFinerPhase : hasNone || isFinerPhase) {
      values[VALUES * row + 1] = phase;
      held = Details.replace(held, offered, Details.OF_PHASE);
    }
    if (Details.partialType(offered) != 0) {
      held = Details.withPartialTypeOf(held, offered);
    }
    details[row] = held | (offered & Details.LACKS_CHANNEL);
  }
}
