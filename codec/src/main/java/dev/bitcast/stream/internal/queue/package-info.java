/** Holds frames and bytes back until they are due. It is no API, and may change. */
@NullMarked
package dev.bitcast.stream.internal.queue;

import org.jspecify.annotations.NullMarked;
