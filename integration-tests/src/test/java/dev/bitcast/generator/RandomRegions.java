package dev.bitcast.generator;

import dev.bitcast.generator.RandomLayout.Part;
import dev.bitcast.generator.RandomLayout.Sample;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of a random layout that say where other parts end, or whether they are there. */
record RandomRegions(RandomLayout maker, Random random) {
  Part part(int depth) {
    String name = maker.name();
    return switch (random.nextInt(depth < 2 ? 10 : 7)) {
      case 0 -> stride(name, maker.number(maker.name(), ""));
      case 1 -> rest(name);
      case 2 -> align(1 + random.nextInt(4));
      case 3 -> flags(name);
      case 4 -> more(name);
      case 5 -> cases(name);
      case 6 -> rowsToTheEnd(name);
      case 7 -> measured(name, maker.layout(depth + 1));
      case 8 -> checked(name, measured(name, maker.layout(depth + 1)));
      default -> lastFlag(name, maker.layout(depth + 1));
    };
  }

  /** Either the fill that a builder would put there, or noise. */
  private void pad(Sample out, int end, int fill) {
    boolean isNoise = random.nextBoolean();
    while (out.size() < end) {
      out.put(1, isNoise ? random.nextInt(2) : fill);
    }
  }

  private Part measured(String name, Part content) {
    int step = 1 + random.nextInt(3);
    return new Part(
        "{name: %1$sSize, type: u24}, {size: %1$sSize * %2$s - 3, layout: [%3$s]}"
            .formatted(name, step, content.yaml()),
        (out, expected) -> {
          out.put(24, 0);
          int start = out.size();
          content.sampler().write(out, expected);
          int size = ((out.size() - start + 7) / 8 + 3 + step - 1) / step + random.nextInt(2);
          pad(out, start + 8 * (size * step - 3), 0);
          out.set(start - 24, 24, size);
        });
  }

  private Part checked(String name, Part region) {
    return new Part(
        region.yaml()
            + ", {name: %1$sSum, type: u11, checksum: sum-8, from: %1$sSize}".formatted(name),
        (out, expected) -> {
          int start = out.size();
          region.sampler().write(out, expected);
          out.put(
              11,
              IntStream.range(0, (out.size() - start) / 8).map(i -> out.byteAt(start + 8 * i)).sum()
                  & 255);
        });
  }

  private Part stride(String name, Part column) {
    return new Part(
        "{name: %1$sStride, type: u4}, {group: %1$s, row: Row%1$s, count: 2, layout: [{size: %1$sStride, fill: 0xFF}, %2$s]}"
            .formatted(name, column.yaml()),
        (out, expected) -> {
          int stride = 8 + random.nextInt(8);
          out.put(4, stride);
          Part row =
              new Part(
                  "",
                  (bits, values) -> {
                    int start = bits.size();
                    column.sampler().write(bits, values);
                    pad(bits, start + 8 * stride, 1);
                  });
          expected.put(name + "Stride", stride);
          expected.put(name, RandomLayout.rows(row, 2, out));
        });
  }

  private Part rest(String name) {
    return new Part(
        "{name: %1$sSize, type: u4}, {size: %1$sSize, layout: [{name: %1$s, type: bytes, size: rest - 2}, {name: %1$sEnd, type: u8, count: rest}]}"
            .formatted(name),
        (out, expected) -> {
          byte[] bytes = new byte[random.nextInt(6)];
          out.put(4, bytes.length + 2);
          for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) maker.bits(8);
            out.put(8, bytes[i]);
          }
          List<Long> end = List.of(maker.bits(8), maker.bits(8));
          end.forEach(value -> out.put(8, value));
          expected.put(name, HexFormat.of().formatHex(bytes));
          expected.put(name + "End", end);
        });
  }

  private Part rowsToTheEnd(String name) {
    return new Part(
        "{name: %1$sSize, type: u4}, {group: %1$s, row: Row%1$s, size: %1$sSize, layout: {name: value, type: u12}}"
            .formatted(name),
        (out, expected) -> {
          List<Map<String, Long>> rows =
              Stream.generate(() -> Map.of("value", maker.bits(12)))
                  .limit(random.nextInt(5))
                  .toList();
          int size = (12 * rows.size() + 7) / 8;
          out.put(4, size);
          int start = out.size();
          rows.forEach(row -> out.put(12, row.get("value")));
          pad(out, start + 8 * size, 0);
          expected.put(name, rows);
        });
  }

  private Part align(int bytes) {
    return new Part(
        "{align: " + bytes + "}",
        (out, expected) -> pad(out, out.size() + Math.floorMod(-out.size(), 8 * bytes), 0));
  }

  private Part lastFlag(String name, Part row) {
    return new Part(
        "{group: %1$s, row: Row%1$s, until: not goesOn, layout: [{name: goesOn, type: bool}, %2$s]}"
            .formatted(name, row.yaml()),
        (out, expected) -> {
          List<Map<String, Object>> rows = new ArrayList<>();
          for (int left = random.nextInt(3); left >= 0; left--) {
            out.put(1, left > 0 ? 1 : 0);
            rows.addAll(RandomLayout.rows(row, 1, out));
          }
          expected.put(name, rows);
        });
  }

  /** The outer flag may be set with nothing under it, which a builder has to be told. */
  private Part flags(String name) {
    Part value = maker.number(name, "");
    return new Part(
        "{flags: %1$sOuter}, {when: %1$sOuter, flags: %1$sInner}, {when: %1$sInner, then: %2$s}"
            .formatted(name, value.yaml()),
        (out, expected) -> {
          int set = random.nextInt(3);
          out.put(1, set > 0 ? 1 : 0);
          out.put(set > 0 ? 1 : 0, set > 1 ? 1 : 0);
          expected.put(name, null);
          if (set > 1) {
            value.sampler().write(out, expected);
          }
        });
  }

  private Part more(String name) {
    return new Part(
        "{name: %1$sSize, type: u1}, {size: %1$sSize, layout: [{name: %1$sMore, type: more}, {name: %1$s, type: u8, when: %1$sMore}]}"
            .formatted(name),
        (out, expected) -> {
          int size = random.nextInt(2);
          long value = maker.bits(8);
          out.put(1, size);
          out.put(8 * size, value);
          expected.put(name, size == 0 ? null : value);
        });
  }

  private Part cases(String name) {
    List<Part> forms =
        List.of(maker.number(name, "u"), maker.number(name, "s"), maker.number(name, "u"));
    return new Part(
        "{name: %1$sTag, type: u3}, {switch: %1$sTag, cases: {0: %2$s, 1|4..6: %3$s, other: %4$s}}"
            .formatted(name, forms.get(0).yaml(), forms.get(1).yaml(), forms.get(2).yaml()),
        (out, expected) -> {
          int tag = random.nextInt(8);
          out.put(3, tag);
          forms.get(new int[] {0, 1, 2, 2, 1, 1, 1, 2}[tag]).sampler().write(out, expected);
        });
  }
}
