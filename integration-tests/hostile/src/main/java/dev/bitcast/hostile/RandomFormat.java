package dev.bitcast.hostile;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.frame.Checksum;
import dev.bitcast.frame.Crc;
import dev.bitcast.frame.FrameCheck;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.frame.FrameHeader;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A frame format made of any of the builder's settings, whose messages see all of the header. Its
 * special bytes are all below 8, so that input is full of them.
 */
public record RandomFormat(FrameFormat format, boolean isDelimited) {
  private static final List<Checksum> CHECKSUMS =
      List.of(
          Checksum.of(Crc.of(16, 0x1021, 0xFFFF, true, true, 0xFFFF)),
          Checksum.of(Crc.of(3, 3, 0, false, false, 7)),
          Checksum.of(Crc.of(8, 0x31, 0, true, true, 0)),
          Checksum.fletcher(255),
          Checksum.fletcher(256),
          Checksum.negatedSum(8),
          Checksum.xor(),
          (bytes, index, length) -> bytes.slice(index, length).hashCode());

  public static RandomFormat of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    FrameFormat.Builder builder = FrameFormat.builder().maxPayload(random.nextInt(20, 60));
    BitOrder order = random.nextBoolean() ? BitOrder.MSB_FIRST : BitOrder.LSB_FIRST;
    int extent = random.nextInt(6);
    boolean hasEscapes = random.nextInt(3) == 0;
    int sync = random.nextInt(extent == 5 || (hasEscapes && extent < 4) ? 1 : 0, 4);
    switch (sync) {
      case 1 -> builder.sync(1, 8, order);
      case 2 -> builder.sync(new long[] {0x0102, 0x0103}, 16, BitOrder.MSB_FIRST);
      case 3 -> builder.sync(0x000001, 24, BitOrder.MSB_FIRST);
      default -> {}
    }
    if (hasEscapes) {
      builder.escape(1, 4, 6).escape(4, 4, 4).escape(5, 4, 7).escape(0, 4, 3);
    } else if (extent >= 4 && random.nextBoolean()) {
      builder.stuffing(new byte[random.nextInt(1, 3)], 3, random.nextBoolean() ? 3 : 255);
    }
    if (extent == 4 || (extent < 4 && random.nextInt(3) == 0)) {
      builder.trailer(random.nextBoolean() ? new byte[] {5} : new byte[] {5, 2});
    }
    if (extent >= 4 && random.nextBoolean()) {
      builder.leadIn(0);
    }
    switch (extent) {
      case 0 ->
          builder.lengthField(24, 8, order).cutZeros(payload -> 12 + payload.bits(32, 2, order));
      case 1 -> {
        builder
            .lengthField(24, 8, order)
            .lengthUnit(random.nextInt(1, 3))
            .align(random.nextInt(1, 3));
        if (random.nextBoolean()) {
          builder.lengthAdjustment(header -> kind(header, order) - 1);
        }
      }
      case 2 -> builder.fixedPayload(random.nextInt(1, 9));
      case 3 -> builder.payloadSize(header -> 3 * kind(header, order));
      case 4 -> builder.untilTrailer();
      default -> builder.untilSync();
    }
    if (random.nextInt(3) == 0) {
      builder.afterChecks(header -> header.bits(32, 8, order) & 3);
    }
    int count = random.nextInt(3);
    for (int i = 0; i < count; i++) {
      FrameCheck check =
          FrameCheck.of(
                  CHECKSUMS.get(random.nextInt(CHECKSUMS.size())), random.nextInt(1, 17), order)
              .fromByte(random.nextInt(5))
              .toByte(random.nextBoolean() ? -1 : random.nextBoolean() ? -3 : 6);
      check = i == 0 && random.nextBoolean() ? check.at(40) : check;
      check = random.nextInt(3) == 0 ? check.seed(header -> kind(header, order)) : check;
      builder.check(random.nextInt(3) == 0 ? check.when(header -> kind(header, order) > 1) : check);
    }
    if (random.nextInt(4) == 0) {
      builder.check(
          FrameCheck.of(Checksum.fletcher(255), 16, order)
              .anySeed()
              .when(header -> kind(header, order) < 3));
    }
    return new RandomFormat(builder.keep(Math.min(sync, 1), 6).build(), hasEscapes || extent >= 4);
  }

  private static long kind(FrameHeader header, BitOrder order) {
    long kind = header.bits(32, 8, order);
    return kind < 6 ? kind : header.unknown("kind", kind);
  }
}
