/** Finds, checks and writes the frames around payloads. Start at {@link FrameFormat}. */
@NullMarked
package dev.bitcast.frame;

import org.jspecify.annotations.NullMarked;
