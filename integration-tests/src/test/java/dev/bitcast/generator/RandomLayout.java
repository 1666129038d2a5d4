package dev.bitcast.generator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Makes up a layout, and knows by itself which bits and values a message of it can have. */
final class RandomLayout {
  private final Random random;
  private int names;

  /** A payload under construction, a bit at a time. */
  static final class Sample {
    private final BitSet bits = new BitSet();
    private final boolean isLsbFirst;
    private int size;

    Sample(boolean isLsbFirst) {
      this.isLsbFirst = isLsbFirst;
    }

    void put(int width, long value) {
      for (int i = 0; i < width; i++, size++) {
        bits.set(
            isLsbFirst ? size : size ^ 7, ((value >>> (isLsbFirst ? i : width - 1 - i)) & 1) == 1);
      }
    }

    int size() {
      return size;
    }

    /** Overwrites a field that was put before. */
    void set(int at, int width, long value) {
      int end = size;
      size = at;
      put(width, value);
      size = end;
    }

    int byteAt(int at) {
      int value = 0;
      for (int i = 0; i < 8; i++) {
        value |= (bits.get(isLsbFirst ? at + i : (at + i) ^ 7) ? 1 : 0) << (isLsbFirst ? i : 7 - i);
      }
      return value;
    }

    byte[] bytes() {
      return Arrays.copyOf(bits.toByteArray(), (size + 7) / 8);
    }
  }

  /** Writes random bits, and notes what the accessors should then return; null is absent. */
  interface Sampler {
    void write(Sample out, Map<String, Object> expected);
  }

  record Part(String yaml, Sampler sampler) {}

  RandomLayout(Random random) {
    this.random = random;
  }

  Part layout(int depth) {
    List<Part> parts = new ArrayList<>(List.of(number(name(), "")));
    for (int i = random.nextInt(5); i > 0; i--) {
      parts.add(part(depth));
    }
    return join(parts);
  }

  static Part join(List<Part> parts) {
    return new Part(
        parts.stream().map(Part::yaml).collect(Collectors.joining(", ")),
        (out, expected) -> parts.forEach(part -> part.sampler.write(out, expected)));
  }

  private Part part(int depth) {
    if (random.nextBoolean()) {
      return random.nextBoolean()
          ? new RandomFields(this, random).part()
          : new RandomRegions(this, random).part(depth);
    }
    return switch (random.nextInt(depth < 2 ? 8 : 5)) {
      case 0 -> number(name(), "");
      case 1 -> text();
      case 2 -> choice();
      case 3 -> reserved();
      case 4 -> list();
      case 5 -> countedGroup(layout(depth + 1));
      case 6 -> maskedGroup(depth);
      default -> columns();
    };
  }

  String name() {
    return "f" + names++;
  }

  long bits(int width) {
    long[] edges = {0, -1, 1L << (width - 1), (1L << (width - 1)) - 1};
    return (random.nextInt(3) == 0 ? edges[random.nextInt(edges.length)] : random.nextLong())
        & (-1L >>> (64 - width));
  }

  Part number(String name, String forcedKind) {
    String kind =
        forcedKind.isEmpty()
            ? List.of("u", "s", "scaled", "sm", "bool", "f").get(random.nextInt(6))
            : forcedKind;
    int width =
        switch (kind) {
          case "u", "s" -> 1 + random.nextInt(64);
          case "bool" -> 1;
          case "f" -> random.nextBoolean() ? 32 : 64;
          default -> 2 + random.nextInt(39);
        };
    long sign = 1L << (width - 1);
    String type =
        switch (kind) {
          case "bool" -> "bool";
          case "scaled" ->
              "s"
                  + width
                  + ", scale: 0.25, offset: -3.5, invalid: "
                  + -sign
                  + ", valid: "
                  + -(sign / 2)
                  + ".."
                  + (sign - 1);
          default -> kind + width;
        };
    return new Part(
        "{name: " + name + ", type: " + type + "}",
        (out, expected) -> {
          long raw = bits(width);
          long signed = (raw ^ sign) - sign;
          out.put(width, raw);
          expected.put(
              name,
              switch (kind) {
                case "u" -> (Object) raw;
                case "s" -> (Object) signed;
                case "bool" -> (Object) (raw == 1);
                case "sm" -> (Object) ((double) (raw & ~sign) * (raw >= sign ? -1.0 : 1.0));
                case "f" ->
                    (Object)
                        (width == 32
                            ? Float.intBitsToFloat((int) raw)
                            : Double.longBitsToDouble(raw));
                default -> signed < -(sign / 2) ? null : (Object) ((double) signed / 4 - 3.5);
              });
        });
  }

  private Part reserved() {
    int width = 1 + random.nextInt(random.nextBoolean() ? 64 : 300);
    return new Part(
        "{reserved: " + width + "}",
        (out, expected) -> {
          int most = random.nextInt(2);
          IntStream.range(0, width).forEach(i -> out.put(1, random.nextInt(most + 1)));
        });
  }

  private Part text() {
    String name = name();
    boolean isFixed = random.nextBoolean();
    Charset charset = random.nextBoolean() ? UTF_8 : ISO_8859_1;
    String text =
        "{name: "
            + name
            + ", type: text, charset: "
            + (charset.equals(UTF_8) ? "utf-8" : "latin-1")
            + ", count: ";
    return new Part(
        isFixed ? text + "5}" : "{name: " + name + "Size, type: u3}, " + text + name + "Size}",
        (out, expected) -> {
          byte[] bytes = new byte[isFixed ? 5 : random.nextInt(8)];
          out.put(isFixed ? 0 : 3, bytes.length);
          for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) bits(8);
            out.put(8, bytes[i]);
          }
          expected.put(name, new String(bytes, charset).replaceAll("\0+\\z", ""));
        });
  }

  /** One name with a field for each outcome, and a second name that only one outcome has. */
  private Part choice() {
    String mode = name();
    String shared = name();
    String extra = name();
    Part then = join(List.of(number(shared, "u"), number(extra, "")));
    Part otherwise = number(shared, "s");
    return new Part(
        "{name: %1$s, type: u3, offset: -2}, {when: %1$s * 2 - 1 > 6 or not %1$s in -2|0..3, then: [%2$s], else: [%3$s]}"
            .formatted(mode, then.yaml, otherwise.yaml),
        (out, expected) -> {
          long value = random.nextInt(8) - 2L;
          out.put(3, value + 2);
          expected.put(mode, value);
          expected.put(extra, null);
          (value >= 4 || value == -1 ? then : otherwise).sampler.write(out, expected);
        });
  }

  private Part list() {
    String size = name();
    String name = name();
    Part element = number(name, random.nextBoolean() ? "s" : "sm");
    return new Part(
        "{name: "
            + size
            + ", type: u2}, "
            + element.yaml.replace("}", ", count: " + size + " * (" + size + " + 1) / 2}"),
        (out, expected) -> {
          long n = random.nextInt(4);
          out.put(2, n);
          expected.put(size, n);
          expected.put(
              name,
              rows(element, n * (n + 1) / 2, out).stream().map(row -> row.get(name)).toList());
        });
  }

  /** Each row also has a field that depends on a flag outside it. */
  private Part countedGroup(Part row) {
    String flag = name();
    String name = name();
    String extraName = name();
    Part extra = number(extraName, "");
    return new Part(
        "{name: %1$sCount, type: u2, offset: 1}, {name: %2$s, type: bool}, {group: %1$s, row: Row%1$s, count: %1$sCount, layout: [%3$s, {when: %2$s, then: %4$s}]}"
            .formatted(name, flag, row.yaml, extra.yaml),
        (out, expected) -> {
          int count = 1 + random.nextInt(4);
          boolean hasExtra = random.nextBoolean();
          out.put(2, count - 1);
          out.put(1, hasExtra ? 1 : 0);
          expected.put(flag, hasExtra);
          expected.put(
              name,
              rows(
                  join(
                      List.of(
                          row,
                          hasExtra
                              ? extra
                              : new Part("", (unused, values) -> values.put(extraName, null)))),
                  count,
                  out));
        });
  }

  private Part maskedGroup(int depth) {
    String name = name();
    Part row = layout(depth + 1);
    int width = 1 + random.nextInt(64);
    return new Part(
        "{name: %1$sMask, type: mask%2$s}, {group: %1$s, row: Row%1$s, mask: %1$sMask, ids: id, layout: [%3$s]}"
            .formatted(name, width, row.yaml),
        (out, expected) -> {
          List<Long> ids = mask(width, out);
          List<Map<String, Object>> rows = rows(row, ids.size(), out);
          IntStream.range(0, ids.size()).forEach(i -> rows.get(i).put("id", ids.get(i)));
          expected.put(name, rows);
        });
  }

  private Part columns() {
    String name = name();
    List<Part> columns =
        Stream.generate(() -> number(name(), "")).limit(1 + random.nextInt(3)).toList();
    return new Part(
        ("{name: %1$sA, type: mask64}, {name: %1$sB, type: mask5}, {name: %1$sCells, type: mask, axes: [%1$sA, %1$sB]},"
                + " {group: %1$s, row: Row%1$s, mask: %1$sCells, ids: [a, b], order: columns, layout: [%2$s]}")
            .formatted(name, join(columns).yaml),
        (out, expected) -> {
          List<Long> first = mask(64, out);
          List<Long> second = mask(5, out);
          List<Map<String, Object>> rows = new ArrayList<>();
          for (long a : first) {
            for (long b : second) {
              boolean isSet = random.nextBoolean();
              out.put(1, isSet ? 1 : 0);
              if (isSet) {
                rows.add(new HashMap<>(Map.of("a", a, "b", b)));
              }
            }
          }
          columns.forEach(column -> rows.forEach(row -> column.sampler.write(out, row)));
          expected.putAll(Map.of(name + "A", first, name + "B", second, name, rows));
        });
  }

  private List<Long> mask(int width, Sample out) {
    List<Long> ids =
        random.longs(random.nextInt(4), 1, width + 1).distinct().sorted().boxed().toList();
    LongStream.rangeClosed(1, width).forEach(id -> out.put(1, ids.contains(id) ? 1 : 0));
    return ids;
  }

  static List<Map<String, Object>> rows(Part row, long count, Sample out) {
    List<Map<String, Object>> rows = new ArrayList<>();
    while (rows.size() < count) {
      rows.add(new HashMap<>());
      row.sampler.write(out, rows.get(rows.size() - 1));
    }
    return rows;
  }
}
