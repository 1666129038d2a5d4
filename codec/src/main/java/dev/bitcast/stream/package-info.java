/** Diagnosis, repairs and pacing for streams of RTCM 3 frames. */
@NullMarked
package dev.bitcast.stream;

import org.jspecify.annotations.NullMarked;
