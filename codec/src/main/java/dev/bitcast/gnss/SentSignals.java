package dev.bitcast.gnss;

import java.util.Arrays;

/**
 * Signals in the order of their keys, in metres and metres a second, as a GLONASS channel may
 * become known only later in their epoch. An absent value is NaN. It is filled again and again.
 */
final class SentSignals {
  /** Pseudorange, phase range and its rate. */
  static final int VALUES = 3;

  double[] values;
  long[] details;
  int size;

  SentSignals(int capacity) {
    values = new double[VALUES * capacity];
    details = new long[capacity];
  }

  void set(int row, double pseudorange, double phaseRange, double rate, long itsDetails) {
    values[VALUES * row] = pseudorange;
    values[VALUES * row + 1] = phaseRange;
    values[VALUES * row + 2] = rate;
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
  private int placeFor(int key) {
    int low = size == 0 || key(size - 1) < key ? size : 0;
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
      details = Arrays.copyOf(details, size + count + size / 4);
      values = Arrays.copyOf(values, VALUES * details.length);
    }
    if (place < size) {
      copy(this, place, place + count, size - place);
    }
    size += count;
  }

  void copy(SentSignals source, int from, int to, int count) {
    System.arraycopy(source.values, VALUES * from, values, VALUES * to, VALUES * count);
    System.arraycopy(source.details, from, details, to, count);
  }

  /** Takes the values of a finer message, and from a coarser one those that are missing. */
  private void merge(int row, SentSignals more, int moreRow) {
    long held = details[row];
    long offered = more.details[moreRow];
    boolean isFiner = Details.valuesRank(offered) >= Details.valuesRank(held);
    takeIfBetter(VALUES * row, more.values[VALUES * moreRow], isFiner);
    takeIfBetter(VALUES * row + 2, more.values[VALUES * moreRow + 2], isFiner);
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

  private void takeIfBetter(int index, double offered, boolean isFiner) {
    if (Double.isNaN(values[index]) || (isFiner && !Double.isNaN(offered))) {
      values[index] = offered;
    }
  }
}
