package dev.bitcast.spec.internal.java;

import dev.bitcast.spec.internal.model.Item;
import java.util.ArrayList;
import java.util.List;

/** Single fields that follow each other under one condition, and that one load can hold. */
record FieldRun(List<Item> items) {
  private static final int MAX_WIDTH = 57;

  /** Returns the runs of two fields or more. */
  static List<FieldRun> in(List<Item> layout) {
    List<FieldRun> runs = new ArrayList<>();
    FieldRun open = new FieldRun(new ArrayList<>());
    for (Item item : layout) {
      boolean isSingle = item.isPlainNumber();
      if (!isSingle
          || open.items.isEmpty()
          || !item.when().equals(open.items.get(0).when())
          || open.width() + widthOf(item) > MAX_WIDTH) {
        open = new FieldRun(new ArrayList<>());
        runs.add(open);
      }
      if (isSingle) {
        open.items.add(item);
      }
    }
    return runs.stream().filter(run -> run.items.size() > 1).toList();
  }

  int width() {
    return items.stream().mapToInt(FieldRun::widthOf).sum();
  }

  /** Returns the number of bits above an item, in a word that has the run at its low end. */
  int bitsAbove(Item item, boolean isLsbFirst) {
    int before = new FieldRun(items.subList(0, items.indexOf(item))).width();
    return Long.SIZE - (isLsbFirst ? before + widthOf(item) : width() - before);
  }

  private static int widthOf(Item item) {
    return item.field().orElseThrow().width();
  }
}
