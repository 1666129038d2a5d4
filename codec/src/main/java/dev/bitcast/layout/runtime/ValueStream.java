package dev.bitcast.layout.runtime;

import dev.bitcast.layout.ValueVisitor;
import java.util.Arrays;

/**
 * Turns visited values into a flat run of numbers and texts, by which two messages are hashed and
 * compared without building their maps.
 */
abstract class ValueStream implements ValueVisitor {
  private static final int INTEGER = 1;
  private static final int DECIMAL = 2;
  private static final int FLAG = 3;
  private static final int TEXT = 4;
  private static final int ABSENT = 5;
  private static final int LIST = 6;
  private static final int ROW = 7;
  private static final int END = 8;

  static int hash(Struct struct) {
    Hash hash = new Hash();
    struct.visitAll(hash);
    return (int) (hash.state >>> Integer.SIZE);
  }

  static boolean areEqual(Struct first, Struct second) {
    Comparison comparison = new Comparison();
    first.visitAll(comparison);
    int size = comparison.restart();
    second.visitAll(comparison);
    return comparison.isSame && comparison.index == size;
  }

  abstract void accept(String text, long number);

  private void value(String name, int token, long number) {
    accept(name, token);
    accept("", number);
  }

  @Override
  public final void integer(String name, long value) {
    value(name, INTEGER, value);
  }

  @Override
  public final void unsigned(String name, long bits) {
    value(name, INTEGER, bits);
  }

  @Override
  public final void decimal(String name, double value) {
    value(name, DECIMAL, Double.doubleToLongBits(value));
  }

  @Override
  public final void flag(String name, boolean value) {
    value(name, FLAG, value ? 1 : 0);
  }

  @Override
  public final void text(String name, String value) {
    accept(name, TEXT);
    accept(value, 0);
  }

  @Override
  public final void absent(String name) {
    accept(name, ABSENT);
  }

  @Override
  public final void startList(String name) {
    accept(name, LIST);
  }

  @Override
  public final void endList() {
    accept("", END);
  }

  @Override
  public final void startRow() {
    accept("", ROW);
  }

  @Override
  public final void endRow() {
    accept("", END);
  }

  private static final class Hash extends ValueStream {
    private long state;

    @Override
    void accept(String text, long number) {
      state = (Long.rotateLeft(state, 23) + text.hashCode() + number) * 0x9E3779B97F4A7C15L;
    }
  }

  /** Records one run, and then holds a second against it. */
  private static final class Comparison extends ValueStream {
    private String[] texts = new String[64];
    private long[] numbers = new long[texts.length];
    private int index;
    private boolean isRecorded;
    private boolean isSame = true;

    int restart() {
      int size = index;
      index = 0;
      isRecorded = true;
      return size;
    }

    @Override
    void accept(String text, long number) {
      if (isRecorded) {
        isSame =
            isSame && index < texts.length && numbers[index] == number && text.equals(texts[index]);
      } else {
        if (index == texts.length) {
          texts = Arrays.copyOf(texts, 4 * index);
          numbers = Arrays.copyOf(numbers, texts.length);
        }
        texts[index] = text;
        numbers[index] = number;
      }
      index++;
    }
  }
}
