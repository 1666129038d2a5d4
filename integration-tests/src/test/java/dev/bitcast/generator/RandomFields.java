package dev.bitcast.generator;

import dev.bitcast.generator.RandomLayout.Part;
import java.util.List;
import java.util.Random;

/** The parts of a random layout that are one value in an unusual form. */
record RandomFields(RandomLayout maker, Random random) {
  static final String ENUMS = "enums: {Mode: {0: OFF, 2: ON}}\n";

  Part part() {
    String name = maker.name();
    return switch (random.nextInt(11)) {
      case 0 -> expGolomb(name, random.nextBoolean());
      case 1 -> varint(name, random.nextBoolean());
      case 2 -> bcd(name, 1 + random.nextInt(16));
      case 3 -> byteOrder(name, 2 + random.nextInt(7), random.nextBoolean());
      case 4 -> width(name);
      case 5 -> pieces(name, 3 + random.nextInt(62));
      case 6 -> named(name);
      case 7 -> endedText(name);
      case 8 -> absentFloat(name);
      case 9 -> field(name, "u9, always: 300", (out, expected) -> out.put(9, 300));
      default -> gray(name);
    };
  }

  private static Part field(String name, String type, RandomLayout.Sampler sampler) {
    return new Part("{name: " + name + ", type: " + type + "}", sampler);
  }

  private Part expGolomb(String name, boolean isSigned) {
    return field(
        name,
        isSigned ? "se" : "ue",
        (out, expected) -> {
          int zeros = random.nextInt(32);
          long rest = zeros == 0 ? 0 : maker.bits(zeros);
          long code = (1L << zeros) - 1 + rest;
          out.put(zeros, 0);
          out.put(1, 1);
          out.put(zeros, rest);
          expected.put(name, !isSigned ? code : code % 2 == 1 ? (code + 1) / 2 : -code / 2);
        });
  }

  private Part varint(String name, boolean isSigned) {
    return field(
        name,
        isSigned ? "zigzag" : "varint",
        (out, expected) -> {
          long code = maker.bits(1 + random.nextInt(64));
          long left = code;
          do {
            out.put(8, (left & 127) | (left >>> 7 == 0 ? 0 : 128));
            left >>>= 7;
          } while (left != 0);
          expected.put(name, !isSigned ? code : (code & 1) == 0 ? code >>> 1 : ~(code >>> 1));
        });
  }

  private Part bcd(String name, int digits) {
    return field(
        name,
        "bcd" + 4 * digits,
        (out, expected) -> {
          long value = 0;
          long code = 0;
          for (int i = 0; i < digits; i++) {
            int digit = random.nextInt(10);
            value = 10 * value + digit;
            code = 16 * code + digit;
          }
          out.put(4 * digits, code);
          expected.put(name, value);
        });
  }

  private Part byteOrder(String name, int bytes, boolean isLittle) {
    return field(
        name,
        "s" + 8 * bytes + ", byteOrder: " + (isLittle ? "little" : "big") + "-endian",
        (out, expected) -> {
          long raw = maker.bits(8 * bytes);
          for (int i = 0; i < bytes; i++) {
            out.put(8, raw >>> (8 * (isLittle ? i : bytes - 1 - i)));
          }
          expected.put(name, signed(raw, 8 * bytes));
        });
  }

  private Part width(String name) {
    return new Part(
        "{name: %1$sWidth, type: u5}, {name: %1$s, type: s40, width: %1$sWidth + 1}"
            .formatted(name),
        (out, expected) -> {
          int width = 1 + random.nextInt(32);
          long raw = maker.bits(width);
          out.put(5, width - 1);
          out.put(width, raw);
          expected.put(name, signed(raw, width));
        });
  }

  /** The low bits come first, and another field lies between. */
  private Part pieces(String name, int width) {
    int split = 1 + random.nextInt(width - 1);
    Part between = maker.number(maker.name(), "");
    return new Part(
        "{name: %1$s, type: s%2$s, bits: %3$s..0}, %4$s, {name: %1$s, bits: %5$s..%6$s}"
            .formatted(name, width, split - 1, between.yaml(), width - 1, split),
        (out, expected) -> {
          long raw = maker.bits(width);
          out.put(split, raw);
          between.sampler().write(out, expected);
          out.put(width - split, raw >>> split);
          expected.put(name, signed(raw, width));
        });
  }

  private Part named(String name) {
    return field(
        name,
        "u2, enum: Mode",
        (out, expected) -> {
          int raw = random.nextInt(4);
          out.put(2, raw);
          expected.put(name, List.of("OFF", "UNRECOGNIZED", "ON", "UNRECOGNIZED").get(raw));
          expected.put(name + "Raw", raw);
        });
  }

  private Part endedText(String name) {
    return field(
        name,
        "text, until: 0",
        (out, expected) -> {
          StringBuilder text = new StringBuilder();
          random.ints(random.nextInt(5), 1, 256).forEach(text::appendCodePoint);
          (text + "\0").chars().forEach(unit -> out.put(8, unit));
          expected.put(name, text.toString());
        });
  }

  private Part absentFloat(String name) {
    return field(
        name,
        "f32, invalid: -2e10",
        (out, expected) -> {
          boolean isAbsent = random.nextBoolean();
          float value = isAbsent ? -2e10f : random.nextFloat();
          out.put(32, Float.floatToIntBits(value));
          expected.put(name, isAbsent ? null : (Object) (double) value);
        });
  }

  private Part gray(String name) {
    return field(
        name,
        "u11, coding: " + GrayCoding.class.getName(),
        (out, expected) -> {
          long raw = maker.bits(11);
          out.put(11, raw ^ (raw >> 1));
          expected.put(name, raw);
        });
  }

  private static long signed(long raw, int width) {
    return raw << (64 - width) >> (64 - width);
  }
}
