package dev.bitcast.generator;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;

/**
 * A random {@code framing}, with a writer of its frames that uses none of the codec's code. The
 * header is a sync byte or none, a kind from 1 to 3, a length and room for a check, of which
 * messages see all but the length and the check.
 */
final class RandomFraming {
  private static final List<String> ALGORITHMS =
      List.of(
          "CRC-32",
          "fletcher-mod-255",
          "fletcher-mod-256",
          "sum-16-inverted",
          "sum-8-negated",
          "xor-8",
          "{class: " + Backwards.class.getName() + ", width: 16}");
  private static final int[] WIDTHS = {32, 16, 16, 16, 8, 8, 16};
  private static final int HEADER = 8;

  private enum End {
    LENGTH,
    WORDS,
    ADJUSTED,
    CUT,
    FIXED,
    COMPUTED,
    TRAILER,
    SYNC
  }

  private record Check(
      int algorithm,
      int bytes,
      boolean isLittle,
      boolean isPlaced,
      int from,
      int to,
      boolean isSeeded,
      boolean isConditional) {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Sample(byte[] payload, byte[] frame) {}

  private final Random random;
  private final End end;
  private final int syncWords;
  private final boolean hasEscapes;
  private final boolean hasStuffing;
  private final boolean hasLeadIn;
  private final boolean hasTrailer;
  private final boolean hasSignature;
  private final List<Check> checks = new ArrayList<>();

  RandomFraming(Random random, int number) {
    this.random = random;
    end = End.values()[number % End.values().length];
    hasStuffing = end == End.SYNC;
    hasEscapes = end == End.TRAILER || (!hasStuffing && random.nextInt(3) == 0);
    syncWords = hasStuffing ? 1 : random.nextInt(hasEscapes && end != End.TRAILER ? 1 : 0, 3);
    hasLeadIn = (end == End.TRAILER || hasStuffing) && syncWords > 0 && random.nextBoolean();
    hasTrailer = end == End.TRAILER || (!hasStuffing && random.nextBoolean());
    hasSignature = random.nextBoolean();
    for (int i = random.nextInt(3); i > 0; i--) {
      int algorithm = random.nextInt(ALGORITHMS.size());
      boolean isPlaced = checks.isEmpty() && random.nextBoolean();
      int bytes = isPlaced || random.nextBoolean() ? 4 : WIDTHS[algorithm] / 8;
      int to = List.of(-1, -2, HEADER - 1).get(random.nextInt(3));
      checks.add(
          new Check(
              algorithm,
              bytes,
              random.nextBoolean(),
              isPlaced,
              random.nextInt(4),
              to,
              random.nextBoolean(),
              random.nextInt(3) == 0));
    }
  }

  /** Returns the framing, and one message of 8 bytes beside the signature. */
  String yaml() {
    List<String> keys = new ArrayList<>(List.of("keep: [0..1]", "headerSize: " + HEADER));
    keys.add(List.of("", "sync: 7E", "sync: [7E, 7F]").get(syncWords));
    keys.add(
        switch (end) {
          case LENGTH -> "length: {bit: 16, width: 16, adjustment: -3}, align: 4";
          case WORDS -> "length: {bit: 16, width: 16, unit: 2, byteOrder: big-endian}";
          case ADJUSTED -> "length: {bit: 16, width: 16, adjustment: kind - 2}";
          case CUT -> "length: {bit: 16, width: 16}, cutZeros: true";
          case FIXED -> "fixedPayload: 6";
          case COMPUTED -> "payloadSize: 2 * kind";
          case TRAILER -> "until: trailer, maxPayload: 30";
          case SYNC -> "until: sync, maxPayload: 30";
        });
    keys.add(hasEscapes ? "escapes: {7E: 7D 5E, 7F: 7D 5F, 7D: 7D 5D, 0A: 7D 2A}" : "");
    keys.add(hasStuffing ? "stuffing: {after: 7D 7D, insert: 03, upTo: 7C}" : "");
    keys.add(hasLeadIn ? "leadIn: 55" : "");
    keys.add(hasTrailer ? "trailer: 0A" : "");
    keys.add(hasSignature ? "afterChecks: kind - 1" : "");
    keys.add("check: " + checks.stream().map(RandomFraming::yaml).toList());
    keys.removeIf(String::isEmpty);
    String text = String.join(", ", keys);
    String salt = "salt: {bit: 8 + kind - kind, width: 8, when: kind > 1, values: [0, 0, 77, 200]}";
    String header =
        "header: {kind: {bit: 8, width: 8}" + (text.contains("salt") ? ", " + salt : "") + "}, ";
    return "framing: {%s%s}\nmessages: {Only: {layout: [{name: all, type: u64}]}}\n"
        .formatted(text.matches(".*(kind|salt).*") ? header : "", text);
  }

  private static String yaml(Check check) {
    return "{algorithm: %s, width: %s, byteOrder: %s-endian, fromByte: %s, toByte: %s%s%s%s}"
        .formatted(
            ALGORITHMS.get(check.algorithm),
            8 * check.bytes,
            check.isLittle ? "little" : "big",
            check.from,
            check.to,
            check.isPlaced ? ", bit: 32" : "",
            check.isSeeded ? ", seed: salt" : "",
            check.isConditional ? ", when: kind != 2" : "");
  }

  /** Returns a frame that holds no delimiter, with what a message sees of it. */
  Sample sample(boolean isLsbFirst) {
    int kind = random.nextInt(1, 4);
    byte[] signature = bytes(hasSignature ? kind - 1 : 0);
    List<Check> sent = checks.stream().filter(check -> !check.isConditional || kind != 2).toList();
    int tail = sent.stream().mapToInt(check -> check.isPlaced ? 0 : check.bytes).sum();
    tail += signature.length + (hasTrailer ? 1 : 0);
    int size =
        switch (end) {
          case LENGTH -> 4 * random.nextInt(1, 4) + (-tail & 3);
          case FIXED -> 6;
          case COMPUTED -> 2 * kind;
          case CUT -> random.nextInt(1, 7);
          default -> 2 * random.nextInt(1, 9);
        };
    byte[] body = bytes(size);
    byte[] frame = new byte[HEADER + size];
    frame[0] = (byte) (syncWords == 0 ? 0x11 : 0x7E + random.nextInt(syncWords));
    frame[1] = (byte) kind;
    frame[isLsbFirst && end != End.WORDS ? 2 : 3] =
        (byte)
            switch (end) {
              case LENGTH -> size + 3;
              case WORDS -> size / 2;
              case ADJUSTED -> size - kind + 2;
              case CUT -> size;
              default -> 0;
            };
    System.arraycopy(body, 0, frame, HEADER, size);
    ByteArrayOutputStream after = new ByteArrayOutputStream();
    for (Check check : sent) {
      byte[] field = field(check, frame, List.of(0, 0, 77, 200).get(kind));
      if (check.isPlaced) {
        System.arraycopy(field, 0, frame, 4, field.length);
      } else {
        after.writeBytes(field);
      }
    }
    int leadIn = random.nextInt(3);
    byte[] seen = end == End.CUT ? Arrays.copyOf(body, 6) : body;
    byte[] payload =
        join(
            hasLeadIn ? new byte[] {(byte) leadIn} : new byte[0],
            Arrays.copyOf(frame, 2),
            signature,
            seen);
    byte[] wire = onTheWire(join(frame, after.toByteArray(), signature), hasLeadIn ? leadIn : 0);
    boolean isHidden = wire[wire.length - 1] != 0x55;
    for (int i = (hasLeadIn ? leadIn : 0) + 1; i < wire.length; i++) {
      isHidden &= wire[i] != 0x7E;
    }
    return isHidden || !hasStuffing ? new Sample(payload, wire) : sample(isLsbFirst);
  }

  private static byte[] field(Check check, byte[] frame, int salt) {
    byte[] covered =
        Arrays.copyOfRange(frame, check.from, check.to + 1 + (check.to < 0 ? frame.length : 0));
    covered = check.isSeeded ? join(covered, new byte[] {(byte) salt}) : covered;
    CRC32 crc = new CRC32();
    crc.update(covered);
    int sum = 0;
    int sums = 0;
    int xor = 0;
    int backwards = 0;
    for (int i = 0; i < covered.length; i++) {
      sum += covered[i] & 0xFF;
      sums += sum;
      xor ^= covered[i] & 0xFF;
      backwards = 3 * backwards + (covered[covered.length - 1 - i] & 0xFF);
    }
    long[] values = {
      crc.getValue(),
      sums % 255 << 8 | sum % 255,
      sums % 256 << 8 | sum % 256,
      ~sum & 0xFFFF,
      -sum & 0xFF,
      xor,
      backwards & 0xFFFF
    };
    byte[] field = new byte[check.bytes];
    for (int i = 0; i < field.length; i++) {
      field[check.isLittle ? i : field.length - 1 - i] =
          (byte) (values[check.algorithm] >> (8 * i));
    }
    return field;
  }

  private byte[] onTheWire(byte[] frame, int leadIn) {
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    for (int i = 0; i < leadIn; i++) {
      wire.write(0x55);
    }
    int run = 0;
    for (int i = 0; i < frame.length; i++) {
      boolean isSync = i == 0 && syncWords > 0;
      if (hasEscapes && !isSync && (frame[i] >= 0x7D || frame[i] == 0x0A)) {
        wire.write(0x7D);
        wire.write(frame[i] ^ 0x20);
      } else {
        wire.write(frame[i]);
      }
      run = frame[i] == 0x7D ? run + 1 : 0;
      if (hasStuffing && run >= 2 && (i + 1 == frame.length || (frame[i + 1] & 0xFF) <= 0x7C)) {
        wire.write(3);
      }
    }
    return join(wire.toByteArray(), hasTrailer ? new byte[] {0x0A} : new byte[0]);
  }

  private byte[] bytes(int size) {
    byte[] bytes = new byte[size];
    for (int i = 0; i < size; i++) {
      bytes[i] =
          (byte)
              (random.nextBoolean()
                  ? 0x7D
                  : random.nextBoolean() ? random.nextInt(0x7C, 0x80) : random.nextInt(1, 256));
    }
    return bytes;
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
