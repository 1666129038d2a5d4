package dev.bitcast.cli.decode;

import dev.bitcast.layout.Message;
import dev.bitcast.layout.runtime.Conversions;
import dev.bitcast.layout.runtime.OpaqueMessage;
import io.netty.buffer.ByteBuf;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A frame of any protocol with its message.
 *
 * @param frame its bytes as they were sent
 */
record Decoded(long offset, ByteBuf frame, ByteBuf payload, Message message) {
  /** Where and why a message is malformed. */
  record Fault(String field, long bit, String reason) {}

  /** Each protocol has a class of its own for malformed messages, but all show the same keys. */
  Optional<Fault> fault() {
    if (!(message instanceof OpaqueMessage)) {
      return Optional.empty();
    }
    Map<String, @Nullable Object> values = Conversions.toMap(message);
    return values.get("bit") instanceof Long bit
        ? Optional.of(
            new Fault(
                String.valueOf(values.get("field")), bit, String.valueOf(values.get("reason"))))
        : Optional.empty();
  }

  String status() {
    return fault().isPresent() ? "malformed" : message instanceof OpaqueMessage ? "unknown" : "ok";
  }
}
