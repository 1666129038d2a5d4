/** A long run of a caster and its peers on loopback. */
@NullMarked
package dev.bitcast.hostile.soak;

import org.jspecify.annotations.NullMarked;
