/** What the bit layer shares with the rest of the codec. */
@NullMarked
package dev.bitcast.bits.internal;

import org.jspecify.annotations.NullMarked;
