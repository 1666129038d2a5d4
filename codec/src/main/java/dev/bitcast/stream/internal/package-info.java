/** Follows epochs for the repairs and the client. It is no API, and may change. */
@NullMarked
package dev.bitcast.stream.internal;

import org.jspecify.annotations.NullMarked;
