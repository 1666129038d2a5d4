package dev.bitcast.frame;

/**
 * The user event by which a {@link FrameDecoder} reports bytes that belong to no frame. It comes
 * before the frame that follows them, at the end of input, or when 4,096 have gathered. It is fired
 * on the event loop, and holds no buffer.
 *
 * @param offset the number of bytes that the decoder was given before these
 * @param length the number of bytes
 * @param badCrcs how many of them started what would have been a frame but for its CRC
 */
public record SkippedBytes(long offset, int length, int badCrcs) {}
