package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireSame;
import static java.util.Objects.requireNonNull;

import dev.bitcast.hostile.Samples;
import dev.bitcast.layout.Message;
import dev.bitcast.layout.WireField;
import dev.bitcast.layout.runtime.Struct;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationMessage;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;

/** Every payload decodes, and gives the same bytes again: directly, and by way of JSON. */
final class MessagesTarget implements Target {
  private static final int MAX_PAYLOAD = 1023;

  @Override
  public List<byte[]> seeds() {
    return Samples.payloads();
  }

  @Override
  public void check(byte[] input) throws Exception {
    byte[] payload = Arrays.copyOf(input, Math.min(input.length, MAX_PAYLOAD));
    RtcmMessage message = Samples.decode(payload);
    requireSame(payload, Samples.encode(message), "the payload, encoded again");
    JsonTarget.requireRoundTrip(message, payload);
    requireFieldsInPlace(message, payload);

    RtcmFrame frame = RtcmFrame.of(payload);
    // Here the CRC follows the payload, so reading too far would give another message.
    RtcmMessage framed = RtcmMessage.decode(frame.payload());
    requireSame(message, framed, "the message inside a frame");
    requireSame(message.hashCode(), framed.hashCode(), "its hash code");
    requireSame(message.type(), frame.type(), "the number read in place");
    if (message instanceof StationMessage station && frame.stationId().isPresent()) {
      requireSame(station.stationId(), frame.stationId().getAsInt(), "the station read in place");
    }
    frame.release();
  }

  @Override
  public void examine(byte[] input) throws ReflectiveOperationException {
    callAccessors(Samples.decode(input));
  }

  static void requireFieldsInPlace(Message message, byte[] payload) {
    long next = 0;
    for (WireField field : message.fields()) {
      requireSame(next, field.bit(), "where a field starts");
      next += field.width();
    }
    require(next <= 8L * payload.length, "the fields end inside the payload");
  }

  /** No accessor of a decoded message or of its rows may throw or return null. */
  static void callAccessors(Object value) throws ReflectiveOperationException {
    if (value instanceof List<?> rows) {
      for (Object row : rows) {
        callAccessors(row);
      }
    } else if (value instanceof Struct) {
      for (Method method : value.getClass().getMethods()) {
        // A payload may be one that no frame can hold.
        if (method.getParameterCount() == 0
            && method.getDeclaringClass() != Object.class
            && !method.getName().equals("toFrameBytes")) {
          callAccessors(requireNonNull(method.invoke(value), method.getName()));
        }
      }
    }
  }
}
