package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireSame;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Checks;
import dev.bitcast.rtcm.MalformedMessage;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.testing.UbxFrames;
import dev.bitcast.testing.UbxFrames.Bits;
import dev.bitcast.ubx.UbxConverter;
import dev.bitcast.ubx.UbxMessage;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Any series of measurements and pages gives well-formed RTCM 3. Checksums and parity would keep a
 * fuzzer out, so the input is also read as steps: a kind, and 32 bytes that are framed here.
 */
final class UbxTarget implements Target {
  private static final int STEP = 33;
  private static final int KINDS = 8;

  @Override
  public List<byte[]> seeds() {
    byte[] row = UbxFrames.measurement(UbxFrames.GPS, 5, 0, 21e6, 110e6, 1000, 7);
    List<byte[]> seeds = new ArrayList<>(List.of(UbxFrames.epoch(2300, 1, row)));
    for (int kind = 0; kind < KINDS; kind++) {
      byte[] steps = new byte[0];
      for (int number = 0; number < 10; number++) {
        byte[] start = {(byte) (KINDS * number + kind)};
        steps = UbxFrames.join(steps, start, kind == 0 ? row : new byte[STEP - 1]);
      }
      seeds.add(steps);
    }
    return seeds;
  }

  @Override
  public void check(byte[] input) {
    UbxConverter converter =
        UbxConverter.builder()
            .alignTime(input.length % 2 == 0)
            .onRtcm(UbxTarget::requireWellFormed)
            .build();
    for (int at = 0; at + STEP <= input.length; at += STEP) {
      byte[] frame = frame(input[at] & 0xFF, Arrays.copyOfRange(input, at + 1, at + STEP));
      byte[] again = UbxMessage.parseFrame(frame).toFrameBytes();
      requireSame(Bytes.text(frame), Bytes.text(again), "a frame changes");
      converter.add(Unpooled.wrappedBuffer(frame));
    }
    Bytes.split(input).forEach(piece -> converter.add(Unpooled.wrappedBuffer(piece)));
    converter.finish();
    converter.warnings().values().forEach(Checks::requireOneLine);
  }

  private static byte[] frame(int step, byte[] content) {
    int number = step / KINDS;
    Bits bits = new Bits(content);
    return switch (step % KINDS) {
      case 0 -> UbxFrames.epoch(2300, number, content);
      case 1 -> UbxFrames.epoch(number, ByteBuffer.wrap(content).getDouble(24), content, content);
      case 2 -> UbxFrames.frame(0x0213 + number % 3, content);
      case 3 -> UbxFrames.page(UbxFrames.GPS, 7, UbxFrames.gps(bits.set(43, 3, number)));
      case 4 -> {
        bits.set(0, 6, number).set(16, number == 4 ? 6 : 0, 7);
        yield UbxFrames.page(UbxFrames.GALILEO, 7, UbxFrames.galileo(bits));
      }
      case 5 -> {
        bits.set(15, 3, number).set(18, 20, 6L * number);
        yield UbxFrames.page(UbxFrames.BEIDOU, 7, UbxFrames.beidou(bits));
      }
      case 6 -> {
        bits.set(15, 3, 1).set(18, 20, 3L * number).set(38, 4, number + 1L);
        yield UbxFrames.page(UbxFrames.BEIDOU, 3, UbxFrames.beidou(bits));
      }
      default -> {
        bits.set(1, 4, number).set(70, number == 4 ? 5 : 0, 7);
        yield UbxFrames.page(UbxFrames.GLONASS, 7, UbxFrames.glonass(bits, 1, 1 - number / 16));
      }
    };
  }

  private static void requireWellFormed(RtcmMessage message) {
    RtcmMessage read = RtcmMessage.parseFrame(message.toFrameBytes());
    require(!(read instanceof MalformedMessage), "what is sent is well-formed");
  }
}
