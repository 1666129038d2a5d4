/** The search for frames, and what the encoders share. It knows no format. Not API. */
@NullMarked
package dev.bitcast.frame.internal;

import org.jspecify.annotations.NullMarked;
