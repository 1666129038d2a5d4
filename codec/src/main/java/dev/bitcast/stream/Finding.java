package dev.bitcast.stream;

/**
 * Something in a stream that stands in a rover's way. It is immutable. The texts are English for
 * people and may change between releases; none holds text from the stream.
 *
 * @param kind what it is about, for a program to match on
 * @param serious whether a rover is likely to get no fix, or a wrong one
 * @param summary what is wrong, in a few words
 * @param evidence what was seen
 * @param remedy what to do about it
 */
public record Finding(Kind kind, boolean serious, String summary, String evidence, String remedy) {
  /** What a finding is about. Later releases may add kinds. */
  public enum Kind {
    /** The stream is empty, or a link is silent from its start. */
    NO_DATA,
    /** A caster that was sent no position is silent. */
    WAITING_FOR_POSITION,
    /** Bytes come, but no frame. */
    NOT_RTCM3,
    /** The size lines of HTTP chunks are left in the data. */
    CHUNK_SIZES,
    /** Many frames fail their CRC. */
    DAMAGED_FRAMES,
    /** The observations have stopped, or their time stands still. */
    STALLED,
    /** Live observations are far from the clock. */
    STALE,
    /** Observations are missing for long stretches. */
    GAPS,
    /** A station sends neither observations nor SSR. */
    NO_OBSERVATIONS,
    /** The base sends no 1005 or 1006. */
    NO_POSITION,
    /** The base's position is at zero, or far from the ground. */
    INVALID_POSITION,
    /** The base's position changes. */
    MOVING_POSITION,
    /** The base is too far from {@link StreamInspector#roverAt the rover}. */
    BASE_TOO_FAR,
    /** The messages name more than one station. */
    MIXED_STATION_IDS,
    /** The last message of an epoch says that more follow. */
    NO_END_OF_EPOCH,
    /** A constellation's time differs from the others'. */
    OUT_OF_STEP,
    /** The base sees too few satellites for a fix. */
    TOO_FEW_SATELLITES,
    /** Both kinds of observations are sent. */
    LEGACY_AND_MSM,
    /** GLONASS comes with neither 1230 nor the receiver's name. */
    NO_GLONASS_BIASES,
    /** The base's own pseudoranges put it over 100 m from the position that it states. */
    WRONG_POSITION,
    /** A constellation lacks its pseudoranges, or their whole milliseconds. */
    NO_RANGES,
    /** A constellation, or one of its signals, has no carrier phase. */
    NO_PHASE,
    /** A constellation's phases stay flagged as possibly off by half a cycle. */
    HALF_CYCLES,
    /** The phases of a constellation, or of one of its signals, lose their lock again and again. */
    LOST_LOCK,
    /** Most of a constellation's satellites are weak. */
    WEAK_SIGNALS,
    /** A constellation's messages are empty, have stopped, or are missing from many epochs. */
    MISSING_CONSTELLATION,
    /** Many epochs are missing. */
    LOST_EPOCHS,
    /** The epochs are too far apart. */
    SLOW_EPOCHS,
    /** The time tags are not on whole seconds. */
    OFF_SECOND,
    /** Doppler has the wrong sign. */
    FLIPPED_DOPPLER,
    /** Observations or positions pass their CRC, but contradict their layout. */
    MALFORMED_MESSAGES,
    /** The time goes on, but the pseudoranges stay as they were. */
    FROZEN_RANGES
  }
}
