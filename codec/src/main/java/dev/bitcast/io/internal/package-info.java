/** The wrappings that a capture comes in, and other formats that it may be. Not for users. */
@NullMarked
package dev.bitcast.io.internal;

import org.jspecify.annotations.NullMarked;
