/** Measures a stream for the inspector, which words the findings. It is no API, and may change. */
@NullMarked
package dev.bitcast.stream.internal.inspect;

import org.jspecify.annotations.NullMarked;
