package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.ItemCondition;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Joins the pieces of numbers that are not sent in one run of bits. */
final class PieceParser {
  private final LayoutScope scope;
  private final Map<String, Unfinished> unfinished = new LinkedHashMap<>();

  private record Unfinished(Item whole, BitSet missing, List<Item> pieces) {}

  PieceParser(LayoutScope scope) {
    this.scope = scope;
  }

  /** The first piece describes the whole number, which follows the last. */
  void add(String name, Yaml.Keys keys, ItemCondition when, Supplier<Item> whole) {
    if (unfinished.containsKey(name)) {
      keys.forbid(
          "to a later piece, as the first describes the number",
          DataField.KEYS.stream()
              .filter(key -> !key.equals("name") && keys.find("field").isEmpty())
              .toArray(String[]::new));
    }
    Unfinished number = unfinished.computeIfAbsent(name, unused -> start(whole.get()));
    Item.Single single = (Item.Single) number.whole.shape();
    if (!when.equals(number.whole.when())) {
      throw keys.owner()
          .mistake(
              "pieces under different conditions are not supported; put all of "
                  + name
                  + " under one");
    }
    Yaml bits = keys.get("bits", "");
    long[] ends =
        Stream.of(bits.text().split("\\s*\\.\\.\\s*", 2))
            .mapToLong(bits::integer)
            .sorted()
            .toArray();
    long last = ends[ends.length - 1];
    if (ends[0] < 0 || last >= single.field().width()) {
      throw bits.mistake(
          name
              + " has the bits "
              + (single.field().width() - 1)
              + "..0, where 0 is the lowest; write some of those");
    }
    int low = (int) ends[0];
    int high = (int) last;
    if (number.missing.nextClearBit(low) <= high) {
      throw bits.mistake(
          "bit "
              + number.missing.nextClearBit(low)
              + " of "
              + name
              + " is already in a piece; write other bits");
    }
    number.missing.clear(low, high + 1);
    DataField field =
        DataField.plain(single.field().id(), DataField.Coding.UNSIGNED, high - low + 1);
    Item piece =
        new Item(
            name + "_" + high + "to" + low,
            "A piece of " + name,
            when,
            Item.Single.of(field, new Item.Piece(name, low)),
            keys.owner());
    number.pieces.add(piece);
    scope.addIfPossible(piece);
    if (number.missing.isEmpty()) {
      unfinished.remove(name);
      scope.addIfPossible(
          number.whole.with(
              new Item.Single(
                  single.field(),
                  single.byDefault(),
                  single.implied(),
                  new Item.Joined(number.pieces))));
    }
  }

  void checkWhole() {
    for (Unfinished number : unfinished.values()) {
      int low = number.missing.nextSetBit(0);
      String bits = (number.missing.nextClearBit(low) - 1) + ".." + low;
      throw number
          .whole
          .at()
          .mistake(
              "no piece has the bits "
                  + bits
                  + "; add '{name: "
                  + number.whole.name()
                  + ", bits: "
                  + bits
                  + "}'");
    }
  }

  private static Unfinished start(Item whole) {
    if (!whole.isPlainNumber()) {
      throw whole.at().mistake("only a plain number can be sent in pieces; write a type like u16");
    }
    BitSet missing = new BitSet();
    missing.set(0, whole.field().orElseThrow().width());
    return new Unfinished(whole, missing, new ArrayList<>());
  }
}
