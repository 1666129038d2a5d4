/** Bytes that were printed as text, and how to tell their notation. Not for users. */
@NullMarked
package dev.bitcast.io.internal.paste;

import org.jspecify.annotations.NullMarked;
