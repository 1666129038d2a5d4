package dev.bitcast.stream;

import dev.bitcast.gnss.Observation;
import dev.bitcast.rtcm.StationPosition;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link StreamInspector} has seen. It is immutable, for any thread. Where a stream has
 * several stations, it describes the one that sends the most observations. Names of equipment are
 * the sender's text, so escape them. Only this library implements it.
 */
public interface StreamReport {
  /**
   * The frames of one message number.
   *
   * @param type the message number
   * @param name a few English words, like {@code GPS MSM7}
   * @param count how many frames there were
   * @param malformed how many of them contradict their layout
   * @param period the median time between two sendings
   */
  record MessageCount(
      int type, String name, long count, long malformed, Optional<Duration> period) {}

  /** Returns what is wrong, the serious first. For a live stream, it is what is wrong now. */
  List<Finding> findings();

  /** Returns false while a position, GLONASS biases or a second live epoch may yet come. */
  boolean isConclusive();

  /** Returns the station's id. */
  OptionalInt stationId();

  /** Returns the station's latest 1005 or 1006. */
  Optional<StationPosition> position();

  /** Returns the metres along the ground from the base to the rover, if both places are known. */
  OptionalDouble distance();

  /**
   * Returns the metres from the stated position to where the station's pseudoranges put it. That is
   * good to some tens of metres, and needs GPS or Galileo ephemerides in the stream.
   */
  default OptionalDouble positionError() {
    return OptionalDouble.empty();
  }

  /** Returns the antenna's model. */
  Optional<String> antenna();

  /** Returns the receiver's model and firmware. */
  Optional<String> receiver();

  /** Returns each message number that was seen, in rising order; 256 at most. */
  List<MessageCount> messages();

  /** Returns the latest signals of each constellation that is being sent, by satellite. */
  List<Observation> signals();

  /**
   * Returns whether a phase was sent for one of the {@link #signals}. It may be absent from the
   * observation, which needs the GLONASS channel and the whole range to give it in cycles.
   */
  default boolean hasPhase(Observation signal) {
    return signal.phase().isPresent();
  }

  /** Returns the time watched, or for a recording the time that its epochs span, if it has two. */
  Optional<Duration> duration();

  /** Returns the number of bytes, in frames or not. */
  long bytes();

  /** Returns the number of frames with a valid CRC. */
  long frames();

  /** Returns the number of bytes outside valid frames. */
  long foreignBytes();

  /** Returns the number of frames with a plausible header and a wrong CRC; 0 if none is valid. */
  long crcFailures();

  /** Returns the mean bits a second over the {@link #duration}. */
  OptionalDouble bitrate();

  /** Returns how often epochs are more than one and a half of their usual steps apart. */
  long gaps();

  /** Returns the longest time between two epochs, or zero if there are no gaps. */
  Duration longestGap();

  /** Returns how old the recent observations of a live stream were on arrival, by the clock. */
  Optional<Duration> latency();

  /** Returns the keys and values of {@code inspect --json}, with null for what is not known. */
  default Map<String, @Nullable Object> toMap() {
    return ReportValues.of(this);
  }
}
