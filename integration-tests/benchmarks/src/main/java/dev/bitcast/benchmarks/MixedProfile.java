package dev.bitcast.benchmarks;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitView;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.rtcm.RtcmEncoder;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.RtcmMessageDecoder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Shows the JIT compiler every message type, bit order and kind of buffer before a benchmark
 * starts, so that no figure rests on a call site that has seen only one.
 */
final class MixedProfile {
  /** The system property by which a smoke test saves the time. */
  static final String ROUNDS = "bitcast.mixRounds";

  private MixedProfile() {}

  static void warmUp(Blackhole sink) {
    byte[] stream = everyType();
    for (int round = 0; round < Integer.getInteger(ROUNDS, 60); round++) {
      for (String memory : List.of("heap", "direct")) {
        Pipeline pipeline = new Pipeline(memory, stream, Pipeline.READ_BYTES);
        pipeline.run(sink, new RtcmMessageDecoder(), Inputs.epochDecoder());
        pipeline.release();
      }
      byte[] bytes = Arrays.copyOf(stream, 2048);
      for (BitOrder order : BitOrder.values()) {
        for (ByteBuf buffer :
            List.of(
                Inputs.buffer("heap", bytes),
                Inputs.buffer("direct", bytes),
                Unpooled.copiedBuffer(bytes),
                Unpooled.compositeBuffer().addComponent(true, Unpooled.copiedBuffer(bytes)))) {
          BitReader in = BitView.of(buffer.slice(), order).reader();
          BitWriter out = BitWriter.to(buffer.clear(), order);
          for (int width = 1; in.remaining() >= width; width = width % Long.SIZE + 1) {
            out.writeBits(in.readBits(width), width);
          }
          out.flush();
          buffer.release();
        }
      }
    }
  }

  /** Sparse random bytes give small counts, so most of them fit their number's layout. */
  private static byte[] everyType() {
    Random random = new Random(1);
    ByteBuf frames = Unpooled.buffer();
    for (int sample = 0; sample < 4; sample++) {
      for (int type :
          IntStream.concat(
                  IntStream.rangeClosed(1001, 1305), IntStream.generate(() -> 4076).limit(50))
              .toArray()) {
        BitView payload = BitView.of(new byte[400]);
        random.ints(400, 0, (int) payload.length()).forEach(bit -> payload.setBoolean(bit, true));
        payload.setBits(0, type, 12);
        if (type == 4076) {
          payload.setBits(15, 21 + 20 * random.nextInt(6) + random.nextInt(7), 8);
        }
        RtcmEncoder.writeFrame(
            RtcmMessage.decode(Unpooled.wrappedBuffer(payload.getBytes(0, 400))), frames);
      }
    }
    return ByteBufUtil.getBytes(frames);
  }
}
