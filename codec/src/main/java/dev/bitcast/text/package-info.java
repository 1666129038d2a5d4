/** Showing text that came from a stream or a peer. */
@NullMarked
package dev.bitcast.text;

import org.jspecify.annotations.NullMarked;
