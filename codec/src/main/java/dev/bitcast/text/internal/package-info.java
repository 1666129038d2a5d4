/** Rules on text that the modules share. Not for users. */
@NullMarked
package dev.bitcast.text.internal;

import org.jspecify.annotations.NullMarked;
