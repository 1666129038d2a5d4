package dev.bitcast.spec.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/**
 * The frame around a protocol's payloads.
 *
 * @param header the numbers that its expressions read
 * @param warnings what is probably a mistake, but can be generated
 */
public record Framing(List<HeaderField> header, List<Setting> settings, List<String> warnings) {
  /**
   * One setting of a FrameFormat, under the name that its builder has for it.
   *
   * @param arguments each an Integer, an {@link Expression}, or one of the types here
   */
  public record Setting(String name, List<Object> arguments) {}

  public enum Order {
    MSB_FIRST,
    LSB_FIRST
  }

  /** Unsigned numbers of up to 64 bits. */
  public record Words(List<Long> values) {}

  /** Bytes in the order that they are sent. */
  public record Octets(List<Integer> values) {}

  /** The size of a message in bytes, by its key if it has one. */
  public record FullSizes(
      Optional<MessageType.KeyField> key,
      Order order,
      SortedMap<Long, Integer> sizes,
      int otherwise) {}

  /**
   * A number that is 0 unless its condition holds. If it has values, no other raw one is valid,
   * unless {@code otherwise} gives it a meaning.
   */
  public record HeaderField(
      String name,
      Expression bit,
      int width,
      Order order,
      Optional<Expression> when,
      SortedMap<Long, Long> values,
      Optional<Long> otherwise) {
    /** Returns the name under which an expression refers to such a field, as Java reads it. */
    public static String reference(String name) {
      return method(name) + "(header)";
    }

    public static String method(String name) {
      return name + "Of";
    }
  }

  /** Without a {@code bit}, it follows the payload. */
  public record Check(
      CheckAlgorithm algorithm,
      int width,
      Order order,
      Optional<Integer> bit,
      int fromByte,
      int toByte,
      Optional<Expression> seed,
      boolean takesAnySeed,
      Optional<Expression> when) {}
}
