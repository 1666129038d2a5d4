package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.CheckAlgorithm;
import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Framing.Check;
import dev.bitcast.spec.internal.yaml.Range;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Parses the {@code crc} and the {@code check}s of a framing. */
final class FrameChecksParser {
  private static final int MAX_CHECKS = 16;
  private static final int MAX_BYTE = 1 << 24;
  private static final List<String> KEYS =
      List.of("algorithm", "width", "byteOrder", "bit", "fromByte", "toByte", "seed", "when");

  private final FrameHeaderParser header;
  private final List<Check> checks = new ArrayList<>();
  private final List<Yaml.Keys> sources = new ArrayList<>();

  /** Takes the bits that the sync word and the length field have. */
  FrameChecksParser(Yaml.Keys framing, FrameHeaderParser header, List<Range> taken) {
    this.header = header;
    framing.find("crc").ifPresent(this::addCrc);
    for (Yaml node : framing.list("check")) {
      if (checks.size() == MAX_CHECKS) {
        throw node.mistake("a frame has at most " + MAX_CHECKS + " checks; remove some");
      }
      addCheck(node, taken);
    }
  }

  /** Returns the checks, given the bytes that every frame has up to its payload's end. */
  List<Check> checks(int shortest) {
    sources.forEach(keys -> keys.find("fromByte").ifPresent(from -> from.integer(0, shortest)));
    return List.copyOf(checks);
  }

  /** Returns the bytes up to the end of the last check that has a place. */
  int placedBytes() {
    return checks.stream().mapToInt(FrameChecksParser::endOf).max().orElse(0);
  }

  /** Returns the bytes that a frame needs for them, up to its payload's end. */
  int reach() {
    return Math.max(placedBytes(), checks.stream().mapToInt(Check::toByte).max().orElse(-1) + 1);
  }

  boolean alwaysSendsOne() {
    return checks.stream().anyMatch(check -> check.when().isEmpty());
  }

  private void addCrc(Yaml node) {
    if (node.isText()) {
      throw node.mistake(
          "crc takes a CRC's parameters; for a name, write 'check: {algorithm: CRC-16/MODBUS}'");
    }
    Yaml.Keys keys =
        node.keys(
            Stream.concat(CheckAlgorithm.CRC_KEYS.stream(), Stream.of("fromByte", "byteOrder"))
                .toList());
    CheckAlgorithm crc = CheckAlgorithm.Cyclic.parse(keys);
    add(keys, crc, crc.width());
  }

  private void addCheck(Yaml node, List<Range> taken) {
    if (node.isText()) {
      throw node.mistake("write a mapping here, like {algorithm: CRC-16/MODBUS, fromByte: 2}");
    }
    Yaml.Keys keys = node.keys(KEYS);
    CheckAlgorithm algorithm = CheckAlgorithm.parse(keys.get("algorithm", "CRC-16/MODBUS"));
    int least = algorithm.width();
    Check check =
        add(
            keys,
            algorithm,
            keys.find("width").map(width -> width.integer(least, Long.SIZE)).orElse(least));
    if (check.toByte() >= 0 && check.toByte() < check.fromByte()) {
      throw keys.get("toByte", "").mistake("the check ends before it starts; raise toByte");
    }
    if (check.bit().isEmpty()) {
      return;
    }
    int bit = check.bit().get();
    for (Range other : taken) {
      if (bit <= other.most() && bit + check.width() > other.least()) {
        throw node.mistake("the sync word or the length has bits " + other + "; move this check");
      }
    }
    for (Check earlier : checks.subList(0, checks.size() - 1)) {
      if (earlier.bit().isPresent()
          && endOf(check) > earlier.fromByte()
          && (earlier.toByte() < 0 || bit / Byte.SIZE <= earlier.toByte())) {
        throw node.mistake("an earlier check in the header covers this one; list this one first");
      }
    }
  }

  private Check add(Yaml.Keys keys, CheckAlgorithm algorithm, int width) {
    Optional<Integer> bit =
        keys.find("bit").map(value -> value.integer(0, FrameHeaderParser.MAX_BIT));
    boolean takesAnySeed = keys.text("seed").equals("any") && !header.has("any");
    if (takesAnySeed
        && (algorithm instanceof CheckAlgorithm.Custom || algorithm.width() < Short.SIZE)) {
      throw keys.get("seed", "")
          .mistake(
              "any seed is supported only with a built-in algorithm of 16 bits or more; give the seed");
    }
    Check check =
        new Check(
            algorithm,
            width,
            header.order(keys, bit.isEmpty() || (bit.get() | width) % Byte.SIZE == 0),
            bit,
            keys.find("fromByte").map(value -> value.integer(0, MAX_BYTE)).orElse(0),
            keys.find("toByte").map(value -> value.integer(-MAX_BYTE, MAX_BYTE)).orElse(-1),
            keys.find("seed").filter(seed -> !takesAnySeed).map(this::seed),
            takesAnySeed,
            keys.find("when").map(header::condition));
    checks.add(check);
    sources.add(keys);
    return check;
  }

  private Expression seed(Yaml node) {
    if (FrameHeaderParser.isLiteral(node) && node.integer() >>> Byte.SIZE != 0) {
      throw node.mistake(
          "a seed is one more byte at the end; for a CRC's start value, write 'algorithm: {width: 16, polynomial: 0x1021, init: "
              + node.text()
              + "}' or the like");
    }
    return header.number(node);
  }

  /** Returns the bits of the checks that have a place. */
  List<Range> placedBits() {
    return checks.stream()
        .flatMap(check -> check.bit().stream().map(bit -> new Range(bit, bit + check.width() - 1)))
        .toList();
  }

  /** Returns the most bytes that messages get from checks with any seed. */
  long openSeeds() {
    return checks.stream().filter(Check::takesAnySeed).count();
  }

  private static int endOf(Check check) {
    return check.bit().map(bit -> (bit + check.width() + 7) / Byte.SIZE).orElse(0);
  }
}
