package dev.bitcast.stream;

/**
 * Something in a stream that stands in a rover's way. The texts are English for people and may
 * change between releases; none holds text from the stream.
 *
 * @param serious whether a rover is likely to get no fix, or a wrong one
 * @param summary what is wrong, in a few words
 * @param evidence what was seen
 * @param remedy what to do about it
 */
public record Finding(Kind kind, boolean serious, String summary, String evidence, String remedy) {
  /** What a finding is about. Later releases may add kinds. */
  public enum Kind {
    NO_DATA,
    WAITING_FOR_POSITION,
    NOT_RTCM3,
    CHUNK_SIZES,
    DAMAGED_FRAMES,
    STALLED,
    STALE,
    GAPS,
    NO_OBSERVATIONS,
    NO_POSITION,
    INVALID_POSITION,
    MOVING_POSITION,
    BASE_TOO_FAR,
    MIXED_STATION_IDS,
    NO_END_OF_EPOCH,
    OUT_OF_STEP,
    TOO_FEW_SATELLITES,
    LEGACY_AND_MSM,
    NO_GLONASS_BIASES
  }
}
