package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireOneLine;
import static dev.bitcast.hostile.Checks.requireSame;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.MessageJson;
import dev.bitcast.hostile.Samples;
import dev.bitcast.rtcm.RtcmMessage;
import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Text is refused with a reason, or gives messages that a receiver reads as they were meant. */
final class JsonTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    Samples.payloads().forEach(payload -> seeds.add(MessageJson.write(Samples.decode(payload))));
    seeds.removeIf(seed -> seed.length > 3000);
    String edited =
        "[{\"type\":1005,\"stationId\":7,\"ecefX\":1.5,\"ecefY\":-0,\"ecefZ\":3e2,} // a\n]";
    seeds.addAll(Bytes.each(edited, "{\"type\":null}{\"type\":4001,\"payload\":\"fa10\"}"));
    seeds.add(edited.getBytes(UTF_16));
    return seeds;
  }

  @Override
  public void requireGood(byte[] seed) throws IOException {
    MessageJson.read(new ByteArrayInputStream(seed), message -> {});
  }

  @Override
  public void check(byte[] input) throws IOException {
    List<RtcmMessage> messages = new ArrayList<>();
    try {
      MessageJson.read(new ByteArrayInputStream(input), messages::add);
    } catch (CharConversionException unknownEncoding) {
      require(messages.isEmpty(), "an unknown encoding shows at the start");
    } catch (IllegalArgumentException refusal) {
      requireSame(IllegalArgumentException.class, refusal.getClass(), "the kind of refusal");
      require(refusal.getMessage() != null, "a refusal has a reason");
    }
    for (RtcmMessage message : messages) {
      byte[] payload = Samples.encode(message);
      RtcmMessage received = Samples.decode(payload);
      String meant = values(message);
      String read = values(received);
      // A receiver can tell the rival layouts of a draft only by their length, and so not always.
      if (!(meant + read).contains("\"draft\":true")) {
        requireSame(meant, read, "what a receiver reads");
      }
      requireRoundTrip(received, payload);
    }
  }

  /** Fill bits that no longer fit after an edit become zeros. */
  private static String values(RtcmMessage message) {
    return new String(MessageJson.write(message), UTF_8)
        .replaceFirst(",\"fillBits\":\"[01]+\"", "");
  }

  static void requireRoundTrip(RtcmMessage message, byte[] payload) throws IOException {
    byte[] json = MessageJson.write(message);
    requireOneLine(new String(json, 0, json.length - 1, UTF_8));
    List<RtcmMessage> read = new ArrayList<>();
    MessageJson.read(new ByteArrayInputStream(json), read::add);
    requireSame(1, read.size(), "the messages in one line");
    requireSame(payload, Samples.encode(read.get(0)), "the payload, by way of JSON");
  }
}
