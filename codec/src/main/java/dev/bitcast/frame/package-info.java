/** Sync word, length and CRC framing for any protocol. Start at {@link FrameFormat}. */
@NullMarked
package dev.bitcast.frame;

import org.jspecify.annotations.NullMarked;
