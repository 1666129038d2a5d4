/** Reads and writes fields of any width at any bit offset. Start at {@link BitView}. */
@NullMarked
package dev.bitcast.bits;

import org.jspecify.annotations.NullMarked;
