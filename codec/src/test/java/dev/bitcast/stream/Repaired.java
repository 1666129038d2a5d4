package dev.bitcast.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.bits.BitView;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import dev.bitcast.rtcm.RtcmFrameScanner;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.RtcmMessageDecoder;
import dev.bitcast.testing.Corpus;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Runs streams through repairs that are written like {@code keep 1005; msm4 true}. */
final class Repaired {
  private Repaired() {}

  static Repairs parse(String settings) {
    Repairs.Builder builder = Repairs.builder();
    for (String setting : settings.split("; ", -1)) {
      String[] parts = setting.split(" ", 2);
      builder.set(parts[0], parts[1]);
    }
    return builder.build();
  }

  static EmbeddedChannel channel(String settings) {
    EmbeddedChannel channel = new EmbeddedChannel();
    channel.freezeTime();
    parse(settings).addTo(channel.pipeline());
    return channel;
  }

  static List<RtcmMessage> original(String capture) {
    return capture("frames-only true", capture);
  }

  /** The output is framed again, which checks each CRC. */
  static List<RtcmMessage> capture(String settings, String capture) {
    EmbeddedChannel channel = channel(settings);
    channel.pipeline().addFirst(new RtcmFrameDecoder());
    channel.writeInbound(Unpooled.wrappedBuffer(Corpus.bytes(capture)));
    channel.finish();
    RtcmFrameDecoder framer = new RtcmFrameDecoder();
    EmbeddedChannel reader = new EmbeddedChannel(framer, new RtcmMessageDecoder());
    for (RtcmFrame frame; (frame = channel.readInbound()) != null; ) {
      reader.writeInbound(frame.content());
    }
    reader.finish();
    assertThat(framer.skippedBytes()).isZero();
    return reader.inboundMessages().stream().map(RtcmMessage.class::cast).toList();
  }

  static List<RtcmMessage> messages(byte[] stream) {
    RtcmFrameScanner scanner = new RtcmFrameScanner();
    scanner.add(stream, 0, stream.length);
    scanner.finish();
    return Stream.generate(scanner::next)
        .takeWhile(Objects::nonNull)
        .map(frame -> RtcmMessage.decode(frame.payload()))
        .toList();
  }

  record Result(List<RtcmMessage> messages, List<Repairer.Warning> warnings) {}

  /** Repairs without a channel. */
  static Result repair(Repairs repairs, List<RtcmMessage> messages) {
    List<RtcmMessage> out = new ArrayList<>();
    Repairer repairer =
        repairs.repairer(frame -> out.add(RtcmMessage.decode(frame.payload())), () -> 0);
    RtcmFrameScanner scanner = new RtcmFrameScanner();
    scanner.add(InspectedBase.bytes(messages));
    for (RtcmFrame frame; (frame = scanner.next()) != null; ) {
      repairer.add(frame);
    }
    repairer.flush();
    return new Result(out, repairer.warnings());
  }

  static <T> List<T> only(Class<T> type, List<RtcmMessage> messages) {
    return messages.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Returns the frames that have come out, like {@code 1077@5000 end}. */
  static List<String> output(EmbeddedChannel channel) {
    List<String> frames = new ArrayList<>();
    for (RtcmFrame frame; (frame = channel.readInbound()) != null; frame.release()) {
      String time = frame.rawEpochTime().isPresent() ? "@" + frame.rawEpochTime().getAsInt() : "";
      frames.add(frame.type() + time + (frame.endsEpoch() ? " end" : ""));
    }
    return frames;
  }

  /** Returns an MSM of one satellite without signals. */
  static RtcmFrame msm(int type, int millis, boolean ends) {
    byte[] payload = new byte[26];
    BitView bits = BitView.of(payload);
    bits.setBits(0, type, 12);
    bits.setBits(24, millis, 30);
    bits.setBits(54, ends ? 0 : 1, 1);
    bits.setBits(73, 1, 1);
    return RtcmFrame.of(payload);
  }

  /** Returns a message that has 24 bits of content after its number, and then zeros. */
  static RtcmFrame other(int type, int content) {
    byte[] payload = new byte[19];
    BitView.of(payload).setBits(0, ((long) type << 24) | content, 36);
    return RtcmFrame.of(payload);
  }
}
